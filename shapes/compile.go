package shapes

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Compile reads the shapes of a graph, which is not needed afterwards. A shape
// that is ill-formed or uses a feature that is not supported gives an
// *rdf.SyntaxError with its file and line.
func Compile(graph *rdf.Graph) (*Shapes, error) { return compileGraph(graph, false) }

// CompileLenient is Compile, except that a term that SHACL 1.0 lacks, or that
// belongs to a feature that is not supported, checks nothing and is among the Warnings.
func CompileLenient(graph *rdf.Graph) (*Shapes, error) { return compileGraph(graph, true) }

func compileGraph(graph *rdf.Graph, lenient bool) (*Shapes, error) {
	c := &compiler{graph: graph, lenient: lenient, compiled: new(Shapes), shapes: map[rdf.Term]*shape{}, constants: map[rdf.Term]constant{}}
	for _, term := range []rdf.Term{noConstant: {}, rdfType: ns.Type, subClassOf: ns.SubClassOf} {
		c.constant(term)
	}
	c.compiled.targets.of(subClassOf)
	c.noteImports()
	c.findComponents()
	c.findShapes()
	// Reading a shape may add others to the end of the list.
	for i := 0; i < len(c.found) && c.err == nil; i++ {
		c.readShape(c.found[i])
	}
	// A misspelt property is likely to be the reason for any other fault.
	if err := c.checkVocabulary(); err != nil {
		return nil, err
	}
	if c.err != nil {
		return nil, c.err
	}
	c.compiled.deep, c.compiled.index = markDeep(c.found), newConstantIndex(c.compiled.constants)
	for _, s := range c.found {
		s.sieve = newSieve(s)
	}
	return c.compiled, nil
}

type compiler struct {
	graph    *rdf.Graph
	compiled *Shapes
	lenient  bool
	// err is the first fault. Reading goes on after it, but is thrown away.
	err error

	found         []*shape
	shapes        map[rdf.Term]*shape
	constants     map[rdf.Term]constant
	custom        []customComponent
	missingImport rdf.Term
	kept          *rdf.Graph
}

func (c *compiler) refuseAt(at rdf.Position, message string) {
	if c.err == nil {
		c.err = &rdf.SyntaxError{Position: at, Message: message}
	}
}

func (c *compiler) warn(at rdf.Position, message string) {
	warning := (&rdf.SyntaxError{Position: at, Message: message}).Error()
	if !slices.Contains(c.compiled.warnings, warning) {
		c.compiled.warnings = append(c.compiled.warnings, warning)
	}
}

func (c *compiler) constant(term rdf.Term) constant {
	number, known := c.constants[term]
	if !known {
		number = constant(len(c.compiled.constants))
		c.constants[term] = number
		c.compiled.constants = append(c.compiled.constants, term)
	}
	return number
}

// shape returns the shape of a node, which is read later if it is new.
func (c *compiler) shape(node rdf.Term, at rdf.Position) *shape {
	s := c.shapes[node]
	if s == nil {
		s = &shape{node: node, position: at, severity: violation}
		c.shapes[node], c.found = s, append(c.found, s)
	}
	return s
}

// isA reports whether the shapes graph makes a node an instance of a class.
func (c *compiler) isA(node, class rdf.Term) bool {
	return slices.Contains(c.closure(objects(c.all(node, ns.Type)), ns.SubClassOf), class)
}

// closure returns some nodes and all that a property leads to from them.
func (c *compiler) closure(nodes []rdf.Term, property rdf.Term) []rdf.Term {
	for i := 0; i < len(nodes); i++ {
		for _, next := range c.all(nodes[i], property) {
			if !slices.Contains(nodes, next.Object) {
				nodes = append(nodes, next.Object)
			}
		}
	}
	return nodes
}

func (c *compiler) noteImports() {
	for _, p := range c.all(rdf.Term{}, owlImports) {
		if len(c.graph.Find(p.Object, rdf.Term{}, rdf.Term{})) == 0 && p.Object.Value() != string(ns.SH) {
			c.missingImport = p.Object
			c.warn(p.Position, "owl:imports "+p.Object.String()+" is not fetched: its shapes apply only if they are given too")
		}
	}
}

// undefinedShape deals with a reference to a shape that has no statements, and
// that every node therefore conforms to.
func (c *compiler) undefinedShape(p parameter) {
	message := "the shape " + shorten(p.Object) + " is not defined"
	if c.missingImport.IsZero() {
		c.warn(p.Position, message+", so everything conforms to it")
	} else {
		p.refuse(message + ", and imports such as " + c.missingImport.String() + " are not fetched: give their files too")
	}
}

// findShapes notes every node that has the type of a shape, a target or a constraint.
func (c *compiler) findShapes() {
	for statement := range c.graph.All() {
		name, _ := shaclName(statement.Predicate)
		isShape := name == "path" || strings.HasPrefix(name, "target") && isTerm(name) ||
			slices.ContainsFunc(coreComponents, func(core component) bool { return core.parameter == name })
		if statement.Predicate == ns.Type {
			isShape = c.isA(statement.Subject, sh("NodeShape")) || c.isA(statement.Subject, sh("PropertyShape"))
		}
		if isShape {
			c.shape(statement.Subject, statement.Position)
		}
	}
}

func (c *compiler) readShape(s *shape) {
	if c.isSet(s.node, sh("deactivated")) {
		return
	}
	c.readPath(s)
	if p, ok := c.one(s.node, sh("severity")); ok {
		s.severity = p.iri()
		if _, standard := shaclName(s.severity); standard && !slices.Contains([]rdf.Term{violation, sh("Warning"), sh("Info")}, s.severity) {
			p.mustBe("sh:Violation, sh:Warning, sh:Info or an IRI of your own")
		}
	}
	s.messages = c.messages(s.node)
	c.readTargets(s)
	for _, statement := range c.graph.Find(s.node, rdf.Term{}, rdf.Term{}) {
		name, _ := shaclName(statement.Predicate)
		for _, core := range coreComponents {
			if core.parameter == name {
				c.readConstraint(s, core, parameter{c, statement})
			}
		}
	}
	for _, component := range c.custom {
		c.readCustomConstraints(s, component)
	}
}

func (c *compiler) readPath(s *shape) {
	p, hasPath := c.one(s.node, sh("path"))
	switch {
	case hasPath && c.isA(s.node, sh("NodeShape")):
		p.refuse("a sh:NodeShape cannot have a sh:path")
	case hasPath:
		if s.path = new(pathReader).read(p); c.err == nil {
			s.route = c.route(s.path, false)
		}
	case c.isA(s.node, sh("PropertyShape")):
		c.refuseAt(s.position, "a sh:PropertyShape needs a sh:path")
	}
}

func (c *compiler) messages(node rdf.Term) []rdf.Term {
	messages := c.all(node, sh("message"))
	for _, p := range messages {
		if p.Object.Lang() == "" {
			p.text()
		}
	}
	return objects(messages)
}

func (c *compiler) readConstraint(s *shape, core component, p parameter) {
	if core.traits&single != 0 {
		c.one(s.node, p.Predicate)
	}
	if core.traits&needsPath != 0 && s.path.IsZero() {
		p.refuse(shorten(p.Predicate) + " belongs in a property shape, one with a sh:path")
	}
	if check := core.compile(s, p); check != nil {
		made := &constraint{shape: s, component: core.iri(), rule: c.ruleName(s, core.parameter), check: check, traits: core.traits}
		switch core.parameter {
		case "minCount":
			made.least = p.count()
		case "property":
			made.property = c.shapes[p.Object]
		}
		s.constraints = append(s.constraints, made)
	}
}
