package turtle

import (
	"io"
	"slices"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/blank"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// ReadOptions are the settings of a Reader. The zero value reads Turtle.
type ReadOptions struct {
	Syntax Syntax
	// Name is what positions and errors call the input.
	Name string
	// Base resolves relative IRIs until the document sets its own. Without a
	// base, a relative IRI is an error.
	Base string
	// BlankPrefix starts every blank node label, which keeps the blank nodes
	// of different documents apart.
	BlankPrefix string
}

// Reader reads statements in document order. Its memory does not grow with
// the input.
//
// Blank nodes without a label are called genid1, genid2 and so on. Written
// labels are kept, except that one that starts with "genid" gains a "_".
type Reader struct {
	scanner
	syntax      Syntax
	base        string
	prefixes    []rdf.Prefix
	prefixIndex map[string]int
	blanks      blank.Labels
	invalid     message.InvalidIRIs
	names       nameCache
	lastTag     string

	// stack holds the statement being read and what is open inside it.
	stack []frame
	// inGraph is set between the braces of TriG; graph is their label.
	inGraph bool
	graph   rdf.Term

	// statement is the next to return, once ready is set.
	statement rdf.Statement
	ready     bool
	err       error
}

// NewReader returns a Reader of UTF-8 text, which may start with a byte-order mark.
func NewReader(r io.Reader, options ReadOptions) *Reader {
	reader := &Reader{
		scanner:     scanner{source: r, name: options.Name},
		syntax:      options.Syntax,
		base:        options.Base,
		prefixIndex: make(map[string]int),
	}
	reader.blanks, reader.err = blank.NewLabels(options.BlankPrefix)
	return reader
}

// OnInvalidIRI has tell called for each invalid IRI, which is otherwise an
// error. Reading then goes on without the statements that use it.
func (r *Reader) OnInvalidIRI(tell func(error)) { r.invalid.Tell = tell }

// Read returns the next statement, or io.EOF after the last. Invalid input
// gives an [*rdf.SyntaxError]. After an error, every call returns it again.
func (r *Reader) Read() (rdf.Statement, error) {
	if r.line == 0 {
		r.begin()
	}
	for r.ready = false; r.err == nil; {
		switch {
		case r.ready && r.invalid.Spoils(&r.statement):
			r.ready = false
		case r.ready:
			return r.statement, nil
		case r.syntax.lineBased():
			r.err = r.readLine()
		case len(r.stack) == 0:
			r.err = r.startStatement()
		default:
			r.err = r.continueStatement(&r.stack[len(r.stack)-1])
		}
	}
	return rdf.Statement{}, r.err
}

// Prefixes returns the prefixes declared so far, in order, each with its latest namespace.
func (r *Reader) Prefixes() []rdf.Prefix { return slices.Clone(r.prefixes) }

func (r *Reader) begin() {
	r.line = 1
	if c, size := r.peekRune(0); c == '\uFEFF' {
		r.pos, r.lineStart = size, size
	}
}

func (r *Reader) end() error {
	if err := r.failure(); err != nil {
		return err
	}
	return io.EOF
}

func (r *Reader) emit(subject, predicate, object rdf.Term, line int) {
	s := &r.statement
	s.Subject, s.Predicate, s.Object, s.Graph = subject, predicate, object, r.graph
	s.Position = rdf.Position{File: r.name, Line: line}
	r.ready = true
}

// readLine reads one statement of N-Triples or N-Quads.
func (r *Reader) readLine() error {
	if r.skipSpace() == eof {
		return r.end()
	}
	subject, err := r.resource("a subject")
	if err != nil {
		return err
	}
	r.skipBlanks()
	predicate, err := r.iri("a predicate")
	if err != nil {
		return err
	}
	var object rdf.Term
	if r.skipBlanks() == '"' {
		object, err = r.literal()
	} else {
		object, err = r.resource("an object")
	}
	if err != nil {
		return err
	}
	r.emit(subject, predicate, object, r.line)
	if r.syntax == NQuads && r.atGraphLabel() {
		if r.statement.Graph, err = r.resource("a graph label"); err != nil {
			return err
		}
	}
	return r.endLine()
}

func (r *Reader) atGraphLabel() bool {
	b := r.skipBlanks()
	return b == '<' || b == '_'
}

func (r *Reader) endLine() error {
	if r.skipBlanks() != '.' {
		return r.expected(`"."`)
	}
	r.pos++
	if b := r.skipBlanks(); b != '\n' && b != '\r' && b != eof {
		return r.expected("the end of the line")
	}
	return nil
}
