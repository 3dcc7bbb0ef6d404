// Package people takes apart text that holds names with their identifiers and affiliations.
package people

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/split"
)

// Person is a person or an organization. It has a name, an identifier or both.
type Person struct {
	Name         string
	IDs          []ident.Identifier
	Affiliations []string

	// doubtful is set if the name is one of a list whose identifiers stand apart.
	doubtful bool
	// single is set if the notation is one that is used for a single name.
	single bool
}

// Inverted reports whether the name has the form "Family, Given".
func (p Person) Inverted() bool {
	return strings.Contains(p.Name, ",") && looksLikeName(p.Name) && !isOrganization(p.Name) && !isPlace(p.Name)
}

// Reading is what a text holds.
type Reading struct {
	People []Person
	// Unplaced are the identifiers that could belong to more than one name.
	Unplaced []ident.Identifier
	// Faults are those of identifiers. Such an identifier stays in the name.
	Faults []error
	// HadEmail is set if an e-mail address after a name was left out.
	HadEmail bool
}

// mark is what stands before a piece of text.
type mark uint8

const (
	semicolon mark = iota + 1 // before a further name, or a detail of the last one
	bar                       // before a further name or an identifier
	bars                      // LA Referencia's "|||", before a detail
	star                      // before a further name
)

var marksAndDigits = text.AnyOf(";|*0123456789")

// Plain reports, quickly, that Read would find nothing in text but a name.
func Plain(text string) bool {
	if !marksAndDigits.In(text) {
		return true
	}
	if text[0] >= '0' && text[0] <= '9' && IsNumber(text) {
		return false
	}
	digits, numbered, labelled := 0, false, false
	for i := range len(text) {
		b := text[i]
		if b < '0' || b > '9' {
			if b == ';' || b == '|' || b == '*' {
				return false
			}
			digits, labelled = 0, labelled || b == '/' || b == ':' || b == 'Q'
			continue
		}
		// Of numbers, a name has mostly years: "Lind, Oskar, 1901-1980".
		if digits++; digits > len("1901") || digits == 1 && b == '0' {
			return false
		}
		numbered = true
	}
	return !numbered || !labelled
}

// IsNumber reports whether text has digits and their punctuation, and nothing else.
func IsNumber(text string) bool {
	return strings.Trim(text, "0123456789.,-/ ") == "" && strings.ContainsAny(text, "0123456789")
}

// Read takes text apart. It reports false if text is one name, or a list of
// bare names with semicolons or bars, which are the readers' to divide.
func Read(text string) (Reading, bool) {
	if Plain(text) {
		return Reading{}, false
	}
	var r reader
	for before := mark(0); text != ""; {
		piece, next, rest := cut(text)
		for part := range strings.SplitSeq(piece, " * ") {
			r.piece(part, before)
			before = star
		}
		before, text = next, rest
	}
	r.settle()
	return r.Reading, r.found
}

// cut returns the text before the first semicolon or bar, that mark and the rest.
func cut(text string) (piece string, after mark, rest string) {
	piece, rest = split.Names(text)
	switch between := text[len(piece):]; {
	case strings.HasPrefix(between, "|||"):
		return piece, bars, between[len("|||"):]
	case strings.HasPrefix(between, "|"):
		return piece, bar, rest
	}
	return piece, semicolon, rest
}

type reader struct {
	Reading
	// found is set once there is more than bare names.
	found bool
}

func (r *reader) last() *Person {
	if len(r.People) == 0 {
		return nil
	}
	return &r.People[len(r.People)-1]
}

// piece reads the text between two marks: words and identifiers, in any number.
func (r *reader) piece(text string, before mark) {
	r.found = r.found || before == star || before == bars
	text, ids, rest := r.identifiers(text)
	switch last := r.last(); {
	case text != "":
		r.words(text, before)
	case len(ids) == 0:
	case rest != "" && (last == nil || before == star || len(last.IDs) > 0):
		// The identifier leads. With a further one after the name, it is not known which way they go.
		name, more, after := r.identifiers(rest)
		r.People = append(r.People, Person{Name: name, IDs: append(ids, more...), doubtful: len(more) > 0})
		r.unplace(after)
		return
	case last == nil || before == star || last.Name == "" || rest != "":
		r.People = append(r.People, Person{doubtful: rest != ""})
	default:
		// After "A; B" it may be the first of a list of identifiers.
		n := len(r.People)
		last.single, last.doubtful = true, last.doubtful || before != bars && n > 1 && len(r.People[n-2].IDs) == 0
	}
	for {
		if len(ids) > 0 {
			r.last().IDs = append(r.last().IDs, ids...)
		}
		if rest == "" {
			return
		}
		if text, ids, rest = r.identifiers(rest); text == "" {
			continue
		}
		if first, others, _ := strings.Cut(text, " "); is("and", first) {
			text = others
		} else if len(ids) == 0 && r.isAffiliation(text) {
			r.last().Affiliations = append(r.last().Affiliations, text)
			continue
		}
		r.People = append(r.People, Person{Name: text})
	}
}

// unplace reads the rest of a piece in which no identifier can be given to a name.
func (r *reader) unplace(text string) {
	for text != "" {
		p := Person{doubtful: true}
		p.Name, p.IDs, text = r.identifiers(text)
		r.People = append(r.People, p)
	}
}

// words takes text for a detail of the last person, or else for a further name.
func (r *reader) words(text string, before mark) {
	last := r.last()
	switch {
	case last == nil || last.Name == "" || before != semicolon && before != bars:
	case len(last.IDs) == 0 && strings.Trim(text, "0123456789-–? ") == "" && len(text) <= len("1900 – 1990"):
		last.Name += ", " + text // years of life
		r.found = true
		return
	case before == bars && !strings.Contains(text, " ") && strings.ContainsFunc(text, func(r rune) bool { return r == '@' || unicode.IsDigit(r) }):
		return // the repository's own key for the person
	case strings.Index(text, "@") > 0 && !strings.Contains(text, " "):
		r.HadEmail, r.found = true, true
		return
	case r.isAffiliation(text):
		last.Affiliations, r.found = append(last.Affiliations, text), true
		return
	}
	r.People = append(r.People, Person{Name: text})
}

func (r *reader) isAffiliation(text string) bool {
	last := r.last()
	// After "A; B" a body is the third of a list.
	if n := len(r.People); isOrganization(last.Name) || isAcronym(last.Name) || n > 1 && len(r.People[n-2].Affiliations)+len(r.People[n-2].IDs) == 0 {
		return false
	}
	if isOrganization(text) {
		return true
	}
	if len(last.Affiliations) > 0 && isPlace(text) {
		return true
	}
	// After "Family, Given" a further person would have a comma too, or capitals, or two words.
	return strings.Contains(last.Name, ",") && !strings.Contains(text, ",") &&
		(isAcronym(text) || !looksLikeName(text) && strings.Count(text, " ") != 1 || len(last.Affiliations) > 0 && !strings.Contains(text, " "))
}

const (
	opening = "([<{"
	closing = ")]>}"
)

// identifiers returns the words that text starts with, the identifiers after them and the rest.
func (r *reader) identifiers(text string) (words string, ids []ident.Identifier, rest string) {
	words = strings.TrimSpace(text)
	if !strings.ContainsFunc(text, func(r rune) bool { return r == '/' || r == ':' || unicode.IsDigit(r) }) {
		return words, nil, ""
	}
	for at := 0; at < len(text); {
		id, size := r.identifierAt(text[at:])
		if id.Kind == "" && len(ids) > 0 && !isFiller(text[at:at+size]) {
			return words, ids, text[at:]
		}
		if id.Kind != "" {
			if len(ids) == 0 {
				words = withoutLabel(text[:at])
			}
			ids, r.found = append(ids, id), true
		}
		at += size
	}
	return words, ids, ""
}

func isFiller(word string) bool {
	word = strings.Trim(word, opening+closing+" ,:.-–")
	return word == "" || is("label", word)
}

// identifierAt returns the identifier that text starts with, if any, and its length or else that of the first word.
func (r *reader) identifierAt(text string) (ident.Identifier, int) {
	const spacedISNI = len("0000 0001 2281 955X")
	if strings.HasPrefix(text, "0000 ") && len(text) >= spacedISNI {
		if id, _ := ident.Agent(text[:spacedISNI], ""); id.Kind != "" {
			return id, spacedISNI
		}
	}
	end := wordEnd(text, 1)
	if label := strings.TrimLeft(text[:end], opening); is("label", label) && end < len(text) {
		// The number may need its label: "GND 118540238".
		if id, _ := ident.Agent(strings.TrimRight(strings.TrimLeft(text[:wordEnd(text, end+1)], opening), closing+" ,"), ""); id.Kind != "" {
			return id, wordEnd(text, end+1)
		}
	}
	word := strings.TrimRight(text[:end], closing+" ,.")
	id, err := ident.Agent(word, "")
	if trimmed := strings.TrimLeft(word, opening); id.Kind == "" && trimmed != word {
		id, err = ident.Agent(trimmed, "")
	}
	if err != nil {
		r.Faults = append(r.Faults, err)
	}
	return id, end
}

// wordEnd finds the end of a word: after a space or a comma, or before a bracket.
func wordEnd(text string, from int) int {
	from = min(from, len(text))
	if text[from-1] == ' ' {
		return from
	}
	at := strings.IndexAny(text[from:], opening+" ,")
	switch {
	case at < 0:
		return len(text)
	case text[from+at] == ' ' || text[from+at] == ',':
		return from + at + 1
	}
	return from + at
}

// withoutLabel removes what leads from a name to its identifier, as in "Ada (ORCID iD:".
func withoutLabel(text string) string {
	for {
		text = strings.TrimRight(text, opening+" ,:-–")
		at := strings.LastIndexAny(text, opening+" ,") + 1
		if text == "" || !is("label", text[at:]) {
			return strings.TrimSpace(text)
		}
		text = text[:at]
	}
}

// settle takes away the identifiers that are not surely their name's.
func (r *reader) settle() {
	for i := range r.People {
		p := &r.People[i]
		var ids []ident.Identifier
		for _, id := range p.IDs {
			switch at := slices.IndexFunc(ids, func(other ident.Identifier) bool { return other.Kind == id.Kind }); {
			case id.Kind == ident.ROR && len(p.Affiliations) > 0: // it is the affiliation's
				p.Affiliations = append(p.Affiliations, id.IRI.Value())
			case at < 0:
				ids = append(ids, id)
			case ids[at] != id:
				ids, p.doubtful = append(ids, id), true
			}
		}
		p.IDs = ids
		isBody := len(ids) == 0 || ids[0].Kind == ident.ROR || ids[0].Kind != ident.ORCID && isOrganization(p.Name)
		if p.doubtful || !isBody && mayBeSeveral(p.Name, p.single) {
			r.Unplaced, p.IDs = append(r.Unplaced, ids...), nil
		}
	}
	r.People = slices.DeleteFunc(r.People, func(p Person) bool { return p.Name == "" && len(p.IDs) == 0 })
}
