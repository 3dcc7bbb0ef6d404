package collection

import (
	"strings"
	"unsafe"

	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/rdf"
)

// Spool is a temporary file that holds what a build cannot keep in memory.
// The zero Spool is empty. While nothing appends, any goroutine may read.
type Spool struct {
	file tempfile.File
	// held is the whole file after Hold.
	held []byte
}

// Span is a stretch of a Spool.
type Span struct {
	offset int64
	length int
}

// Append stores data.
func (s *Spool) Append(data []byte) (Span, error) {
	span := Span{s.file.Size(), len(data)}
	_, err := s.file.Write(data)
	return span, err
}

// Read returns what was stored in the spans, joined.
func (s *Spool) Read(spans ...Span) (string, error) {
	size := 0
	for _, span := range spans {
		size += span.length
	}
	data := make([]byte, 0, size)
	for _, span := range spans {
		if end := span.offset + int64(span.length); end <= int64(len(s.held)) {
			data = append(data, s.held[span.offset:end]...)
			continue
		}
		if _, err := s.file.ReadAt(data[len(data):len(data)+span.length], span.offset); err != nil {
			return "", err
		}
		data = data[:len(data)+span.length]
	}
	return unsafe.String(unsafe.SliceData(data), size), nil // nothing else has the bytes
}

// Hold takes the start of the file into memory, where many short spans are to be read.
func (s *Spool) Hold(most int64) error {
	s.held = make([]byte, min(s.file.Size(), most))
	_, err := s.file.ReadAt(s.held, 0)
	return err
}

// Close removes the file.
func (s *Spool) Close() { s.file.Close() }

// detach copies a term's text, so that keeping the term does not keep the input that it was cut from.
func detach(term rdf.Term) rdf.Term {
	text := strings.Clone(term.Value())
	switch term.Kind() {
	case rdf.IRI:
		term, _ = rdf.NewIRI(text)
	case rdf.Blank:
		term, _ = rdf.NewBlank(text)
	case rdf.Literal:
		term, _ = rdf.NewLangLiteral(text, term.Lang())
	}
	return term
}
