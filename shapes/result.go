// Package shapes validates RDF with SHACL, and holds the MLR profiles as shapes.
package shapes

import "github.com/lodpress/lodpress/rdf"

// Report is the outcome of validating a graph.
type Report struct {
	// Targeted counts the focus nodes that were checked. If it is 0, nothing
	// was checked, and having no results means nothing.
	Targeted int
	// Results is empty if the graph conforms.
	Results []Result
}

// Result is one way in which a node fails a shape.
type Result struct {
	Focus rdf.Term
	// Path is the zero Path for a node shape.
	Path Path
	// Value is the value at fault, or the zero Term.
	Value rdf.Term
	// Shape and Component are the sh:sourceShape and sh:sourceConstraintComponent.
	Shape, Component rdf.Term
	// Severity is sh:Violation, sh:Warning, sh:Info or whatever the shape says.
	Severity rdf.Term
	// Rule is a short name for what failed: the shape's sh:name or rdfs:label,
	// or else one made from the shape and the constraint.
	Rule string
	// Message is the shape's sh:message, or else a plain account of the fault.
	Message string
	// Position is where the value, or else the focus node, was read.
	Position rdf.Position
	// Causes are the failures inside sh:node, sh:or and their like.
	Causes []Result
}
