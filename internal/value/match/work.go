package match

import "github.com/lodpress/lodpress/rdf"

// Work is the linking of one record after another: what the pipeline gives to
// the mapper, and what it gets back.
type Work struct {
	// Linker is nil if nothing is matched.
	Linker *Linker
	// Wanted are the elements whose open values are collected.
	Wanted [None]bool

	Counts Counts
	// Concepts are those that the record's values are linked to.
	Concepts []Concept
	// Open are the values that a person could link.
	Open []Value
	// IRIs is room for the mapper.
	IRIs []rdf.Term
}

// Slot carries Work in a type that is exported, and adds nothing to its API:
// embedded under an unexported name, it has no field or method to show.
type Slot struct{ work *Work }

func (s *Slot) slot() *Slot { return s }

// Holder is a pointer to a type that embeds a Slot.
type Holder interface{ slot() *Slot }

// Start puts the work into a slot, ready for another record.
func (w *Work) Start(h Holder) {
	w.Counts, w.Concepts, w.Open = Counts{}, nil, nil
	h.slot().work = w
}

// WorkIn returns the work in a slot, or nil.
func WorkIn(s *Slot) *Work { return s.work }
