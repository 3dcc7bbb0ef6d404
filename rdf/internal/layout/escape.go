package layout

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escaper escapes strings in the way that Turtle and JSON have in common.
type Escaper struct {
	// suspect marks the first byte of each character that is to be escaped.
	suspect [256]bool
	extra   string
}

// NewEscaper returns an Escaper for quotes, backslashes, control characters
// and the extra characters, which must be below U+10000.
func NewEscaper(extra string) *Escaper {
	e := &Escaper{extra: extra}
	for b := range ' ' {
		e.suspect[b] = true
	}
	for _, r := range "\"\\\x7f\u0080" + extra {
		e.suspect[string(r)[0]] = true
	}
	return e
}

// Append appends text, escaped but not quoted.
func (e *Escaper) Append(out []byte, text string) []byte {
	for {
		n := e.plainLength(text)
		out = append(out, text[:n]...)
		if n == len(text) {
			return out
		}
		r, size := utf8.DecodeRuneInString(text[n:])
		out, text = e.appendRune(out, r), text[n+size:]
	}
}

func (e *Escaper) plainLength(text string) int {
	for i := range len(text) {
		if e.suspect[text[i]] {
			return i
		}
	}
	return len(text)
}

func (e *Escaper) appendRune(out []byte, r rune) []byte {
	const hex = "0123456789ABCDEF"
	if i := strings.IndexRune("\"\\\n\r\t", r); i >= 0 {
		return append(out, '\\', `"\nrt`[i])
	}
	if unicode.IsControl(r) || strings.ContainsRune(e.extra, r) {
		return append(out, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
	}
	return utf8.AppendRune(out, r)
}
