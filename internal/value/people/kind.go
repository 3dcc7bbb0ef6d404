package people

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Kind is what a name shows its bearer to be. The zero Kind is that of a name that leaves it open.
type Kind uint8

// The kinds.
const (
	Individual Kind = iota + 1
	Body
)

// KindOf tells a person from an organization by the name alone. A person has
// the inverted form, initials, a title, or a known given name first. An organization
// has a word such as "university".
func KindOf(name string) Kind {
	head, _, _ := strings.Cut(name, " (")
	first, _, qualified := strings.Cut(head, ",")
	switch {
	case has("occupation", head):
		return 0
	case !isOrganization(name) && !has("body", name):
	case (qualified || head != name) && !has("organization", first) && !has("body", first) && (qualified || startsAsPerson(first)):
		return 0 // it may be a person with an affiliation
	default:
		return Body
	}
	head = strings.TrimRight(head, "0123456789-–?, ") // the years of a life
	family, given, inverted := strings.Cut(head, ",")
	if !looksLikeName(head) || mayBeSeveral(head, true) || strings.ContainsAny(head, "0123456789:;/@") || len(strings.Fields(head)) > 6 {
		return 0
	}
	if startsAsPerson(head) || endsAsPerson(head) || inverted && len(strings.Fields(family)) <= 3 && !has("country", given) && (startsAsPerson(given+" "+family) || !isAcronym(strings.TrimSpace(given))) {
		return Individual
	}
	return 0
}

func startsAsPerson(name string) bool {
	words := slices.DeleteFunc(strings.Fields(name), func(word string) bool { return is("suffix", word) })
	if len(words) < 2 {
		return false
	}
	first, _, _ := strings.Cut(words[0], "-")
	return isInitials(first) || is("given", first) || is("given", text.Fold(first, "")) || is("title", strings.Fields(name)[0])
}

// endsAsPerson knows "Okafor N.C." and a patronymic.
func endsAsPerson(name string) bool {
	words := strings.Fields(name)
	return len(words) > 1 && len(words) < 4 && (isInitials(words[len(words)-1]) || is("patronymic", words[len(words)-1]))
}

func isInitials(word string) bool {
	letter, size := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(letter) && strings.HasPrefix(word[size:], ".") && !is("abbreviation", word)
}

// MayBePerson reports whether a name has the form of a person's: a few words with capitals.
func MayBePerson(name string) bool {
	return looksLikeName(name) && strings.Contains(name, " ") && !has("and", name) || !strings.ContainsFunc(name, unicode.IsUpper)
}

// IsNobody reports whether name only says that there is none, as "Unknown" and "[s.n.]" do.
func IsNobody(name string) bool {
	if strings.Contains(name, ", ") {
		return false
	}
	var buffer [32]byte
	phrase := text.LowerInto(buffer[:0], strings.TrimRight(strings.TrimPrefix(name, "["), "]."))
	for i, b := range phrase {
		if b == ' ' {
			phrase[i] = '_'
		}
	}
	return wordLists()["nobody"].whole[string(phrase)]
}
