package shapes

import "github.com/lodpress/lodpress/rdf"

// Report is the outcome of validating a graph.
type Report struct {
	// Targeted counts the focus nodes that were checked. If it is 0, nothing
	// was checked, and having no results means nothing.
	Targeted int
	// Results is empty if the graph conforms. The results of one targeted node
	// stand together, and nodes come in the order in which the graph met them.
	Results []Result
}

// Conforms reports whether there is no result of any severity, which is how
// SHACL defines conformance. It is also true if nothing was targeted.
func (r Report) Conforms() bool { return len(r.Results) == 0 }

// Result is one way in which a node fails a shape.
type Result struct {
	Focus rdf.Term
	// Path is the zero Path for a node shape. If the shape's path is a choice
	// of properties, it is the one that holds the Value.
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
	// Causes are the failures inside sh:node, sh:or and their like: at most
	// 100 for one result, to a depth of 12.
	Causes []Result

	// What only the standard report needs.
	wholePath  Path
	messages   []rdf.Term
	constraint rdf.Term
}
