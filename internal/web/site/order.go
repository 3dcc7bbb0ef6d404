package site

import (
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/web/site/search"
	"github.com/lodpress/lodpress/internal/web/words"
)

// persianOrder moves the letters that Unicode has in other places than the Persian alphabet.
var persianOrder = strings.NewReplacer("پ", "ب\xff", "چ", "ج\xff", "ژ", "ز\xff", "ک", "ك", "گ", "ك\xff", "و", "ن\xff")

// sortKey puts titles in order as their bytes, with "Plate 9" before "Plate 10".
func sortKey(title string, in *words.Language) string {
	const maxLength, maxDigits = 64, 9
	rest := strings.TrimLeftFunc(search.Fold(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if in.Speaks("fa") {
		rest = persianOrder.Replace(rest)
	}
	key := make([]byte, 0, 2*maxLength)
	for rest != "" && len(key) < maxLength {
		digits := 0
		for digits < len(rest) && '0' <= rest[digits] && rest[digits] <= '9' {
			digits++
		}
		if digits == 0 {
			key, rest = append(key, rest[0]), rest[1:]
			continue
		}
		// A number starts with its length, which is itself a digit and so sorts as one.
		number := strings.TrimLeft(rest[:digits], "0")
		key, rest = append(append(key, '0'+byte(min(len(number), maxDigits))), number...), rest[digits:]
	}
	return string(key)
}
