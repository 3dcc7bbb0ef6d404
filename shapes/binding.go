package shapes

import (
	"math"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// constant numbers a term that the shapes look for in the data.
type constant uint32

// The constants that all shapes have.
const (
	noConstant constant = iota
	rdfType
	subClassOf
)

type constantSet []bool

func (s *constantSet) add(c constant) {
	for int(c) >= len(*s) {
		*s = append(*s, false)
	}
	(*s)[c] = true
}

func (s constantSet) has(c constant) bool { return int(c) < len(s) && s[c] }

// absent marks the ID of a constant that the data lacks. Such an ID matches no
// triple, but can still be a focus node.
const absent rdf.ID = 1 << 31

// binding ties the constants to the IDs of one data graph, so that checking
// compares numbers only.
type binding struct {
	data      *rdf.Graph
	terms     []rdf.Term // by constant
	ids       []rdf.ID   // by constant
	constants []constant // by ID, as far as the last constant
}

func (b *binding) bind(data *rdf.Graph, terms []rdf.Term, index *constantIndex) {
	b.data, b.terms = data, terms
	b.ids, b.constants = b.ids[:0], append(b.constants[:0], noConstant)
	for c := range terms {
		b.ids = append(b.ids, absent|rdf.ID(c))
	}
	// The graph of one record has about as many terms as the shapes have constants, and hashing them takes longer.
	if index != nil && data.Term(rdf.ID(4*len(terms))).IsZero() {
		for id := rdf.ID(1); !data.Term(id).IsZero(); id++ {
			c := constant(*index.slot(data.Term(id), terms))
			if b.constants = append(b.constants, c); c != noConstant {
				b.ids[c] = id
			}
		}
		return
	}
	for c := constant(1); int(c) < len(terms); c++ {
		id := data.ID(terms[c])
		if id == 0 {
			continue
		}
		if more := int(id) + 1 - len(b.constants); more > 0 {
			b.constants = append(b.constants, make([]constant, more)...)
		}
		b.ids[c], b.constants[id] = id, c
	}
}

// constantIndex is a hash table of a few constants.
type constantIndex [1024]uint8

// newConstantIndex returns nil if there are too many.
func newConstantIndex(terms []rdf.Term) *constantIndex {
	if len(terms) > math.MaxUint8 {
		return nil
	}
	index := new(constantIndex)
	for c := 1; c < len(terms); c++ {
		*index.slot(terms[c], terms) = uint8(c)
	}
	return index
}

func (x *constantIndex) slot(term rdf.Term, terms []rdf.Term) *uint8 {
	for i := text.RoughHash(term.Value()) >> 22; ; i++ {
		if c := &x[i%uint32(len(x))]; *c == 0 || terms[*c] == term {
			return c
		}
	}
}

func (b *binding) present(c constant) bool { return b.ids[c]&absent == 0 }

func (b *binding) constantOf(id rdf.ID) constant {
	if int(id) < len(b.constants) {
		return b.constants[id]
	}
	return noConstant
}

func (b *binding) term(id rdf.ID) rdf.Term {
	if id&absent != 0 {
		return b.terms[id&^absent]
	}
	return b.data.Term(id)
}

// triples returns a node's triples with the given property, ordered by object.
func (b *binding) triples(subject rdf.ID, predicate constant) []rdf.Triple {
	if !b.present(predicate) {
		return nil
	}
	return b.data.Match(subject, b.ids[predicate], 0)
}
