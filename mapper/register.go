package mapper

import (
	"iter"
	"math/bits"
	"sort"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// register remembers which IRIs are taken. It holds hashes, not text, to stay
// small. Two IRIs with one hash cost a needless warning, never a record.
type register struct {
	firstUses map[iriHash]keyedUse
	// unkeyed has the rest of those fingerprints that have one, which few do.
	unkeyed map[iriHash]uint32
	// The lines of all files are numbered through, so that one number holds a position.
	files    []fileStart
	lastLine uint32
}

// iriHash is in two halves, so that an entry of the map needs no padding.
type iriHash struct{ high, low uint32 }

func hashOf(iri rdf.Term) iriHash {
	hash := xxh3.HashString(iri.Value())
	return iriHash{uint32(hash >> 32), uint32(hash)}
}

type fileStart struct {
	name string
	// line is the number that stands for the file's line 0.
	line uint32
}

// firstUse is the first record to have claimed an IRI.
type firstUse struct {
	content fingerprint
	line    uint32
}

type keyedUse struct{ content, line uint32 }

func (r *register) find(hash iriHash) (firstUse, bool) {
	use, taken := r.firstUses[hash]
	if !taken {
		return firstUse{}, false
	}
	return firstUse{fingerprint{use.content, r.unkeyed[hash]}, use.line}, true
}

// claim takes an IRI for a record, unless it is taken: then it returns by whom.
func (r *register) claim(iri rdf.Term, content fingerprint, at rdf.Position) (first firstUse, taken bool) {
	hash := hashOf(iri)
	if first, taken = r.find(hash); taken {
		return first, true
	}
	if r.firstUses == nil {
		r.firstUses, r.unkeyed = map[iriHash]keyedUse{}, map[iriHash]uint32{}
	}
	if n := len(r.files); n == 0 || r.files[n-1].name != at.File {
		r.lastLine++
		r.files = append(r.files, fileStart{at.File, r.lastLine})
	}
	line := r.files[len(r.files)-1].line + uint32(at.Line)
	r.lastLine = max(r.lastLine, line)
	if r.firstUses[hash] = (keyedUse{content.keyed, line}); content.unkeyed != 0 {
		r.unkeyed[hash] = content.unkeyed
	}
	return firstUse{}, false
}

// heldByOther reports whether a record with other content has claimed the IRI.
func (r *register) heldByOther(iri rdf.Term, content fingerprint) bool {
	first, taken := r.find(hashOf(iri))
	return taken && first.content != content
}

func (r *register) position(s firstUse) rdf.Position {
	after := sort.Search(len(r.files), func(i int) bool { return r.files[i].line > s.line })
	file := r.files[max(after-1, 0)]
	return rdf.Position{File: file.name, Line: int(s.line - file.line)}
}

// fingerprint is a quick hash of a record's key and content, and one of its
// unkeyed content. It is compared only between records that claim the same IRI.
type fingerprint struct{ keyed, unkeyed uint32 }

func fingerprintOf(record *Record, key string) fingerprint {
	keyed, unkeyed := xxh3.HashString(key), uint64(0)
	for v, place := range contentValues(record, Unkeyed) {
		keyed += hashValue(v, place)
	}
	for v, place := range contentValues(record, KeyOnly) {
		if v.Use == Unkeyed {
			unkeyed += hashValue(v, place)
		}
	}
	keyed += hashStatements(record.Statements) + hashStatements(record.KeyOnly)
	return fingerprint{uint32(keyed), uint32(unkeyed + hashStatements(record.Unkeyed))}
}

func hashValue(v *Value, place int) uint64 {
	hash := xxh3.HashStringSeed(v.Text, uint64(v.Element)+uint64(place)<<8)
	for _, part := range [...]string{v.Property.Value(), v.Lang, v.Ref} {
		if hash++; part != "" {
			hash = xxh3.HashStringSeed(part, hash)
		}
	}
	return hash
}

func hashStatements(statements []rdf.Statement) (sum uint64) {
	var subject uint64
	for i := range statements {
		s := &statements[i]
		if i == 0 || s.Subject != statements[i-1].Subject {
			subject = xxh3.HashString(s.Subject.Value())
		}
		object := xxh3.HashString(s.Object.Value())
		if s.Object.Kind() == rdf.Literal {
			object += hashForm(s.Object)
		}
		// Multiplying binds the three together, which a sum would not.
		high, low := bits.Mul64(subject+5*xxh3.HashString(s.Predicate.Value()), object)
		sum += high ^ low
	}
	return sum
}

// hashForm hashes a literal's language or else its datatype.
func hashForm(literal rdf.Term) uint64 {
	if lang := literal.Lang(); lang != "" {
		return 3 * xxh3.HashString(lang)
	}
	if datatype := literal.Datatype(); datatype != plainString {
		return 3 * xxh3.HashString(datatype.Value())
	}
	return 1
}

var plainString = rdf.NewLiteral("").Datatype()

// contentValues yields each value with its place among the agents of its
// element, whose order is part of the content, or else with 0. It passes over
// values of one Use.
func contentValues(record *Record, except Use) iter.Seq2[*Value, int] {
	return func(yield func(*Value, int) bool) {
		var places [vocab.Rights + 1]int
		for _, values := range [...][]Value{record.Values, record.Educational} {
			for i := range values {
				v, place := &values[i], 0
				if v.Use == except {
					continue
				}
				if v.Element.Agent() {
					places[v.Element]++
					place = places[v.Element]
				}
				if !yield(v, place) {
					return
				}
			}
		}
	}
}
