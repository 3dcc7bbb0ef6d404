package text

import (
	"bytes"
	"encoding/binary"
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
	if s = s[BeyondASCII.Next(s, 0):]; len(s) < 64 {
		return utf8.ValidString(s)
	}
	return vector.Valid(unsafe.Slice(unsafe.StringData(s), len(s)))
}

// RoughHash goes by the length and the last bytes, in which IRIs mostly differ. Its high bits are the best.
func RoughHash(s string) uint32 {
	end := uint64(len(s))
	if len(s) >= 8 {
		end += binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(s[len(s)-8:]), 8))
	} else if s != "" {
		end += uint64(s[0])<<8 + uint64(s[len(s)-1])<<16
	}
	return uint32(end * 0x9e3779b97f4a7c15 >> 32)
}
