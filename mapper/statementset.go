package mapper

import (
	"hash/maphash"
	"math/bits"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// statementSet tells whether a record has made a statement already. Records
// are mostly small, so it scans them, behind a filter that spares most scans.
// For a large record it changes to a hash table, to stay linear.
type statementSet struct {
	filter [64]uint64
	// large is a hash table of the statements' indexes, plus one.
	large []int32
	// subject is the last one hashed, since most come several times in a row.
	subject     string
	subjectHash uint64
}

const maxScanned = 200

// expect makes room at once for so many more statements.
func (set *statementSet) expect(made []rdf.Statement, more int) {
	if total := len(made) + more; total > maxScanned && 2*total > len(set.large) {
		set.resize(made, total)
	}
}

func (set *statementSet) resize(made []rdf.Statement, total int) {
	set.large = make([]int32, 2<<bits.Len(uint(total)))
	for i := range made {
		set.insertLarge(made[:i], made[i].Subject, made[i].Predicate, made[i].Object)
	}
}

// insert reports whether the triple is new; made are the statements so far.
func (set *statementSet) insert(made []rdf.Statement, subject, predicate, object rdf.Term) bool {
	if set.large != nil || len(made) > maxScanned {
		return set.insertLarge(made, subject, predicate, object)
	}
	hash := (roughHash(subject)*31 + roughHash(predicate)*977 + roughHash(object)) * 0x9e3779b1 >> 20
	word, bit := &set.filter[hash/64], uint64(1)<<(hash%64)
	if *word&bit == 0 {
		*word |= bit
		return true
	}
	for i := range made {
		if s := &made[i]; s.Object == object && s.Predicate == predicate && s.Subject == subject {
			return false
		}
	}
	return true
}

func roughHash(term rdf.Term) uint32 { return text.RoughHash(term.Value()) }

func (set *statementSet) insertLarge(made []rdf.Statement, subject, predicate, object rdf.Term) bool {
	if 2*len(made) > len(set.large) {
		set.resize(made, 4*len(made))
	}
	if subject.Value() != set.subject {
		set.subject, set.subjectHash = subject.Value(), maphash.String(hashSeed, subject.Value())*31
	}
	hash := set.subjectHash + maphash.String(hashSeed, predicate.Value())*977 + maphash.String(hashSeed, object.Value())
	if lang := object.Lang(); lang != "" {
		hash += maphash.String(hashSeed, lang) * 7
	}
	for ; ; hash++ {
		slot := &set.large[hash&uint64(len(set.large)-1)]
		if *slot == 0 {
			*slot = int32(len(made)) + 1
			return true
		}
		if s := &made[*slot-1]; s.Object == object && s.Predicate == predicate && s.Subject == subject {
			return false
		}
	}
}

var hashSeed = maphash.MakeSeed()
