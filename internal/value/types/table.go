package types

import (
	_ "embed"
	"iter"
	"maps"
	"strings"
	"sync"
	"unicode"

	"github.com/zeebo/xxh3"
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

// index is keyed by hash, as building it is a large part of a short run.
type index map[uint64]*Meaning

// table holds names by their letters, and again by the stems of their words.
type table struct{ names, stems, starts, ends index }

var ownWords = sync.OnceValue(func() *table {
	size := strings.Count(wordList, ", ")
	t := &table{make(index, size), make(index, size), index{}, index{}}
	for row := range rows(wordList) {
		meaning := meaningOf(row[0])
		for name := range strings.SplitSeq(row[2], ", ") {
			switch words := wordsOf(name); row[1] {
			case "starts":
				t.starts.add(stemsKey(words), &meaning)
			case "ends":
				t.ends.add(stemsKey(words), &meaning)
			default:
				t.add(words, &meaning)
			}
		}
	}
	return t
})

// allWords adds COAR's labels, which many runs never need.
var allWords = sync.OnceValue(func() *table {
	t := &table{names: maps.Clone(ownWords().names), stems: maps.Clone(ownWords().stems)}
	// COAR's other labels are looser than its preferred ones, and so give way to them.
	for _, kind := range [...]string{"prefLabel", "altLabel"} {
		labels := table{names: index{}, stems: index{}}
		for row := range rows(coarList) {
			if row[1] != kind {
				continue
			}
			concept := t.names.get(nameKey(wordsOf(row[0])))
			loose := concept
			loose.Usual = true
			for label := range strings.SplitSeq(row[2], ", ") {
				words, meaning := wordsOf(label), &concept
				if kind == "altLabel" && len(words) == 1 && concept.Term != 0 && t.stems.get(stemsKey(words)) != concept {
					meaning = &loose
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

func (t *table) add(words []string, meaning *Meaning) {
	if len(words) > 0 {
		t.names.add(nameKey(words), meaning)
		t.stems.add(stemsKey(words), meaning)
	}
}

func (x index) get(key uint64) Meaning {
	if meaning := x[key]; meaning != nil {
		return *meaning
	}
	return Meaning{}
}

// add gives a name with two meanings what they have in common.
func (x index) add(key uint64, meaning *Meaning) {
	switch old := x[key]; {
	case old == nil, Narrower(old.Term, meaning.Term):
	case Narrower(meaning.Term, old.Term):
		meaning = old
	case old.Term != meaning.Term || old.Status != meaning.Status:
		meaning = &Meaning{Known: true}
	case meaning.Usual:
		meaning = old
	}
	x[key] = meaning
}

func (x index) fill(from index) {
	for key, meaning := range from {
		if x[key] == nil {
			x[key] = meaning
		}
	}
}

func lookUp(words []string) Meaning {
	key := nameKey(words)
	if meaning := ownWords().names[key]; meaning != nil {
		return *meaning
	}
	if meaning := allWords().names[key]; meaning != nil {
		return *meaning
	}
	if meaning := allWords().stems.get(stemsKey(words)); meaning.Term != 0 {
		return meaning
	}
	name := strings.Join(words, "")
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

func nameKey(words []string) uint64  { return keyOf(words, func(word string) string { return word }) }
func stemsKey(words []string) uint64 { return keyOf(words, stem) }

func keyOf(words []string, form func(string) string) uint64 {
	joined := make([]byte, 0, 64)
	for _, word := range words {
		joined = append(joined, form(word)...)
	}
	return xxh3.Hash(joined)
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
