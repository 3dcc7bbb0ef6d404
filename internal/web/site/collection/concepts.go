package collection

import (
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// The properties of a hierarchy of concepts.
var (
	Broader  = ns.SKOS.Term("broader")
	Narrower = ns.SKOS.Term("narrower")

	subject = vocab.Subject.DCTerms()
)

// Neighbours are the concepts one step above and below a concept.
type Neighbours struct{ Broader, Narrower []rdf.Term }

// hierarchy is what the whole input says of concepts, whichever record it came with.
type hierarchy struct {
	neighbours map[key]*Neighbours
	steps      map[[2]key]bool
	inUse      map[key]bool
}

func newHierarchy() hierarchy {
	return hierarchy{map[key]*Neighbours{}, map[[2]key]bool{}, map[key]bool{}}
}

func (h *hierarchy) note(owner *Page, s *rdf.Statement) {
	switch s.Predicate {
	case Broader:
		h.connect(s.Subject, s.Object)
	case Narrower:
		h.connect(s.Object, s.Subject)
	case subject:
		if owner != nil && owner.Kind == Record && s.Subject == owner.Subject {
			h.inUse[keyOf(s.Object)] = true
		}
	}
}

func (h *hierarchy) connect(below, above rdf.Term) {
	step := [2]key{keyOf(below), keyOf(above)}
	if h.steps[step] || below == above || below.Kind() != rdf.IRI || above.Kind() != rdf.IRI {
		return
	}
	h.steps[step] = true
	for _, k := range step {
		if h.neighbours[k] == nil {
			h.neighbours[k] = new(Neighbours)
		}
	}
	lower, upper := h.neighbours[step[0]], h.neighbours[step[1]]
	lower.Broader, upper.Narrower = append(lower.Broader, detach(above)), append(upper.Narrower, detach(below))
}

// Neighbours returns those of a concept, or nil if it has none.
func (c *Collection) Neighbours(concept rdf.Term) *Neighbours {
	return c.hierarchy.neighbours[c.about(concept)]
}

// IsSubject reports whether a record has the concept as its subject.
func (c *Collection) IsSubject(concept rdf.Term) bool { return c.hierarchy.inUse[c.about(concept)] }
