package layout

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/lodpress/lodpress/rdf"
)

// Check returns an error for the first statement that RDF does not allow.
func Check(statements []rdf.Statement) error {
	for i := range statements {
		s := &statements[i]
		var fault string
		switch subject := s.Subject.Kind(); {
		case subject != rdf.IRI && subject != rdf.Blank:
			fault = "its subject is not an IRI or a blank node"
		case s.Predicate.Kind() != rdf.IRI:
			fault = "its predicate is not an IRI"
		case s.Object.IsZero():
			fault = "it has no object"
		case s.Graph.Kind() == rdf.Literal:
			fault = "its graph is named by a literal"
		default:
			continue
		}
		return Refuse(s, fault)
	}
	return nil
}

// AllTriples reports whether the statements pass Check, and none is in a named graph.
func AllTriples(statements []rdf.Statement) bool {
	for i := range statements {
		s := &statements[i]
		if subject := s.Subject.Kind(); subject != rdf.IRI && subject != rdf.Blank || s.Predicate.Kind() != rdf.IRI || s.Object.IsZero() || !s.Graph.IsZero() {
			return false
		}
	}
	return true
}

// Refuse returns the error for a statement that cannot be written.
func Refuse(s *rdf.Statement, fault string) error {
	if place := s.Position.String(); place != "" {
		return fmt.Errorf("%s: cannot write %s: %s", place, s, fault)
	}
	return fmt.Errorf("cannot write %s: %s", s, fault)
}

const flushSize = 64 << 10

var errClosed = errors.New("the writer is closed")

// Output is a writer's memory: a buffer that it appends to directly, and its Grouper.
type Output struct {
	To    io.Writer
	Bytes []byte
	*Grouper
	// Err is the first write error. Nothing is written after it.
	Err error
}

// spareOutputs serve the many small documents of a site.
var spareOutputs sync.Pool

// NewOutput returns an empty buffer in front of w.
func NewOutput(w io.Writer) Output {
	if spare, ok := spareOutputs.Get().(*Output); ok {
		return Output{To: w, Bytes: spare.Bytes, Grouper: spare.Grouper}
	}
	return Output{To: w, Grouper: new(Grouper)}
}

// Full reports whether it is time to Flush.
func (o *Output) Full() bool { return len(o.Bytes) >= flushSize }

// Add appends text.
func (o *Output) Add(text string) { o.Bytes = append(o.Bytes, text...) }

// Flush writes and empties the buffer.
func (o *Output) Flush() {
	if o.Err == nil && len(o.Bytes) > 0 {
		var n int
		if n, o.Err = o.To.Write(o.Bytes); o.Err == nil && n < len(o.Bytes) {
			o.Err = io.ErrShortWrite
		}
	}
	o.Bytes = o.Bytes[:0]
}

// Close calls finish and flushes, the first time only, and makes later writes fail.
func (o *Output) Close(finish func()) error {
	if errors.Is(o.Err, errClosed) {
		return nil
	}
	finish()
	if o.Flush(); o.Err != nil {
		return o.Err
	}
	o.forgetSpellings()
	spareOutputs.Put(&Output{Bytes: o.Bytes, Grouper: o.Grouper})
	*o = Output{Err: errClosed}
	return nil
}
