package match

import (
	"iter"
	"math/bits"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Vocabulary is a set of concepts with their labels. Its tables hold no
// pointers, so that half a million concepts cost the collector nothing.
type Vocabulary struct {
	texts     arena
	languages []string
	// concepts and labels start at 1, so that 0 ends a chain.
	concepts []concept
	labels   []label
	edges    []edge
	// byIRI and byKey hold the first concept or label of each hash's chain.
	byIRI, byKey []uint32
}

type concept struct {
	iri span
	// label and broader start the chains of its labels and edges.
	label, broader uint32
	sameHash       uint32
	traits         traits
}

type traits uint8

const (
	isConcept traits = 1 << iota
	hasSKOSLabel
	isDeprecated
	isPerson
	isOrganization
	// isApparatus marks a scheme, a collection and the like, which have labels too.
	isApparatus
)

type label struct {
	text                    span
	concept, next, sameHash uint32
	language                uint16
	role                    role
}

// role is the property that gives a label.
type role uint8

const (
	preferred role = iota
	// name is the main label of something that is not described in SKOS.
	name
	alternative
	notation
)

type edge struct{ to, next uint32 }

// arena keeps strings in blocks.
type arena struct {
	full    []string
	filling strings.Builder
}

// span is where a string lies in an arena: block, start and length.
type span struct {
	block         uint32
	start, length uint16
}

const (
	blockSize = 1<<16 - 1
	// maxLabel is the most bytes of a label or an IRI. A longer text is no name.
	maxLabel = 2000
)

func (a *arena) add(s string) span {
	if a.filling.Len()+len(s) > blockSize {
		a.full = append(a.full, a.filling.String())
		a.filling.Reset()
		a.filling.Grow(blockSize)
	}
	at := span{uint32(len(a.full)), uint16(a.filling.Len()), uint16(len(s))}
	a.filling.WriteString(s)
	return at
}

func (a *arena) get(at span) string {
	if int(at.block) == len(a.full) {
		return a.filling.String()[at.start:][:at.length]
	}
	return a.full[at.block][at.start:][:at.length]
}

func bucket(table []uint32, hash uint64) *uint32 { return &table[hash&uint64(len(table)-1)] }

func newTable(entries int) []uint32 { return make([]uint32, 1<<bits.Len(uint(entries))) }

func (v *Vocabulary) iri(c uint32) string { return v.texts.get(v.concepts[c].iri) }

// find returns the concept that has the IRI, or 0.
func (v *Vocabulary) find(iri string) uint32 {
	c := *bucket(v.byIRI, xxh3.HashString(iri))
	for c != 0 && v.iri(c) != iri {
		c = v.concepts[c].sameHash
	}
	return c
}

func (v *Vocabulary) usable(c uint32) bool {
	return v.concepts[c].traits&(isDeprecated|isApparatus) == 0
}

// labelled returns the usable concepts' labels that have the key, which is that of text.
func (v *Vocabulary) labelled(text string, key []byte) iter.Seq[*label] {
	return func(yield func(*label) bool) {
		var buffer [96]byte
		for i := *bucket(v.byKey, xxh3.Hash(key)); i != 0; i = v.labels[i].sameHash {
			l := &v.labels[i]
			if own := v.texts.get(l.text); (own == text || slices.Equal(appendKey(buffer[:0], own), key)) && !yield(l) {
				return
			}
		}
	}
}

func (v *Vocabulary) labelsOf(c uint32) iter.Seq[*label] {
	return func(yield func(*label) bool) {
		for i := v.concepts[c].label; i != 0 && yield(&v.labels[i]); i = v.labels[i].next {
		}
	}
}

func (v *Vocabulary) broaderOf(c uint32) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for i := v.concepts[c].broader; i != 0 && yield(v.edges[i].to); i = v.edges[i].next {
		}
	}
}

// title returns a concept's main label, in the language if it has one there, else in English.
func (v *Vocabulary) title(c uint32, language string) (title string) {
	best := 0
	for l := range v.labelsOf(c) {
		fit := 4 * int(notation+1-l.role)
		if own := v.languages[l.language]; sameLanguage(own, language) {
			fit += 2
		} else if sameLanguage(own, "en") {
			fit++
		}
		if fit > best {
			title, best = v.texts.get(l.text), fit
		}
	}
	return title
}

func sameLanguage(a, b string) bool {
	a, _, _ = strings.Cut(a, "-")
	b, _, _ = strings.Cut(b, "-")
	return a != "" && strings.EqualFold(a, b)
}

var (
	skosConcept   = ns.SKOS.Term("Concept")
	skosBroader   = ns.SKOS.Term("broader")
	skosPrefLabel = ns.SKOS.Term("prefLabel")
)

// Concept is a member of a vocabulary.
type Concept struct {
	vocabulary *Vocabulary
	number     uint32
}

// Described is the set of concepts that have been described. The zero value is empty.
type Described map[Concept]uint64

// add reports whether a concept is new. One entry has a bit for each of 64 neighbours, to keep the map small.
func (d Described) add(c Concept) bool {
	block, bit := Concept{c.vocabulary, c.number / 64}, uint64(1)<<(c.number%64)
	had := d[block]
	if had&bit == 0 {
		d[block] = had | bit
	}
	return had&bit == 0
}

// Describe appends what is published of a concept: its class, its main labels
// and its broader concepts, and then the same of those. It leaves out the
// concepts that are done, and adds the others to them.
func (c Concept) Describe(statements []rdf.Statement, done Described, at rdf.Position) []rdf.Statement {
	v := c.vocabulary
	for todo := []uint32{c.number}; len(todo) > 0; todo = todo[1:] {
		c.number = todo[0]
		if !done.add(c) {
			continue
		}
		subject, traits := rdf.MustIRI(v.iri(c.number)), v.concepts[c.number].traits
		say := func(predicate, object rdf.Term) {
			statements = append(statements, rdf.Statement{Subject: subject, Predicate: predicate, Object: object, Position: at})
		}
		if traits&isConcept != 0 {
			say(ns.Type, skosConcept)
		}
		for l := range v.labelsOf(c.number) {
			if l.role == preferred {
				say(skosPrefLabel, ns.Tagged(v.texts.get(l.text), v.languages[l.language]))
			} else if l.role == name && traits&hasSKOSLabel == 0 {
				say(ns.Label, ns.Tagged(v.texts.get(l.text), v.languages[l.language]))
			}
		}
		for broader := range v.broaderOf(c.number) {
			say(skosBroader, rdf.MustIRI(v.iri(broader)))
			todo = append(todo, broader)
		}
	}
	return statements
}
