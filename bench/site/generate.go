//go:build unix

package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
)

// language is an invented vocabulary in one script.
type language struct {
	tag   string
	words []string
}

func newLanguage(random *rand.Rand, tag, consonants, vowels string, size int) language {
	letters := [2][]rune{[]rune(consonants), []rune(vowels)}
	t := language{tag: tag}
	for range size {
		word := make([]rune, 3+random.IntN(7))
		for i := range word {
			word[i] = letters[i%2][random.IntN(len(letters[i%2]))]
		}
		t.words = append(t.words, string(word))
	}
	return t
}

// generate writes a harvest of Dublin Core records whose words are as unevenly used as those of real text.
func generate(path string, records int) error {
	random := rand.New(rand.NewPCG(1, 2))
	const vocabulary = 100_000
	latin := newLanguage(random, "en", "bcdfghklmnprstvw", "aeiou", vocabulary)
	languages := []language{latin, latin, {"fr", latin.words}, newLanguage(random, "ru", "бвгдзклмнпрст", "аеиоуы", vocabulary), newLanguage(random, "fa", "بپتجدرزسشکگلمن", "اوی", vocabulary)}
	types := []string{"Text", "Text", "MovingImage", "StillImage", "Sound", "Dataset", "InteractiveResource", "worksheet"}
	licences := []string{"by/4.0", "by-sa/4.0", "by-nc/4.0", "by-nc-nd/3.0"}
	zipf := rand.NewZipf(random, 1.1, 4, vocabulary-1)

	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	out := bufio.NewWriter(file)
	fmt.Fprintln(out, `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"><ListRecords>`)
	for i := range records {
		t := languages[random.IntN(len(languages))]
		text := func(element string, times, length int) {
			for range times {
				words := make([]string, length)
				for w := range words {
					words[w] = t.words[zipf.Uint64()]
				}
				fmt.Fprintf(out, "<dc:%s xml:lang=%q>%s</dc:%[1]s>\n", element, t.tag, strings.Join(words, " "))
			}
		}
		fmt.Fprintf(out, "<record><header><identifier>oai:example.org:%d</identifier></header><metadata><oai_dc:dc>\n", i)
		text("title", 1, 3+random.IntN(7))
		text("creator", 1+random.IntN(3), 2)
		text("subject", 3, 1)
		text("description", 1, 20+random.IntN(60))
		text("publisher", 1, 3)
		fmt.Fprintf(out, "<dc:date>%d-%02d-%02d</dc:date><dc:type>%s</dc:type><dc:format>application/pdf</dc:format><dc:language>%s</dc:language>\n",
			2025-int(random.ExpFloat64()*7), 1+random.IntN(12), 1+random.IntN(28), types[random.IntN(len(types))], t.tag)
		fmt.Fprintf(out, "<dc:identifier>doi:10.5072/%d</dc:identifier><dc:relation>https://doi.org/10.5072/%d</dc:relation>\n", i, random.IntN(records))
		fmt.Fprintf(out, "<dc:rights>https://creativecommons.org/licenses/%s/</dc:rights></oai_dc:dc></metadata></record>\n", licences[random.IntN(len(licences))])
	}
	fmt.Fprintln(out, "</ListRecords></OAI-PMH>")
	return out.Flush()
}
