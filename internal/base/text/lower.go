package text

import "strings"

var mayBeCapital = NewByteSet(func(b byte) bool { return 'A' <= b && b <= 'Z' || b > '~' })

// Lower is strings.ToLower, and faster for a text with no capitals, as most addresses are.
func Lower(s string) string {
	if mayBeCapital.In(s) {
		return strings.ToLower(s)
	}
	return s
}

// LowerInto puts text in the buffer with its ASCII letters in lower case, to look
// it up without taking memory. It returns nil for a text that does not fit.
func LowerInto(buffer []byte, text string) []byte {
	if len(text) > cap(buffer) {
		return nil
	}
	buffer = buffer[:len(text)]
	for i := range len(text) {
		if buffer[i] = text[i]; 'A' <= text[i] && text[i] <= 'Z' {
			buffer[i] += 'a' - 'A'
		}
	}
	return buffer
}

// Words is a set of words in lower case.
type Words map[string]bool

// NewWords takes words with white space between them.
func NewWords(list string) Words {
	words := make(Words, strings.Count(list, " ")+1)
	for word := range strings.FieldsSeq(list) {
		words[word] = true
	}
	return words
}

// Has reports whether a word is in the set, whatever its case.
func (w Words) Has(word string) bool {
	var buffer [32]byte
	if lower := LowerInto(buffer[:0], word); lower != nil && !BeyondASCII.In(word) {
		return w[string(lower)]
	}
	return w[strings.ToLower(word)]
}
