package match

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Key returns what is the same for strings that differ only in case,
// punctuation, spacing and Unicode form. Accents and symbols count.
func Key(s string) string { return string(appendKey(make([]byte, 0, 64), s)) }

func appendKey(key []byte, s string) []byte {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			s = cases.Fold().String(norm.NFKC.String(s))
			break
		}
	}
	start, gap := len(key), false
	for _, r := range s {
		switch {
		case 'A' <= r && r <= 'Z':
			r += 'a' - 'A'
		case 'a' <= r && r <= 'z':
		case r == '#' && !gap && len(key) > start: // C# is not C
		case unicode.IsSpace(r) || unicode.IsPunct(r):
			gap = true
			continue
		case r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r):
			continue
		}
		if gap && len(key) > start {
			key = append(key, ' ')
		}
		key, gap = utf8.AppendRune(key, r), false
	}
	return key
}

var withoutUmlauts = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u", "ø", "o", "ł", "l", "æ", "a", "œ", "o")

// bareWords returns the words of a string without their accents, however those are spelled.
func bareWords(s string) []string {
	words := strings.Fields(Key(s))
	for i, word := range words {
		if len(word) != utf8.RuneCountInString(word) {
			word = text.Fold(word, "")
		}
		words[i] = withoutUmlauts.Replace(word)
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// Family returns what the spellings of one name or term have in common.
// "Müller, Anna", "Anna Mueller" and "Muller, A. (1950-)" are of one family.
func Family(e Element, s string) string {
	if !e.Agent() || namesOrganization(s) {
		words := bareWords(s)
		for i := range words {
			words[i] = stem(words[i])
		}
		slices.Sort(words)
		return strings.Join(words, " ")
	}
	s, _, _ = strings.Cut(s, "(")
	surname, given, _ := strings.Cut(s, ",")
	last, first := nameWords(surname), nameWords(given)
	switch n := len(last); {
	case n == 0:
		return Key(s)
	case len(first) > 0:
	case n == 1:
		return last[0]
	case len(last[n-1]) == 1: // Muller A
		last, first = last[:1], last[1:]
	default:
		first = last
	}
	initial, _ := utf8.DecodeRuneInString(first[0])
	return last[len(last)-1] + " " + string(initial)
}

func nameWords(s string) []string {
	return slices.DeleteFunc(bareWords(s), func(word string) bool {
		return word[0] <= '9' || word == "dr" || word == "prof" || word == "jr"
	})
}

// organizationWords are parts of words that no person's name has.
var organizationWords = strings.Fields(`universi universität institut bibliot librar museum archiv ministr ministe verlag
	publish éditions ediciones editorial society société sociedad associat asociaci foundation fondation fundaci stiftung
	hochschul college academy akademie académie council department gesellschaft gmbh agency committee университет институт`)

// namesOrganization looks only at the name itself, since an affiliation may follow it.
func namesOrganization(name string) bool {
	if end := strings.IndexAny(name, ",;(["); end >= 0 {
		name = name[:end]
	}
	name = strings.ToLower(name)
	return slices.ContainsFunc(organizationWords, func(word string) bool { return strings.Contains(name, word) })
}
