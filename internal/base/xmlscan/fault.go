package xmlscan

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/rdf"
)

// Fault is a breach of XML's rules that can be read past.
type Fault uint8

// The faults.
const (
	ControlCharacter Fault = iota
	InnerDeclaration
	HTMLEntity
	UnknownEntity
	BareAmpersand
	BareBracket
	UnquotedValue
	BadCharacter
)

// Repaired is told that a fault was read past count times, from a line on.
// Only UnknownEntity has a name.
type Repaired func(fault Fault, name string, line, count int)

// refusals are the words of a strict Scanner. It leaves control characters and
// the place of the XML declaration to its caller.
var refusals = map[Fault]string{
	UnknownEntity: "the entity &%s; is not declared in this file",
	BareAmpersand: `invalid XML: a "&" that starts no entity must be written &amp;`,
	BareBracket:   `invalid XML: a "<" that starts no tag must be written &lt;`,
	UnquotedValue: `invalid XML: expected the end of the tag, or an attribute such as name="value"`,
	BadCharacter:  "invalid XML: this reference names no character",
}

func (s *Scanner) repair(fault Fault, name string) {
	if !s.strict() {
		s.repaired(fault, name, s.Line(), 1)
	} else if words := refusals[fault]; words != "" && s.Fatal == nil {
		s.Fatal = s.Error(strings.Replace(words, "%s", Brief(name), 1))
	}
}

// Line returns the line on which the last token starts.
func (s *Scanner) Line() int { return s.lineAt(s.start) }

// Place returns the line, and if s is strict the column, of Raw()[i]. Successive
// calls must not go backwards. All of an entity's text has the place of its reference.
func (s *Scanner) Place(i int) (line, column int) {
	line = s.lineAt(s.first + i)
	return line, s.column + 1
}

// End returns the place of the last character that has been taken from the reader.
func (s *Scanner) End() (line, column int) {
	line = s.lineAt(len(s.buf))
	return line, max(1, s.column)
}

// TooLong returns the error for a value past the size limit.
func (s *Scanner) TooLong() error {
	if s.strict() {
		s.start = s.first
		return s.Error(limit.ValueSize.Exceeded("the value that starts here"))
	}
	return s.Error(limit.ValueSize.Exceeded("this value"))
}

// Error returns an [*rdf.SyntaxError] at the last token.
func (s *Scanner) Error(message string) error { return s.ErrorAt(s.Line(), message) }

// ErrorAt returns an [*rdf.SyntaxError] at a line.
func (s *Scanner) ErrorAt(line int, message string) error {
	err := &rdf.SyntaxError{Position: rdf.Position{File: s.file, Line: line}, Message: message}
	if s.strict() {
		err.Column = s.column + 1
	}
	return err
}

// Brief cuts a name from the input to a length fit for a message.
func Brief(name string) string {
	const maxLength = 80
	if len(name) <= maxLength {
		return name
	}
	return strings.ToValidUTF8(name[:maxLength], "") + "…"
}
