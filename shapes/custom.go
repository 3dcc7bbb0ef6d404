package shapes

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/query"
	"github.com/lodpress/lodpress/rdf"
)

// customComponent is a constraint component that the shapes graph defines with SPARQL.
type customComponent struct {
	node       rdf.Term
	parameters []declaredParameter
}

type declaredParameter struct {
	property rdf.Term
	variable string
	optional bool
}

var validatorProperties = []rdf.Term{sh("nodeValidator"), sh("propertyValidator"), sh("validator")}

func (c *compiler) findComponents() {
	for _, typed := range c.all(rdf.Term{}, ns.Type) {
		// A graph may include SHACL's own vocabulary, which declares the core components.
		_, isCore := shaclName(typed.Subject)
		seen := slices.ContainsFunc(c.custom, func(other customComponent) bool { return other.node == typed.Subject })
		if !isCore && !seen && c.isA(typed.Subject, sh("ConstraintComponent")) {
			c.custom = append(c.custom, c.readComponent(typed))
		}
	}
	for _, property := range validatorProperties {
		for _, p := range c.all(rdf.Term{}, property) {
			// Libraries give the core components validators, which are not needed here.
			if _, isCore := shaclName(p.Subject); !isCore && !c.isA(p.Subject, sh("ConstraintComponent")) {
				p.refuse(shorten(p.Subject) + " has a validator, so it must be a sh:ConstraintComponent")
			}
		}
	}
}

func (c *compiler) readComponent(typed parameter) customComponent {
	component, mandatory := customComponent{node: typed.Subject}, false
	taken := []string{"", "this", "shapesGraph", "currentShape", "path", "PATH", "value"}
	for _, p := range c.all(component.node, sh("parameter")) {
		path, ok := c.one(p.Object, sh("path"))
		if !ok {
			p.mustBe("a node with a sh:path")
			continue
		}
		declared := declaredParameter{path.iri(), localName(path.Object), c.isSet(p.Object, sh("optional"))}
		if slices.Contains(taken, declared.variable) {
			path.refuse("a parameter cannot be named $" + declared.variable + ": that variable is taken")
		}
		taken, mandatory = append(taken, declared.variable), mandatory || !declared.optional
		component.parameters = append(component.parameters, declared)
	}
	if !mandatory || component.node.Kind() != rdf.IRI {
		typed.refuse("a constraint component needs an IRI, and a sh:parameter that is not optional")
	}
	return component
}

// readCustomConstraints adds a constraint for each use that a shape makes of a component.
func (c *compiler) readCustomConstraints(s *shape, component customComponent) {
	for _, declared := range component.parameters {
		if !declared.optional && len(c.all(s.node, declared.property)) == 0 {
			return
		}
	}
	// Only a component's sole parameter may be repeated.
	if len(component.parameters) == 1 {
		for _, p := range c.all(s.node, component.parameters[0].property) {
			c.addCustomConstraint(s, component.node, []query.Binding{{Name: component.parameters[0].variable, Value: p.Object}})
		}
		return
	}
	var arguments []query.Binding
	for _, declared := range component.parameters {
		p, _ := c.one(s.node, declared.property)
		arguments = append(arguments, query.Binding{Name: declared.variable, Value: p.Object})
	}
	c.addCustomConstraint(s, component.node, arguments)
}

func (c *compiler) addCustomConstraint(s *shape, component rdf.Term, arguments []query.Binding) {
	text, ok := c.validatorQuery(s, component)
	if !ok {
		return
	}
	q, complaint := c.readQuery(s, text, arguments), "breaks the constraint "+shorten(component)
	messages := firstOf(s.messages, c.messages(text.Subject), c.messages(component))
	check := askCheck(q, messages, complaint)
	if text.Predicate == sh("select") {
		check = selectCheck(q, messages, fault{complaint: complaint})
	}
	rule := c.ruleName(s, strings.TrimSuffix(localName(component), "ConstraintComponent"))
	s.constraints = append(s.constraints, &constraint{shape: s, component: component, rule: rule, check: check})
}

// validatorQuery returns the query of the validator that suits a shape.
func (c *compiler) validatorQuery(s *shape, component rdf.Term) (parameter, bool) {
	specific := sh("propertyValidator")
	if s.path.IsZero() {
		specific = sh("nodeValidator")
	}
	for _, kind := range [][2]rdf.Term{{specific, sh("select")}, {sh("validator"), sh("ask")}} {
		if validators := c.all(component, kind[0]); len(validators) > 0 {
			text, ok := c.one(validators[0].Object, kind[1])
			if !ok {
				validators[0].mustBe("a node with a " + shorten(kind[1]))
			}
			return text, ok
		}
	}
	problem := shorten(component) + " has no sh:validator or " + shorten(specific) + " to check this shape with"
	if slices.ContainsFunc(validatorProperties, func(property rdf.Term) bool { return len(c.all(component, property)) > 0 }) {
		c.warn(s.position, problem) // SHACL lets a component apply to one kind of shape only
	} else {
		c.refuseAt(s.position, problem)
	}
	return parameter{}, false
}
