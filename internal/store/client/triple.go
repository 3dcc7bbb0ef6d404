package client

import (
	"fmt"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// AppendTriple appends a line that is valid in N-Triples, in Turtle and within
// an update, and that no store mistakes for something else.
func AppendTriple(line []byte, s rdf.Statement) []byte {
	for _, term := range [...]rdf.Term{s.Subject, s.Predicate, s.Object} {
		line = append(appendTerm(line, term), ' ')
	}
	return append(line, ".\n"...)
}

func appendTerm(line []byte, term rdf.Term) []byte {
	switch term.Kind() {
	case rdf.IRI:
		return append(append(append(line, '<'), term.Value()...), '>')
	case rdf.Blank:
		return appendLabel(append(line, "_:b"...), term.Value())
	}
	line = append(appendText(append(line, '"'), term.Value()), '"')
	if lang := term.Lang(); lang != "" {
		return append(append(line, '@'), lang...)
	}
	if datatype := term.Datatype(); datatype != ns.String {
		return appendTerm(append(line, "^^"...), datatype)
	}
	return line
}

// appendLabel keeps to letters and digits, which is all that older parsers take.
func appendLabel(line []byte, label string) []byte {
	const escape, digits = 'Z', "0123456789abcdef"
	for _, b := range []byte(label) {
		if 'a' <= b && b <= 'z' || '0' <= b && b <= '9' {
			line = append(line, b)
		} else {
			line = append(line, escape, digits[b>>4], digits[b&0xF])
		}
	}
	return line
}

// Virtuoso guesses the syntax from the content, and takes <html> for a web page.
var escaped = text.NewByteSet(func(b byte) bool { return b < ' ' || b == '"' || b == '\\' || b == '<' })

func appendText(line []byte, s string) []byte {
	for {
		i := escaped.Next(s, 0)
		if line = append(line, s[:i]...); i == len(s) {
			return line
		}
		switch b := s[i]; b {
		case '"', '\\':
			// SPARQL decodes \u before it parses, even after an escaped backslash.
			if line = append(line, '\\', b); b == '\\' && i+1 < len(s) && s[i+1]|0x20 == 'u' {
				i++
				line = fmt.Appendf(line, `\u%04X`, s[i])
			}
		case '\n':
			line = append(line, `\n`...)
		case '\r':
			line = append(line, `\r`...)
		default:
			line = fmt.Appendf(line, `\u%04X`, b)
		}
		s = s[i+1:]
	}
}
