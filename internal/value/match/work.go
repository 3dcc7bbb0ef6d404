package match

import (
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// Work is the linking of one record after another: what the pipeline gives to
// the mapper, and what it gets back.
type Work struct {
	Linker *Linker
	// Wanted are the elements whose strings are noted.
	Wanted [None]bool

	Counts Counts
	// Concepts are those that the record's values are linked to.
	Concepts []Concept
	Strings  []Noted

	iris []rdf.Term
	// linked is what Link last found, which Use then need not search for.
	linked Concept
}

// Noted is a string that came without an IRI. It is Open if it still waits for a decision.
type Noted struct {
	Value
	Open bool
}

// Looks reports whether the element's strings are to be matched or noted.
func (w *Work) Looks(e Element) bool { return w.Wanted[e] || w.Linker.Covers(e) }

// Link is that of the Linker. The IRIs are valid until the next call.
func (w *Work) Link(value *Value) (iris []rdf.Term, settled bool) {
	w.linked.vocabulary = w.Linker.Vocabularies[value.Element]
	w.iris, settled, w.linked.number = w.Linker.link(w.iris[:0], value)
	return w.iris, settled
}

// Note keeps a string, if its element is wanted.
func (w *Work) Note(value *Value, open bool) {
	if w.Wanted[value.Element] {
		w.Strings = append(w.Strings, Noted{*value, open})
	}
}

// Use keeps the concept that a value is linked to, if the element's vocabulary has it.
func (w *Work) Use(e Element, iri rdf.Term) {
	if v := w.Linker.Vocabularies[e]; v != nil {
		c := w.linked.number
		if c == 0 || w.linked.vocabulary != v || v.iri(c) != iri.Value() {
			c = v.find(iri.Value())
		}
		if c != 0 {
			w.Concepts = append(slices.Grow(w.Concepts, 4), Concept{v, c})
		}
	}
}

// Slot carries Work in a type that is exported, and adds nothing to its API:
// embedded under an unexported name, it has no field or method to show.
type Slot struct{ work *Work }

func (s *Slot) slot() *Slot { return s }

// Holder is a pointer to a type that embeds a Slot.
type Holder interface{ slot() *Slot }

// Start puts the work into a slot, ready for another record.
func (w *Work) Start(h Holder) {
	w.Counts, w.Concepts, w.Strings = Counts{}, nil, nil
	h.slot().work = w
}

// WorkIn returns the work in a slot, or nil.
func WorkIn(s *Slot) *Work { return s.work }
