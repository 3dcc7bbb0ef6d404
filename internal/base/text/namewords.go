package text

import "unicode"

// NameWords splits the name of an element or a property at separators and capitals, into words in lower case.
func NameWords(name string) []string {
	var words []string
	var word []rune
	letters := []rune(name + " ")
	for i, r := range letters {
		separator := !unicode.IsLetter(r) && !unicode.IsDigit(r)
		starts := i > 0 && unicode.IsUpper(r) && (!unicode.IsUpper(letters[i-1]) || unicode.IsLower(letters[i+1]))
		if len(word) > 0 && (separator || starts) {
			words, word = append(words, string(word)), nil
		}
		if !separator {
			word = append(word, unicode.ToLower(r))
		}
	}
	return words
}
