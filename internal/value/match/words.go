package match

import (
	"strings"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"
	"github.com/blevesearch/snowballstem/german"
	"github.com/blevesearch/snowballstem/russian"
)

// stem takes off a word's endings. The language of a catalogue's keywords is
// seldom known, so every word of a script is treated alike.
func stem(word string) string {
	env := snowballstem.NewEnv(word)
	if word[0] == "а"[0] || word[0] == "я"[0] {
		russian.Stem(env)
		return env.Current()
	}
	english.Stem(env)
	env.SetCurrent(env.Current())
	german.Stem(env)
	return env.Current()
}

// smallWord is what a word that names no topic does in a label.
type smallWord uint8

const (
	filler smallWord = iota + 1
	divider
	excluder
)

var smallWords = func() map[string]smallWord {
	words := map[string]smallWord{}
	for kind, list := range [...]string{
		filler:   "the of for in on to with as general der die das des fur im mit als zur von allgemein allgemeine allgemeines de du la le les del",
		divider:  "and or und oder et ou including incl einschl",
		excluder: "without except excluding excl not ohne nicht ausser sauf",
	} {
		for word := range strings.FieldsSeq(list) {
			words[word] = smallWord(kind)
		}
	}
	return words
}()

// maxWords is how many words of a string are looked at.
const maxWords = 40

var dashes = strings.NewReplacer(" - ", ",", "--", ",", ". ", ",")

// partsOf divides a label such as "Geology/Palaeontology (without mining)"
// into the things that it names, each as its bare words.
func partsOf(label string) (parts [][]string) {
	count := 0
	for piece := range strings.FieldsFuncSeq(dashes.Replace(label), func(r rune) bool {
		return strings.ContainsRune(",;:/()[]&>|", r)
	}) {
		var part []string
	words:
		for _, word := range bareWords(piece) {
			switch kind := smallWords[word]; {
			case kind == excluder && count > 0, count == maxWords:
				break words
			case kind == divider && len(part) > 0:
				parts, part = append(parts, part), nil
			case kind == 0 || kind == excluder:
				part = append(part, word)
				count++
			}
		}
		if len(part) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// cognates evens out how European languages spell the same learned word.
var cognates = strings.NewReplacer("ph", "f", "th", "t", "ch", "ch", "c", "k", "z", "k", "y", "i", "ll", "l", "mm", "m")

// eachFeature passes on what a word is compared by: its stem, its beginning,
// and every three letters in a row. The last find the parts of a compound.
func eachFeature(word string, use func(feature string)) {
	use("=" + cognates.Replace(stem(word)))
	word = " " + cognates.Replace(word) + " "
	starts := make([]int, 0, 32)
	for i := range word {
		starts = append(starts, i)
	}
	starts = append(starts, len(word))
	for i := range len(starts) - 3 {
		use(word[starts[i]:starts[i+3]])
	}
	for _, length := range [...]int{5, 7} {
		if length < len(starts) {
			use(word[:starts[length]])
		}
	}
}
