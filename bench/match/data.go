//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

var syllables = strings.Fields("ba ter in ol ge schaft lo mi an sto ric al phy en tur wis ka ne dro um ver ty se pol ar ion bu lin fa gra hel mo zen cu ist pre")

// word returns the invented word of a number.
func word(n int) (word string) {
	for n += len(syllables); n > 0; n /= len(syllables) {
		word += syllables[n%len(syllables)]
	}
	return word
}

// label returns a concept's label of a kind: a rare word, and up to two of which a few are very common.
func label(concept, kind int) string {
	random := rand.New(rand.NewPCG(uint64(concept), uint64(kind)))
	words := []string{word(random.IntN(400_000))}
	for range 1 + random.IntN(2) {
		words = append(words, word(random.IntN(1+random.IntN(1+random.IntN(30_000)))))
	}
	return strings.Join(words, " ")
}

func write(name string, fill func(w *bufio.Writer)) error {
	file, err := os.Create(filepath.Join(*folder, name))
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	fill(w)
	return errors.Join(w.Flush(), file.Close())
}

func generate() error {
	random := rand.New(rand.NewPCG(1, 2))
	// A catalogue uses some concepts far more than others.
	used := func() int { return random.IntN(1 + random.IntN(1+random.IntN(*concepts/4))) }
	table := func(rows int, subjects func(row int) string) func(*bufio.Writer) {
		return func(w *bufio.Writer) {
			fmt.Fprintln(w, "id,title,creator,subject,description,publisher,date,type,language,url,license")
			for i := range rows {
				fmt.Fprintf(w, "r%d,%s,\"%s, %s\",%s,%s %s.,Example Press,%d,Text,en,https://example.org/%[1]d,CC BY 4.0\n",
					i, label(i, 7), word(i%9000), word(i%300), subjects(i), label(i, 8), label(i, 9), 1950+i%70)
			}
		}
	}
	three := func(int) string { return label(used(), 0) + "; " + label(used(), 2) + "; " + label(used(), 5) }
	return errors.Join(
		write("concepts.ttl", func(w *bufio.Writer) {
			fmt.Fprintln(w, "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n@prefix : <https://vocabulary.example.org/subjects/> .")
			for c := range *concepts {
				fmt.Fprintf(w, ":c%d a skos:Concept ; skos:prefLabel %q@en, %q@de ; skos:altLabel %q@en ; skos:broader :c%d .\n", c, label(c, 0), label(c, 1), label(c, 2), c/10)
			}
		}),
		write("one.csv", table(1, three)),
		write("records.csv", table(*records, three)),
		write("open.csv", table(*distinct, func(row int) string { return label(row*7%*concepts, 0) + "es" })),
	)
}
