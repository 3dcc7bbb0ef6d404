package collection

import (
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/rdf"
)

// Spool is a temporary file that holds what a build cannot keep in memory.
// The zero Spool is empty. While nothing appends, any goroutine may read.
type Spool struct{ file tempfile.File }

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
	buffer := readBuffers.Get().(*[]byte)
	defer readBuffers.Put(buffer)
	*buffer = (*buffer)[:0]
	for _, span := range spans {
		start := len(*buffer)
		*buffer = slices.Grow(*buffer, span.length)[:start+span.length]
		if _, err := s.file.ReadAt((*buffer)[start:], span.offset); err != nil {
			return "", err
		}
	}
	return string(*buffer), nil
}

var readBuffers = sync.Pool{New: func() any { return new([]byte) }}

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
