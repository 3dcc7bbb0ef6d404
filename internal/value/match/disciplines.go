package match

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

//go:embed disciplines.tsv
var disciplinesTable string

// disciplinesByStem gives the names of the fields of study that a word points to.
var disciplinesByStem = sync.OnceValue(func() map[string][]string {
	byStem := map[string][]string{}
	for line := range strings.Lines(disciplinesTable) {
		names, words, found := strings.Cut(line, "\t")
		if !found {
			continue
		}
		// A name of one word points to the others, which serves a vocabulary in the other language.
		for name := range strings.SplitSeq(names, ", ") {
			if !strings.Contains(name, " ") {
				words += " " + name
			}
		}
		for _, word := range bareWords(words) {
			if key := stem(word); !slices.Contains(byStem[key], names) {
				byStem[key] = append(byStem[key], names)
			}
		}
	}
	return byStem
})

// maxDisciplines bounds the further searches for one string.
const maxDisciplines = 3

// disciplinesOf returns the fields that the words point to, the last word's first.
// A long word that is not in the table may be a compound that ends in one that is.
func disciplinesOf(parts [][]string) (fields []string) {
	const shortestEnd = 5
	for _, word := range slices.Backward(slices.Concat(parts...)) {
		key := stem(word)
		found := disciplinesByStem()[key]
		for start := 4; found == nil && start <= len(key)-shortestEnd; start++ {
			found = disciplinesByStem()[key[start:]]
		}
		for _, names := range found {
			if len(fields) < maxDisciplines && !slices.Contains(fields, names) {
				fields = append(fields, names)
			}
		}
	}
	return fields
}
