package types

import (
	_ "embed"
	"iter"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	//go:embed words.tsv
	wordList string
	//go:embed coar.tsv
	coarList string
)

type index map[string]Meaning

// table holds names by their letters, and again by the stems of their words.
type table struct{ names, stems, starts, ends index }

var tables = sync.OnceValue(func() *table {
	t := &table{index{}, index{}, index{}, index{}}
	for row := range rows(wordList) {
		meaning := meaningOf(row[0])
		for name := range strings.SplitSeq(row[2], ", ") {
			switch words := wordsOf(name); row[1] {
			case "starts":
				t.starts.add(stems(words), meaning)
			case "ends":
				t.ends.add(stems(words), meaning)
			default:
				t.add(words, meaning)
			}
		}
	}
	// COAR's other labels are looser than its preferred ones, and so give way to them.
	for _, kind := range [...]string{"prefLabel", "altLabel"} {
		labels := table{names: index{}, stems: index{}}
		for row := range rows(coarList) {
			if row[1] != kind {
				continue
			}
			concept := t.names[strings.Join(wordsOf(row[0]), "")]
			for label := range strings.SplitSeq(row[2], ", ") {
				words, meaning := wordsOf(label), concept
				if kind == "altLabel" && len(words) == 1 && meaning.Term != 0 && t.stems[stems(words)] != meaning {
					meaning.Usual = true
				}
				labels.add(words, meaning)
			}
		}
		t.names.fill(labels.names)
		t.stems.fill(labels.stems)
	}
	return t
})

func rows(list string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for line := range strings.Lines(list) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(strings.Split(line, "\t")) {
				return
			}
		}
	}
}

func meaningOf(cell string) Meaning {
	if strings.Contains(cell, ":") {
		return Meaning{Known: true, Status: rdf.MustIRI(cell)}
	}
	label, usual := strings.CutSuffix(cell, "?")
	term, _ := vocab.ParseResourceType(label)
	return Meaning{Known: true, Term: term, Usual: usual}
}

func (t *table) add(words []string, meaning Meaning) {
	if len(words) > 0 {
		t.names.add(strings.Join(words, ""), meaning)
		t.stems.add(stems(words), meaning)
	}
}

// add gives a name with two meanings what they have in common.
func (x index) add(name string, meaning Meaning) {
	switch old, taken := x[name]; {
	case !taken, Narrower(old.Term, meaning.Term):
	case Narrower(meaning.Term, old.Term):
		meaning = old
	case old.Term == meaning.Term && old.Status == meaning.Status:
		meaning.Usual = meaning.Usual && old.Usual
	default:
		meaning = Meaning{Known: true}
	}
	x[name] = meaning
}

func (x index) fill(from index) {
	for name, meaning := range from {
		if _, taken := x[name]; !taken {
			x[name] = meaning
		}
	}
}

func lookUp(words []string) Meaning {
	t := tables()
	name := strings.Join(words, "")
	if meaning, found := t.names[name]; found {
		return meaning
	}
	if meaning := t.stems[stems(words)]; meaning.Term != 0 {
		return meaning
	}
	// The labels of VA.2 itself, in the plural.
	for _, singular := range [...]string{name, strings.TrimSuffix(name, "s"), strings.TrimSuffix(name, "ها")} {
		if term, ok := vocab.ParseResourceType(singular); ok {
			return Meaning{Known: true, Term: term}
		}
	}
	return Meaning{}
}

// wordsOf returns the words in lower case, without accents or leading numbers such as "1.01".
func wordsOf(text string) []string {
	words := strings.Fields(strings.Map(func(r rune) rune {
		switch r = unicode.ToLower(r); {
		case r == 'ı':
			return 'i'
		case r == 'ς':
			return 'σ'
		case r == 'ي':
			return 'ی'
		case r == 'ك':
			return 'ک'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return r
		case unicode.IsMark(r) || r == '\u200c':
			return -1
		}
		return ' '
	}, norm.NFD.String(text)))
	for len(words) > 1 && len(words[0]) <= 2 && strings.Trim(words[0], "0123456789") == "" {
		words = words[1:]
	}
	return words
}

func stems(words []string) string {
	var joined strings.Builder
	for _, word := range words {
		joined.WriteString(stem(word))
	}
	return joined.String()
}

// stem makes a word and its regular plural the same.
func stem(word string) string {
	if len(word) < 4 {
		return word
	}
	if rest, found := strings.CutSuffix(word, "ies"); found {
		return rest + "i"
	}
	word = strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(word, "ها"), "s"), "e")
	if rest, found := strings.CutSuffix(word, "y"); found {
		return rest + "i"
	}
	return word
}
