package text

import (
	"bytes"
	"unicode/utf8"
	"unsafe"

	vector "github.com/segmentio/asm/utf8"
)

// Index is bytes.Index, and several times as fast for a word whose letters are common in a long text.
func Index(b []byte, word string) int {
	const block = 32
	at := 0
	for ; hasVectors && word != ""; at++ {
		if at += searchPair(b[at:], word[0], word[len(word)-1], len(word)-1); len(b)-at < len(word)+block {
			break
		}
		if string(b[at:at+len(word)]) == word {
			return at
		}
	}
	if found := bytes.Index(b[at:], []byte(word)); found >= 0 {
		return at + found
	}
	return -1
}

// IsUTF8 is utf8.ValidString, and faster for a long text.
func IsUTF8(s string) bool {
	if len(s) < 64 {
		return utf8.ValidString(s)
	}
	return vector.Valid(unsafe.Slice(unsafe.StringData(s), len(s)))
}
