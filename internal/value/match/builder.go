package match

import (
	_ "embed"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/rdf"
)

//go:embed terms.tsv
var termsTable string

var meanings = sync.OnceValue(func() map[string]string {
	meanings := map[string]string{}
	for line := range strings.Lines(termsTable) {
		if iri, meaning, found := strings.Cut(strings.TrimSpace(line), "\t"); found {
			meanings[iri] = meaning
		}
	}
	return meanings
})

var (
	roles   = map[string]role{"preferred": preferred, "name": name, "alternative": alternative, "notation": notation}
	classes = map[string]traits{"Concept": isConcept, "Apparatus": isApparatus, "Deprecated": isDeprecated, "Person": isPerson, "Organization": isOrganization}
)

// Builder makes a Vocabulary from one or more files.
type Builder struct {
	v         *Vocabulary
	languages map[string]uint16
	// fileStart is the first label of the file in hand.
	fileStart int
	// last is the concept of the last statement, which is most often that of the next.
	last uint32
	// pending are SKOS-XL labels, and forms their texts by the hash of the label's node.
	pending []pendingLabel
	forms   map[uint64]label
}

type pendingLabel struct {
	node    uint64
	concept uint32
	role    role
}

// NewBuilder starts an empty vocabulary.
func NewBuilder() *Builder {
	v := &Vocabulary{languages: []string{""}, concepts: make([]concept, 1), labels: make([]label, 1), edges: make([]edge, 1), byIRI: newTable(1)}
	return &Builder{v: v, languages: map[string]uint16{"": 0}, fileStart: 1, forms: map[uint64]label{}}
}

// Add takes in a statement, if it is of use for matching.
func (b *Builder) Add(s *rdf.Statement) {
	meaning := meanings()[s.Predicate.Value()]
	subject, object, isText := s.Subject.Value(), s.Object.Value(), s.Object.Kind() == rdf.Literal
	if meaning == "" || len(subject) > maxLabel || len(object) > maxLabel {
		return
	}
	if meaning == "form" && isText {
		b.forms[xxh3.HashString(subject)] = b.newLabel(s.Object)
	}
	if s.Subject.Kind() != rdf.IRI {
		return
	}
	role, isLabel := roles[meaning]
	switch {
	case isLabel && isText:
		b.attach(b.concept(subject), role, b.newLabel(s.Object))
	case isLabel:
		b.pending = append(b.pending, pendingLabel{xxh3.HashString(object), b.concept(subject), role})
	case meaning == "class":
		b.mark(subject, classes[meanings()[object]])
	case meaning == "replaced", meaning == "deprecated" && (strings.EqualFold(object, "true") || object == "1"):
		b.mark(subject, isDeprecated)
	case s.Object.Kind() != rdf.IRI:
	case meaning == "broader":
		b.connect(b.concept(subject), b.concept(object))
	case meaning == "narrower":
		b.connect(b.concept(object), b.concept(subject))
	}
}

// AddLabel takes in a row of a table. A concept's first label in a language is its preferred one.
func (b *Builder) AddLabel(iri, text rdf.Term) {
	if len(iri.Value()) > maxLabel || len(text.Value()) > maxLabel {
		return
	}
	c, fresh, role := b.concept(iri.Value()), b.newLabel(text), preferred
	for l := range b.v.labelsOf(c) {
		if l.role == preferred && l.language == fresh.language {
			role = alternative
		}
	}
	b.attach(c, role, fresh)
}

func (b *Builder) mark(iri string, t traits) {
	if t != 0 {
		c := b.concept(iri)
		b.v.concepts[c].traits |= t
	}
}

func (b *Builder) concept(iri string) uint32 {
	v := b.v
	if v.iri(b.last) == iri {
		return b.last
	}
	if b.last = v.find(iri); b.last != 0 {
		return b.last
	}
	b.last = uint32(len(v.concepts))
	v.concepts = append(v.concepts, concept{iri: v.texts.add(iri)})
	first := b.last
	if len(v.concepts) > len(v.byIRI) {
		v.byIRI, first = newTable(len(v.concepts)), 1
	}
	for c := first; c <= b.last; c++ {
		head := bucket(v.byIRI, xxh3.HashString(v.iri(c)))
		v.concepts[c].sameHash, *head = *head, c
	}
	return b.last
}

func (b *Builder) newLabel(text rdf.Term) label {
	language, known := b.languages[text.Lang()]
	if !known && len(b.v.languages) <= math.MaxUint16 {
		language = uint16(len(b.v.languages))
		b.languages[text.Lang()], b.v.languages = language, append(b.v.languages, text.Lang())
	}
	return label{text: b.v.texts.add(strings.TrimSpace(text.Value())), language: language}
}

// maxCompared bounds the search for a label or an edge that a concept has already.
const maxCompared = 500

func (b *Builder) attach(c uint32, role role, fresh label) {
	v, text := b.v, b.v.texts.get(fresh.text)
	if text == "" {
		return
	}
	compared := 0
	for l := range v.labelsOf(c) {
		if l.role == role && l.language == fresh.language && v.texts.get(l.text) == text {
			return
		}
		if compared++; compared == maxCompared {
			break
		}
	}
	owner := &v.concepts[c]
	if role == preferred {
		owner.traits |= hasSKOSLabel
	}
	fresh.concept, fresh.role, fresh.next = c, role, owner.label
	owner.label, v.labels = uint32(len(v.labels)), append(v.labels, fresh)
}

func (b *Builder) connect(narrower, broader uint32) {
	v, compared := b.v, 0
	for known := range v.broaderOf(narrower) {
		if compared++; known == broader || compared == maxCompared {
			return
		}
	}
	if narrower != broader {
		v.edges = append(v.edges, edge{broader, v.concepts[narrower].broader})
		v.concepts[narrower].broader = uint32(len(v.edges) - 1)
	}
}

// EndFile reports whether the file that was just read gave any label.
func (b *Builder) EndFile() bool {
	v := b.v
	b.pending = slices.DeleteFunc(b.pending, func(p pendingLabel) bool {
		form, found := b.forms[p.node]
		if found {
			b.attach(p.concept, p.role, form)
		}
		return found
	})
	clear(b.forms)
	labels := v.labels[b.fileStart:]
	b.fileStart = len(v.labels)
	// In a file of concepts, other things with a name are its makers, its licence and the like.
	if slices.ContainsFunc(labels, func(l label) bool { return v.concepts[l.concept].traits&isConcept != 0 }) {
		for _, l := range labels {
			if c := &v.concepts[l.concept]; l.role == name && c.traits&(isConcept|hasSKOSLabel) == 0 {
				c.traits |= isApparatus
			}
		}
	}
	return len(labels) > 0
}

// Vocabulary indexes the labels. The Builder is of no use afterwards.
func (b *Builder) Vocabulary() *Vocabulary {
	v := b.v
	v.byKey = newTable(len(v.labels))
	for c := range v.concepts {
		v.concepts[c].label = 0
	}
	var key []byte
	// Chaining backwards leaves each concept's labels in the order of the file.
	for i := uint32(len(v.labels) - 1); i > 0; i-- {
		l := &v.labels[i]
		l.next, v.concepts[l.concept].label = v.concepts[l.concept].label, i
		if key = appendKey(key[:0], v.texts.get(l.text)); len(key) > 0 && v.usable(l.concept) {
			head := bucket(v.byKey, xxh3.Hash(key))
			l.sameHash, *head = *head, i
		}
	}
	return v
}
