package shapes

import (
	"math"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

// parameter is a statement of the shapes graph. Its methods read the object as
// one kind of value; if it is not, they leave an error in the compiler.
type parameter struct {
	*compiler
	rdf.Statement
}

// all returns the values of a node's property, in the order in which they were written.
func (c *compiler) all(subject, property rdf.Term) []parameter {
	var parameters []parameter
	for _, statement := range c.graph.Find(subject, property, rdf.Term{}) {
		parameters = append(parameters, parameter{c, statement})
	}
	return parameters
}

// one returns the value of a property that may have only one.
func (c *compiler) one(subject, property rdf.Term) (parameter, bool) {
	parameters := c.all(subject, property)
	if len(parameters) == 0 {
		return parameter{}, false
	}
	if len(parameters) > 1 {
		parameters[1].refuse(shorten(property) + " may have only one value")
	}
	return parameters[0], true
}

// isSet reports whether a property has the value true. SHACL counts no other
// spelling, not even "1"^^xsd:boolean.
func (c *compiler) isSet(subject, property rdf.Term) bool {
	p, ok := c.one(subject, property)
	return ok && p.isTrue()
}

func objects(parameters []parameter) []rdf.Term {
	var terms []rdf.Term
	for _, p := range parameters {
		terms = append(terms, p.Object)
	}
	return terms
}

func (p parameter) refuse(message string) { p.refuseAt(p.Position, message) }

func (p parameter) mustBe(what string) {
	p.refuse(shorten(p.Predicate) + " needs " + what + ", not " + shorten(p.Object))
}

func (p parameter) iri() rdf.Term {
	if p.Object.Kind() != rdf.IRI {
		p.mustBe("an IRI")
	}
	return p.Object
}

func (p parameter) text() string {
	if p.Object.Datatype() != ns.String {
		p.mustBe("a string")
	}
	return p.Object.Value()
}

func (p parameter) isTrue() bool {
	if _, ok := xsd.ParseBoolean(p.Object.Value()); !ok || p.Object.Datatype() != ns.Boolean {
		p.mustBe("true or false")
	}
	if p.Object.Value() == "1" {
		p.warn(p.Position, shorten(p.Predicate)+` "1" has no effect: write true`)
	}
	return p.Object.Value() == "true"
}

// count reads a number of things. Types derived from xsd:integer are accepted,
// because shapes that were made from OWL often have them.
func (p parameter) count() int {
	number, ok := xsd.ParseNumber(p.Object.Value(), p.Object.Datatype().Value())
	if !ok || number.Kind() != xsd.Integer || number.Float64() < 0 {
		p.mustBe("a whole number of 0 or more")
		return 0
	}
	return int(min(number.Float64(), math.MaxInt32))
}

// members reads an RDF list. Each member keeps the property that holds the list.
func (p parameter) members() []parameter {
	var members []parameter
	seen := map[rdf.Term]bool{}
	for cell := p.Object; cell != ns.Nil; {
		first, rest := p.all(cell, ns.First), p.all(cell, ns.Rest)
		if seen[cell] {
			p.refuse("the list of " + shorten(p.Predicate) + " runs in a circle")
			return nil
		}
		if len(first) != 1 || len(rest) != 1 {
			p.mustBe("a well-formed list")
			return nil
		}
		first[0].Predicate = p.Predicate
		members, seen[cell], cell = append(members, first[0]), true, rest[0].Object
	}
	return members
}

// innerShape reads a shape that outer applies to its value nodes.
func (p parameter) innerShape(outer *shape) *shape {
	if p.Object.Kind() == rdf.Literal {
		p.mustBe("a shape")
	} else if p.Object.Kind() == rdf.IRI && len(p.graph.Match(p.graph.ID(p.Object), 0, 0)) == 0 {
		p.undefinedShape(p)
	}
	inner := p.shape(p.Object, p.Position)
	outer.inner = append(outer.inner, inner)
	return inner
}

func (p parameter) innerShapes(outer *shape) []*shape {
	var shapes []*shape
	for _, member := range p.members() {
		shapes = append(shapes, member.innerShape(outer))
	}
	return shapes
}
