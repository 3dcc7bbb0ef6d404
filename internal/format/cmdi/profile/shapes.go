package profile

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/rdf"
)

// A value is a literal, or a node that has it as rdf:value. So each rule on
// values has two shapes, one for either form.

func sh(name string) rdf.Term { return ns.SH.Term(name) }

func integer(n int) rdf.Term { return ns.Typed(strconv.Itoa(n), ns.Integer) }

// shapeWriter gives shapes IRIs after the term that they check, so that the
// shapes of two profiles can be merged.
type shapeWriter struct {
	statementList
	written map[rdf.Term]bool
}

func (w *shapeWriter) isNew(node rdf.Term) bool {
	if w.written == nil {
		w.written = map[rdf.Term]bool{}
	}
	seen := w.written[node]
	w.written[node] = true
	return !seen
}

func shapeOf(term rdf.Term, name string) rdf.Term { return rdf.MustIRI(term.Value() + "~" + name) }

func commonShape(name string) rdf.Term { return rdf.MustIRI(terms.Base + "shapes#" + name) }

// rule adds a property shape to its parent, and describes it unless that was done.
func (w *shapeWriter) rule(parent, shape, path rdf.Term, name, message string, constraint, parameter rdf.Term) {
	w.add(parent, sh("property"), shape)
	if w.isNew(shape) {
		w.add(shape, ns.Type, sh("PropertyShape"))
		w.add(shape, sh("path"), path)
		w.add(shape, sh("name"), literal(name))
		w.add(shape, sh("message"), literal(message))
		w.add(shape, constraint, parameter)
	}
}

func digest(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return hex.EncodeToString(sum[:8])
}

// blank returns a node whose label depends on its content alone.
func blank(label string) rdf.Term {
	node, _ := rdf.NewBlank("b" + label) // digits and letters are valid in a label
	return node
}

func (w *shapeWriter) list(members ...rdf.Term) rdf.Term {
	spelled := make([]string, len(members))
	for i, member := range members {
		spelled[i] = member.String()
	}
	label := digest(spelled...)
	head := blank(label)
	if !w.isNew(head) {
		return head
	}
	cell := head
	for i, member := range members {
		rest := ns.Nil
		if i+1 < len(members) {
			rest = blank(label + "n" + strconv.Itoa(i+1))
		}
		w.add(cell, ns.First, member)
		w.add(cell, ns.Rest, rest)
		cell = rest
	}
	return head
}

// Shapes returns the profile's rules as SHACL Core, for the RDF of its records.
func (p *Profile) Shapes() []rdf.Statement {
	var w shapeWriter
	w.root(p)
	for _, component := range p.components() {
		shape := shapeOf(component.Class, "shape")
		w.add(shape, ns.Type, sh("NodeShape"))
		w.add(shape, sh("targetClass"), component.Class)
		w.content(shape, component)
		w.rule(shape, commonShape("order"), terms.OutOfOrder, "order", "this element is out of place: put it where the profile has it", sh("maxLength"), integer(0))
	}
	return w.statementList
}

func (w *shapeWriter) root(p *Profile) {
	self, root := p.Top.Class, p.Root()
	shape, records, toRecords := shapeOf(self, "shape"), shapeOf(self, "records"), blank("records")
	w.add(shape, ns.Type, sh("NodeShape"))
	w.add(shape, sh("targetNode"), self)
	w.rule(shape, records, toRecords, "", "", rdf.Term{}, rdf.Term{})
	w.add(toRecords, sh("inversePath"), terms.HasProfile)
	rule := shapeOf(self, "root")
	w.rule(records, rule, terms.Components, "root", fmt.Sprintf("Components must hold one %s and nothing else", root.Name), sh("class"), root.Class)
	w.add(rule, sh("minCount"), integer(1))
	w.add(rule, sh("maxCount"), integer(1))
}

// content states what the instances of a component, or the nodes of an element, may hold.
func (w *shapeWriter) content(shape rdf.Term, d *Decl) {
	w.add(shape, sh("name"), literal("unknown-element"))
	w.add(shape, sh("message"), literal(fmt.Sprintf("the profile has no such element, attribute or text in %s: remove it, or check its spelling and place", d.Name)))
	w.add(shape, sh("closed"), ns.Typed("true", ns.Boolean))
	anywhere := []rdf.Term{ns.Type, terms.ComponentID, terms.XMLBase, terms.Lang}
	if d.Kind != Component {
		anywhere = append(anywhere, ns.Value, terms.ValueConcept)
		if d.Scheme.Vocabulary == "" && len(d.Scheme.Items) == 0 {
			w.rule(shape, commonShape("value-concept-link"), terms.ValueConcept, "value-concept-link",
				"the profile gives this element no vocabulary, so it cannot have a ValueConceptLink: remove the attribute", sh("maxCount"), integer(0))
		}
	}
	w.add(shape, sh("ignoredProperties"), w.list(anywhere...))
	w.rule(shape, commonShape("ref"), terms.Ref, "proxy-reference", "ref names no resource proxy of this record", sh("nodeKind"), sh("IRI"))
	for _, child := range d.Children {
		if d.Find(child.Name) == child {
			w.child(shape, child)
		}
	}
}

func (w *shapeWriter) child(parent rdf.Term, d *Decl) {
	place := d.Name + " in " + d.Parent.Name
	if d.Min > 0 {
		message := fmt.Sprintf("%s lacks the required %s", d.Parent.Name, d.Name)
		if d.Min > 1 {
			message = fmt.Sprintf("%s must occur at least %d times", place, d.Min)
		}
		w.rule(parent, shapeOf(d.Property, "required"), d.Property, "required", message, sh("minCount"), integer(d.Min))
	}
	if d.Max != Unbounded && d.Kind != Attribute {
		w.rule(parent, shapeOf(d.Property, "too-many"), d.Property, "too-many", place+" may occur at most "+text.PlainCount(d.Max, "time"), sh("maxCount"), integer(d.Max))
	}
	if d.Min == 0 && (d.Max == Unbounded || d.Kind == Attribute) {
		w.rule(parent, shapeOf(d.Property, "allowed"), d.Property, "", "", rdf.Term{}, rdf.Term{}) // the parent is closed
	}
	if d.Kind == Component || d.Ambiguous || d.Kind == Attribute && !d.Scheme.Restricts() {
		return
	}
	// This is a node shape because processors disagree on sh:closed in a property shape.
	nodes := shapeOf(d.Property, "content")
	w.add(nodes, ns.Type, sh("NodeShape"))
	w.add(nodes, sh("targetObjectsOf"), d.Property)
	if d.Kind == Element {
		w.content(nodes, d)
	}
	if d.Scheme.Restricts() {
		scheme, name, demand := w.scheme(&d.Scheme)
		message := place + " must " + demand
		w.rule(parent, shapeOf(d.Property, "value"), d.Property, name, message, sh("not"), w.wrongLiteral(scheme))
		w.rule(nodes, shapeOf(d.Property, "node-value"), ns.Value, name, message, sh("not"), w.wrongLiteral(scheme))
	}
}

// scheme returns the shape of the allowed values, the name of its rule, and what it demands.
func (w *shapeWriter) scheme(s *Scheme) (shape rdf.Term, name, demand string) {
	var constraint, parameter rdf.Term
	switch {
	case len(s.Items) > 0:
		items := make([]rdf.Term, len(s.Items))
		for i, item := range s.Items {
			items[i] = rdf.NewLiteral(item)
		}
		name, demand, constraint, parameter = "vocabulary", "be one of: "+firstFew(s.Items), sh("in"), w.list(items...)
	case s.Pattern != "":
		name, demand, constraint, parameter = "pattern", "match the pattern "+s.Pattern, sh("pattern"), literal(anchored(s.Pattern))
	default:
		name, demand = "datatype", "be a valid "+strings.TrimPrefix(s.Datatype.Value(), string(ns.XSD))
		constraint, parameter = sh("datatype"), s.Datatype
	}
	if shape = commonShape(name + "-" + digest(parameter.String())); w.isNew(shape) {
		w.add(shape, ns.Type, sh("NodeShape"))
		w.add(shape, constraint, parameter)
	}
	return shape, name, demand
}

// wrongLiteral returns the shape of the literals that a scheme does not allow.
func (w *shapeWriter) wrongLiteral(scheme rdf.Term) rdf.Term {
	shape := shapeOf(scheme, "broken")
	if w.isNew(shape) {
		w.add(shape, ns.Type, sh("NodeShape"))
		w.add(shape, sh("nodeKind"), sh("Literal"))
		w.add(shape, sh("not"), scheme)
	}
	return shape
}

// Advice returns shapes that ask for a concept link on each value of an open
// vocabulary. They stand apart because in SHACL any result changes the verdict.
func (p *Profile) Advice() []rdf.Statement {
	var w shapeWriter
	for _, component := range p.components() {
		for _, d := range component.Children {
			if d.Kind != Element || d.Scheme.Vocabulary == "" || len(d.Scheme.Items) > 0 {
				continue
			}
			shape, rule := shapeOf(component.Class, "advice"), shapeOf(d.Property, "open-vocabulary")
			if w.isNew(shape) {
				w.add(shape, ns.Type, sh("NodeShape"))
				w.add(shape, sh("targetClass"), component.Class)
			}
			message := fmt.Sprintf("%s in %s is best taken from the vocabulary %s, with the item's IRI in cmd:ValueConceptLink", d.Name, component.Name, d.Scheme.Vocabulary)
			w.rule(shape, rule, d.Property, "open-vocabulary", message, sh("not"), w.unlinked())
			w.add(rule, sh("severity"), sh("Info"))
		}
	}
	return w.statementList
}

// unlinked returns the shape of a value that has no concept and was not left out.
func (w *shapeWriter) unlinked() rdf.Term {
	shape, omitted := commonShape("unlinked"), commonShape("omitted")
	if w.isNew(shape) {
		w.rule(shape, commonShape("no-concept"), terms.ValueConcept, "", "", sh("maxCount"), integer(0))
		w.add(shape, sh("not"), omitted)
		w.add(omitted, sh("class"), terms.Omitted)
	}
	return shape
}
