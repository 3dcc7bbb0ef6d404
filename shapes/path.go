package shapes

import "github.com/lodpress/lodpress/rdf"

// Path is a SHACL property path.
type Path struct {
	predicate rdf.Term
}

// PredicatePath returns the path that follows one property.
func PredicatePath(predicate rdf.Term) Path { return Path{predicate: predicate} }

// String returns the IRI of a single property, and any other path in SPARQL's syntax.
func (p Path) String() string { return p.predicate.Value() }
