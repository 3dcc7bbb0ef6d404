package load

import (
	"cmp"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

// expectedCount is what a store must hold once it has the input. Many stores keep
// typed literals by value, so that 1 and 01 become one triple.
type expectedCount struct {
	// distinct counts the triples as RDF does.
	distinct int
	// untyped counts those whose object is not a typed literal.
	untyped int
	// values is the fewest that the others can be merged to.
	values int
}

// isUntyped is the filter for what expectation.untyped counts.
const isUntyped = `!isLiteral(?o) || LANG(?o) != "" || DATATYPE(?o) = <` + ns.XSD + `string>`

func isTyped(object rdf.Term) bool {
	return object.Kind() == rdf.Literal && object.Lang() == "" && object.Datatype() != ns.String
}

// tally counts distinct triples by their hashes. Among a hundred million, one
// load in 4,000 meets a collision; it then fails safely, and the next has another seed.
type tally struct {
	seed maphash.Seed
	// Many small slices grow without the copy that would double one large one.
	untyped [256][]uint64
	typed   [256][]typedTriple
}

type typedTriple struct {
	triple uint64
	// slot stands for the subject and predicate. A collision only allows for one more merger.
	slot, value uint32
}

// anyValue stands for a literal that a store may take for any other.
const anyValue = math.MaxUint32

func newTally() *tally { return &tally{seed: maphash.MakeSeed()} }

func (t *tally) add(s rdf.Statement, line []byte) {
	hash := maphash.Bytes(t.seed, line)
	if !isTyped(s.Object) {
		t.untyped[byte(hash)] = append(t.untyped[byte(hash)], hash)
		return
	}
	slot := maphash.Comparable(t.seed, [2]rdf.Term{s.Subject, s.Predicate})
	t.typed[byte(slot)] = append(t.typed[byte(slot)], typedTriple{hash, uint32(slot >> 8), roughValue(s.Object, uint32(hash))})
}

// roughValue is equal for any two literals that a store is known to merge.
// Virtuoso goes furthest: 1, 1.0 and true are one to it, as are the year 2020
// and its first day. A literal that is kept as it is gets own.
func roughValue(literal rdf.Term, own uint32) uint32 {
	text, datatype := literal.Value(), literal.Datatype().Value()
	if number, ok := xsd.ParseNumber(text, datatype); ok {
		if rough := float32(number.Float64()); rough != 0 {
			return math.Float32bits(rough)
		}
		return 0 // Also for -0.
	}
	if truth, ok := xsd.ParseBoolean(text); ok && literal.Datatype() == ns.Boolean {
		if truth {
			return math.Float32bits(1)
		}
		return 0
	}
	if instant, ok := xsd.ParseTime(text, datatype); ok && datatype != string(ns.XSD)+"time" {
		return uint32(instant.Unix())
	}
	for _, interpreted := range [...]ns.Namespace{ns.XSD, ns.RDF, "http://www.opengis.net/", "http://www.openlinksw.com/"} {
		if strings.HasPrefix(datatype, string(interpreted)) && datatype != string(ns.XSD)+"anyURI" {
			return anyValue
		}
	}
	return own
}

// expectedCount ends the counting, and lets go of the hashes.
func (t *tally) expectedCount() (want expectedCount) {
	for _, hashes := range t.untyped {
		slices.Sort(hashes)
		want.untyped += len(slices.Compact(hashes))
	}
	want.distinct = want.untyped
	for _, typed := range t.typed {
		slices.SortFunc(typed, func(a, b typedTriple) int {
			return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(a.value, b.value), cmp.Compare(a.triple, b.triple))
		})
		typed = slices.Compact(typed)
		want.distinct += len(typed)
		for i, triple := range typed {
			// anyValue sorts last, so it counts only where it is alone.
			if i == 0 || triple.slot != typed[i-1].slot || triple.value != typed[i-1].value && triple.value != anyValue {
				want.values++
			}
		}
	}
	*t = tally{}
	return want
}
