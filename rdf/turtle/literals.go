package turtle

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// literal reads a quoted string with its language or datatype.
func (r *Reader) literal() (rdf.Term, error) {
	text, err := r.quoted()
	if err != nil {
		return rdf.Term{}, err
	}
	next := r.skipBlanks()
	if !r.syntax.lineBased() {
		next = r.skipSpace()
	}
	switch {
	case next == '@':
		return r.tagged(text)
	case next == '^' && r.peek(1) == '^':
		r.pos += 2
		return r.typed(text)
	}
	return rdf.NewLiteral(text), nil
}

func (r *Reader) tagged(text string) (rdf.Term, error) {
	end := r.span(1, inLanguage)
	if end == 1 {
		return rdf.Term{}, r.errorAt(1, "expected a language tag, found %s", r.describe(1))
	}
	if bytes.Contains(r.ahead(1, end), []byte("--")) {
		return rdf.Term{}, r.errorAt(1, "%s", message.RDF12("a direction in a language tag"))
	}
	if tag := r.ahead(1, end); r.lastTag != string(tag) {
		r.lastTag = string(tag)
	}
	term, err := rdf.NewLangLiteral(text, r.lastTag)
	if err != nil {
		return rdf.Term{}, r.errorAt(1, "%v", err)
	}
	r.pos += end
	return term, nil
}

func (r *Reader) typed(text string) (rdf.Term, error) {
	if r.skipBlanks(); !r.syntax.lineBased() {
		r.skipSpace()
	}
	datatype, err := r.iri("a datatype IRI")
	if err != nil {
		return rdf.Term{}, err
	}
	term, err := rdf.NewTypedLiteral(text, datatype)
	if err != nil {
		return rdf.Term{}, r.errorAt(0, "%v", err)
	}
	return term, nil
}

// quoted reads a string in any of the four kinds of quotes.
func (r *Reader) quoted() (text string, err error) {
	quote, width := r.peek(0), 1
	if r.peek(1) == quote && r.peek(2) == quote && !r.syntax.lineBased() {
		width = 3
	}
	end, escaped, err := r.stringEnd(quote, width)
	if err != nil {
		return "", err
	}
	if !utf8.Valid(r.ahead(width, end)) {
		return "", r.notUTF8(width)
	}
	if !escaped {
		text = string(r.ahead(width, end))
	} else if text, err = r.unescape(width, end); err != nil {
		return "", err
	}
	if width == 1 {
		r.pos += end + width
	} else {
		r.advanceLines(end + width)
	}
	return text, nil
}

// stringEnd returns the offset of the closing quotes.
func (r *Reader) stringEnd(quote, width int) (end int, escaped bool, err error) {
	for n := width; ; n++ {
		n = r.span(n, inString)
		switch b := r.peek(n); {
		case b == quote && (width == 1 || r.peek(n+1) == quote && r.peek(n+2) == quote):
			return n, escaped, nil
		case b == '\\' && r.peek(n+1) != eof:
			escaped = true
			n++
		case b == eof:
			return 0, false, r.errorAt(0, "unterminated string: it begins here, and the input ends inside it")
		case width == 1 && (b == '\n' || b == '\r'):
			return 0, false, r.errorAt(0, `unterminated string: it begins here, and the line ends inside it (a line break is written \n)`)
		}
	}
}

// notUTF8 returns the error for the first bad byte from n on.
func (r *Reader) notUTF8(n int) error {
	for _, size := r.peekRune(n); size > 0; _, size = r.peekRune(n) {
		n += size
	}
	return r.errorAt(n, "%s", message.NotUTF8(byte(r.peek(n))))
}

// unescape returns the text between two offsets with its escapes replaced.
func (r *Reader) unescape(from, to int) (string, error) {
	var text strings.Builder
	text.Grow(to - from)
	for {
		plain, rest, found := bytes.Cut(r.ahead(from, to), []byte(`\`))
		text.Write(plain)
		if !found {
			return text.String(), nil
		}
		from += len(plain)
		c, size := decodeEscape(rest)
		if size == 0 {
			return "", r.errorAt(from, "invalid escape: %s", r.describe(from))
		}
		text.WriteRune(c)
		from += 1 + size
	}
}

// decodeEscape decodes what follows a backslash. The size is 0 if it is invalid.
func decodeEscape(text []byte) (c rune, size int) {
	if i := strings.IndexByte(`tbnrf"'\`, text[0]); i >= 0 {
		return rune("\t\b\n\r\f\"'\\"[i]), 1
	}
	switch text[0] {
	case 'u':
		size = 5
	case 'U':
		size = 9
	}
	if size == 0 || size > len(text) {
		return 0, 0
	}
	for _, b := range text[1:size] {
		// A bad digit sets every bit, but later digits must not shift those out.
		if c = c<<4 | rune(hexValue(int(b))); c < 0 {
			return 0, 0
		}
	}
	if !utf8.ValidRune(c) {
		return 0, 0
	}
	return c, size
}

// number reads a bare integer, decimal or double.
func (r *Reader) number() (rdf.Term, error) {
	start := r.signEnd(0)
	end, datatype := r.span(start, inDigits), ns.Integer
	if r.peek(end) == '.' && (isDigit(r.peek(end+1)) || end > start && r.exponentEnd(end+1) > 0) {
		end, datatype = r.span(end+1, inDigits), ns.Decimal
	}
	if end == start {
		return rdf.Term{}, r.expected("an object")
	}
	if n := r.exponentEnd(end); n > 0 {
		end, datatype = n, ns.Double
	}
	return r.bare(end, datatype), nil
}

func (r *Reader) bare(length int, datatype rdf.Term) rdf.Term {
	term := ns.Typed(string(r.ahead(0, length)), datatype)
	r.pos += length
	return term
}

func (r *Reader) signEnd(n int) int {
	if b := r.peek(n); b == '+' || b == '-' {
		return n + 1
	}
	return n
}

// exponentEnd returns where the exponent at n ends, or 0 if there is none.
func (r *Reader) exponentEnd(n int) int {
	if r.peek(n)|0x20 != 'e' {
		return 0
	}
	if n = r.signEnd(n + 1); !isDigit(r.peek(n)) {
		return 0
	}
	return r.span(n, inDigits)
}
