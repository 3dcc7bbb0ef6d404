package people

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
)

//go:embed words.tsv
var wordTable string

type wordList struct {
	whole  map[string]bool
	starts text.Phrases
	ends   []string
}

var wordLists = sync.OnceValue(func() map[string]*wordList {
	lists := map[string]*wordList{}
	for line := range strings.Lines(wordTable) {
		if line[0] == '#' {
			continue
		}
		class, words, _ := strings.Cut(line, "\t")
		if lists[class] == nil {
			lists[class] = &wordList{whole: map[string]bool{}}
		}
		list := lists[class]
		for word := range strings.FieldsSeq(words) {
			if start, found := strings.CutSuffix(word, "*"); found {
				list.starts.Add(start)
			} else if end, found := strings.CutPrefix(word, "*"); found {
				list.ends = append(list.ends, end)
			} else {
				list.whole[word] = true
			}
		}
	}
	return lists
})

func is(class, word string) bool { return wordLists()[class].has(word) }

func (list *wordList) has(word string) bool {
	word = strings.TrimFunc(word, surroundsWord)
	var buffer [32]byte
	if lower := text.LowerInto(buffer[:0], word); lower != nil && !text.BeyondASCII.In(word) {
		return list.hasLower(string(lower))
	}
	return list.hasLower(strings.ToLower(word))
}

func (list *wordList) hasLower(word string) bool {
	return list.whole[word] || list.starts.Begin(word) || slices.ContainsFunc(list.ends, func(end string) bool { return strings.HasSuffix(word, end) })
}

func surroundsWord(r rune) bool {
	return (r|0x20 < 'a' || r|0x20 > 'z') && strings.ContainsRune(" .,:()[]\"“”«»0123456789", r)
}

func has(class, text string) bool {
	list := wordLists()[class]
	for word := range strings.FieldsSeq(text) {
		if list.has(word) {
			return true
		}
	}
	return false
}

// isOrganization passes over a family name that only looks like one, as in "Hospital, Janette Turner".
func isOrganization(text string) bool {
	if family, given, inverted := strings.Cut(text, ","); inverted && !strings.Contains(family, " ") && looksLikeName(given) && !has("country", given) {
		text = given
	}
	if words := slices.AppendSeq(make([]string, 0, 16), strings.FieldsSeq(text)); len(words) == 2 && is("surname", words[1]) {
		text = words[0]
	}
	return has("organization", text)
}

// isAcronym knows "CONICET" and "UNAM-IIB".
func isAcronym(text string) bool {
	return len(text) > 2 && !strings.ContainsAny(text, " ,.") && strings.ContainsFunc(text, unicode.IsUpper) && !strings.ContainsFunc(text, unicode.IsLower)
}

// isPlace knows "Colombia" and "Medellín, Colombia".
func isPlace(text string) bool {
	return is("country", strings.TrimSpace(text[strings.LastIndexByte(text, ',')+1:]))
}

// looksLikeName reports whether no word but a particle starts in lower case.
func looksLikeName(text string) bool {
	for word := range strings.FieldsSeq(text) {
		if first, _ := utf8.DecodeRuneInString(word); unicode.IsLower(first) && !is("particle", word) && !strings.ContainsFunc(word, unicode.IsUpper) {
			return false
		}
	}
	return strings.ContainsFunc(text, unicode.IsLetter)
}

// mayBeSeveral reports whether text may name more than one person. "García
// Márquez, Gabriel José" has the form of two names, and so counts as one only
// if the source's notation is that of a single name.
func mayBeSeveral(text string, single bool) bool {
	if has("and", text) || strings.Contains(text, " / ") {
		return true
	}
	var parts [][]string
	for part := range strings.SplitSeq(text, ",") {
		words := slices.DeleteFunc(strings.Fields(part), func(word string) bool {
			return is("suffix", word) || is("particle", word) || !strings.ContainsFunc(word, unicode.IsLetter)
		})
		if len(words) > 0 {
			parts = append(parts, words)
		}
	}
	if len(parts) != 2 {
		return len(parts) > 2
	}
	endsInInitial := func(words []string) bool {
		last := words[len(words)-1]
		return strings.HasSuffix(last, ".") || utf8.RuneCountInString(last) == 1
	}
	// "Smith J., Jones K." is two; "Cañizares Soto, Jorge E." is one.
	return !single && len(parts[0]) > 1 && len(parts[1]) > 1 && (endsInInitial(parts[0]) || !endsInInitial(parts[1]))
}
