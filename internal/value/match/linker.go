package match

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/rdf"
)

// Value is a string that has no IRI.
type Value struct {
	Element    Element
	Text, Lang string
	// Scheme is the classification that the source says the text is from.
	Scheme string
	// Person and Organization are set if the source says what an agent is.
	Person, Organization bool
	// Line is the string's line in its record's file, or 0.
	Line int
}

// Linker holds the vocabularies and the decisions of a run. Once filled, it is safe for concurrent use.
type Linker struct {
	Vocabularies [None]*Vocabulary
	decisions    [None]map[string][]Decision
}

// Decision is what a person has said of a string.
type Decision struct {
	Text string
	// IRI is the zero Term for "nothing fits".
	IRI      rdf.Term
	Rejected bool
	Position rdf.Position
}

// Decide adds a decision, unless it contradicts an earlier one.
func (l *Linker) Decide(e Element, d Decision) error {
	if l.decisions[e] == nil {
		l.decisions[e] = map[string][]Decision{}
	}
	key := Key(d.Text)
	for _, earlier := range l.decisions[e][key] {
		same := earlier.IRI == d.IRI
		switch {
		case earlier.Text != d.Text:
		case same && earlier.Rejected == d.Rejected:
			return nil
		case same, !earlier.Rejected && !d.Rejected && (e.Agent() || earlier.IRI.IsZero() || d.IRI.IsZero()):
			return fmt.Errorf("%s: the %s %q is decided otherwise at %s; keep one of the two", d.Position, e, d.Text, earlier.Position)
		}
	}
	l.decisions[e][key] = append(l.decisions[e][key], d)
	return nil
}

// Covers reports whether the Linker may have an IRI for a value of the element.
func (l *Linker) Covers(e Element) bool { return l.Vocabularies[e] != nil || l.decisions[e] != nil }

// Link appends the IRIs that a value stands for. It is settled if it has one,
// or if a person has said that nothing fits.
func (l *Linker) Link(iris []rdf.Term, value *Value) (_ []rdf.Term, settled bool) {
	iris, settled, _ = l.link(iris, value)
	return iris, settled
}

// link also returns the concept, if the vocabulary gave the IRI.
func (l *Linker) link(iris []rdf.Term, value *Value) (_ []rdf.Term, settled bool, concept uint32) {
	var buffer [96]byte
	key := appendKey(buffer[:0], value.Text)
	decisions := l.decisions[value.Element][string(key)]
	// A decision holds for other case and punctuation too, unless those are decided differently.
	exact := slices.ContainsFunc(decisions, func(d Decision) bool { return d.Text == value.Text })
	if !exact && len(decisions) > 0 && (len(key) == 0 || !agree(decisions)) {
		return iris, false, 0
	}
	for _, d := range decisions {
		if !d.Rejected && (!exact || d.Text == value.Text) {
			if settled = true; !d.IRI.IsZero() && !slices.Contains(iris, d.IRI) {
				iris = append(iris, d.IRI)
			}
		}
	}
	v := l.Vocabularies[value.Element]
	if settled || v == nil {
		return iris, settled, 0
	}
	c := v.certain(value, key)
	if c == 0 || slices.ContainsFunc(decisions, func(d Decision) bool { return d.Rejected && d.IRI.Value() == v.iri(c) }) {
		return iris, false, 0
	}
	return append(iris, rdf.MustIRI(v.iri(c))), true, c
}

// agree reports whether every spelling among the decisions has the same IRIs accepted.
func agree(decisions []Decision) bool {
	for _, a := range decisions {
		for _, b := range decisions {
			if !a.Rejected && !slices.ContainsFunc(decisions, func(d Decision) bool { return d.Text == b.Text && d.IRI == a.IRI && !d.Rejected }) {
				return false
			}
		}
	}
	return true
}

// certain returns the one concept that a value names, or 0. Labels in the
// value's language go before the others, and then main labels before the rest.
func (v *Vocabulary) certain(value *Value, key []byte) uint32 {
	var found uint32
	best, alone := 0, false
	for l := range v.labelled(value.Text, key) {
		fit := 1
		if l.role <= name {
			fit++
		}
		if language := v.languages[l.language]; value.Lang == "" || language == "" || sameLanguage(language, value.Lang) {
			fit += 2
		}
		switch {
		case l.role == notation && (v.texts.get(l.text) != value.Text || !isClassNumber(value, v.iri(l.concept))):
		case l.role > name && isAcronym(v.texts.get(l.text)) && !isAcronym(value.Text): // "who" is not the WHO
		case fit <= 2 && l.role != notation && v.mayBeFalseFriend(value, key, l.concept):
		case fit > best:
			found, best, alone = l.concept, fit, true
		case fit == best && l.concept != found:
			alone = false
		}
	}
	if !alone || value.Element.Agent() && !v.surelyOrganization(value, found) {
		return 0
	}
	return found
}

// mayBeFalseFriend doubts a short word that is a label only in another language,
// if the concept has a label in the word's own: an English "gift" is no poison.
// Longer ones are mostly tagged with the wrong language.
func (v *Vocabulary) mayBeFalseFriend(value *Value, key []byte, c uint32) bool {
	const longest = 6
	if utf8.RuneCount(key) > longest {
		return false
	}
	for l := range v.labelsOf(c) {
		if sameLanguage(v.languages[l.language], value.Lang) {
			return true
		}
	}
	return false
}

func isAcronym(s string) bool {
	return len(s) <= 5 && s == strings.ToUpper(s) && s != strings.ToLower(s)
}

// isClassNumber tells a class number from a word, a year, a count, and a number of another classification.
func isClassNumber(value *Value, iri string) bool {
	text := value.Text
	if len(text) < 3 || !strings.ContainsAny(text, "0123456789") {
		return false
	}
	if scheme := strings.ToLower(value.Scheme); scheme != "" {
		iri = strings.ToLower(iri)
		return strings.Contains(iri, scheme) || scheme == "ddc" && strings.Contains(iri, "dewey")
	}
	return len(text) != 4 || text < "1000" || text > "2099" || strings.Trim(text, "0123456789") != ""
}

// surelyOrganization is what keeps a person from being linked by name alone.
func (v *Vocabulary) surelyOrganization(value *Value, c uint32) bool {
	traits, iri := v.concepts[c].traits, v.iri(c)
	if value.Person || traits&isPerson != 0 || strings.Contains(iri, "//orcid.org/") {
		return false
	}
	return value.Organization || traits&isOrganization != 0 || strings.Contains(iri, "//ror.org/") || namesOrganization(value.Text) ||
		value.Element == Publisher && !strings.Contains(Key(value.Text), " ")
}
