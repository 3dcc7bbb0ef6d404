// Package text counts nouns, folds names, and escapes strings for JSON, Turtle and terminals.
package text

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Number spells 12345 as "12,345".
func Number(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count gives "1 record" or "1,200 records".
func Count(n int, noun string) string { return Number(n) + " " + Agree(n, noun, noun+"s") }

// PlainCount gives "1 record" or "1200 records".
func PlainCount(n int, noun string) string { return strconv.Itoa(n) + " " + Agree(n, noun, noun+"s") }

// Agree chooses the word that goes with a count.
func Agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// FoldCase puts a name in lower case, without its spaces and the marks that join its words.
func FoldCase(name, joiners string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune(joiners, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// Fold is FoldCase that also drops accents and invisible marks, and gives two
// Arabic letters their Persian form.
func Fold(name, joiners string) string {
	return FoldCase(strings.Map(func(r rune) rune {
		switch {
		case r == 'ي':
			return 'ی'
		case r == 'ك':
			return 'ک'
		case r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Cf):
			return -1
		}
		return r
	}, norm.NFD.String(name)), joiners)
}
