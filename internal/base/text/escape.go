package text

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Sets of characters for NewEscaper.
const (
	// HighControls are the control characters from U+007F up.
	HighControls = "\x7f\u0080\u0081\u0082\u0083\u0084\u0085\u0086\u0087\u0088\u0089\u008a\u008b\u008c\u008d\u008e\u008f" +
		"\u0090\u0091\u0092\u0093\u0094\u0095\u0096\u0097\u0098\u0099\u009a\u009b\u009c\u009d\u009e\u009f"
	// Steering are those, and the characters that break or reorder a line.
	// Joiners, which Persian needs, are not among them.
	Steering = HighControls + "\u2028\u2029\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
	// Short are the characters that have a short escape in both Turtle and JSON.
	Short = "\"\\\n\r\t"
)

// Escaper escapes strings in the way that Turtle and JSON have in common.
type Escaper struct {
	// suspect marks the first byte of each character that is to be escaped.
	suspect ByteSet
	escapes map[rune]string
}

// NewEscaper returns an Escaper that gives the short characters, which are some
// of Short, their short escape. It writes the others below U+0020, and the long
// ones, in the format `\u%04X` or `\u%04x`.
func NewEscaper(short, long, format string) *Escaper {
	e := &Escaper{escapes: map[rune]string{}}
	for r := range ' ' {
		long += string(r)
	}
	for _, r := range long + short {
		e.suspect.add(string(r)[0])
		e.escapes[r] = fmt.Sprintf(format, r)
	}
	for _, r := range short {
		e.escapes[r] = `\` + string(`"\nrt`[strings.IndexRune(Short, r)])
	}
	return e
}

// Append appends s, escaped but not quoted.
func (e *Escaper) Append(out []byte, s string) []byte {
	done := 0
	for at := e.suspect.Next(s, 0); at < len(s); at = e.suspect.Next(s, at+1) {
		r, size := utf8.DecodeRuneInString(s[at:])
		if escape, ok := e.escapes[r]; ok {
			out, done = append(append(out, s[done:at]...), escape...), at+size
		}
	}
	return append(out, s[done:]...)
}

// Quote appends s, escaped and in double quotes.
func (e *Escaper) Quote(out []byte, s string) []byte {
	return append(e.Append(append(out, '"'), s), '"')
}

var terminal = NewEscaper("\n\r\t", Steering, `\u%04X`)

func steers(r rune) bool { return r < ' ' || r > '~' && terminal.escapes[r] != "" }

// Visible makes a value one line that cannot steer a terminal, by spelling out what could.
func Visible(value string) string {
	if value = strings.ToValidUTF8(value, "\uFFFD"); !strings.ContainsFunc(value, steers) {
		return value
	}
	return string(terminal.Append(nil, value))
}

// Harmless keeps a message's lines and tabs, and replaces whatever else could steer a terminal.
func Harmless(message string) string {
	return strings.Map(func(r rune) rune {
		if steers(r) && r != '\n' && r != '\t' {
			return utf8.RuneError
		}
		return r
	}, message)
}
