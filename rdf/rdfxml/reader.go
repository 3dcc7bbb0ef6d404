// Package rdfxml reads and writes RDF/XML, as RDF 1.1 defines it, as a stream.
//
// Entities that the document declares are expanded, within a bound. External
// entities and DTDs are never read.
package rdfxml

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/blank"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// ReadOptions are the settings of a Reader.
type ReadOptions struct {
	// Name is what positions and errors call the input.
	Name string
	// Base resolves relative IRIs where there is no xml:base. Without a base,
	// a relative IRI is an error.
	Base string
	// BlankPrefix starts every blank node label, which keeps the blank nodes
	// of different documents apart.
	BlankPrefix string
	// Encoding, such as "utf-8", overrides the one that the document declares.
	// A byte-order mark overrides both.
	Encoding string
}

// Reader reads statements in document order. Its memory grows only with the
// number of rdf:ID attributes, which it has to find unique.
type Reader struct {
	source  io.Reader
	options ReadOptions
	scanner *xmlscan.Scanner
	// at is the place of the latest token.
	at place

	namespaces xmlscan.Scope
	prefixes   []rdf.Prefix
	tag        tag
	// stack holds the open elements, on top of a frame for the document.
	stack   []frame
	sawRoot bool
	// text is that of the innermost property element, and literal its XML.
	text    []byte
	literal xmlLiteral

	blanks  blank.Labels
	invalid message.InvalidIRIs
	ids     map[rdf.Term]bool
	terms   map[name]rdf.Term

	statements []rdf.Statement
	next       int
	err        error
}

// NewReader returns a Reader of a document in UTF-8, in UTF-16 or in the
// encoding that it declares.
func NewReader(r io.Reader, options ReadOptions) *Reader {
	reader := &Reader{
		source: r, options: options,
		stack: []frame{{content: rootElement, base: options.Base}},
		ids:   make(map[rdf.Term]bool), terms: make(map[name]rdf.Term),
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
	for r.err == nil {
		if r.next < len(r.statements) {
			if r.next++; r.invalid.Spoils(&r.statements[r.next-1]) {
				continue
			}
			return r.statements[r.next-1], nil
		}
		r.statements, r.next = r.statements[:0], 0
		r.err = r.advance()
	}
	if syntax := (*rdf.SyntaxError)(nil); errors.As(r.err, &syntax) && syntax.Position.File == "" {
		syntax.Position.File = r.options.Name
	}
	return rdf.Statement{}, r.err
}

// Prefixes returns the namespaces that the root element declares, once it has been read.
func (r *Reader) Prefixes() []rdf.Prefix { return slices.Clone(r.prefixes) }

func (r *Reader) position(at place) rdf.Position {
	return rdf.Position{File: r.options.Name, Line: at.line}
}

// place is a line and a column, both from 1.
type place struct{ line, column int }

// errorf returns a syntax error that does not know its file's name yet.
func (p place) errorf(format string, args ...any) error {
	return &rdf.SyntaxError{Position: rdf.Position{Line: p.line}, Column: p.column, Message: fmt.Sprintf(format, args...)}
}

// placeAt returns the place of a byte of the latest token. Calls must not go backwards.
func (r *Reader) placeAt(offset int) (at place) {
	at.line, at.column = r.scanner.Place(offset)
	return at
}

// advance reads one token.
func (r *Reader) advance() error {
	if r.scanner == nil {
		text, err := decode(r.source, r.options.Encoding)
		if err != nil {
			return place{1, 1}.errorf("%v", err)
		}
		r.scanner = xmlscan.NewStrict(text, r.options.Name)
	}
	s, top := r.scanner, &r.stack[len(r.stack)-1]
	kind, err := s.Next()
	if kind == xmlscan.EndOfInput {
		return r.endOfInput(top, err == nil)
	} else if err != nil {
		return err
	}
	r.at = r.placeAt(0)
	switch err = r.checkToken(kind); {
	case err != nil:
	case kind == xmlscan.StartTag:
		if err = r.start(); err == nil && s.SelfClosing {
			err = r.end()
		}
		return err
	case kind == xmlscan.EndTag:
		return r.end()
	case kind == xmlscan.CharData:
		err = r.characters(s.Text, top)
	case kind == xmlscan.Comment && top.holdsXML():
		r.literal.add(s.Raw())
	case kind == xmlscan.Instruction && top.holdsXML():
		r.literal.addInstruction(s.Name, strings.TrimLeft(s.Text, whiteSpace))
	}
	if err == nil {
		err = r.checkValueSize(top)
	}
	return err
}

func (r *Reader) checkValueSize(f *frame) error {
	if int64(len(r.text)+len(r.literal.text)) > limit.ValueSize.Max {
		return f.at.errorf("%s", limit.ValueSize.Exceeded("the value that starts here"))
	}
	return nil
}

func (r *Reader) endOfInput(top *frame, betweenTokens bool) error {
	var here place
	switch here.line, here.column = r.scanner.End(); {
	case r.scanner.Failure() != nil:
		return fmt.Errorf("%s: %w", r.position(here), r.scanner.Failure())
	case len(r.stack) > 1:
		return here.errorf("the input ends inside the <%s> of line %d", top.name, top.at.line)
	case !betweenTokens || !r.sawRoot:
		return here.errorf("the input ends before its XML is complete")
	}
	return io.EOF
}

func (r *Reader) start() error {
	parent := &r.stack[len(r.stack)-1]
	f := frame{base: parent.base, lang: parent.lang, declarations: r.namespaces.Len()}
	t, err := r.resolveTag()
	if err != nil {
		return err
	}
	if int64(len(r.stack)) > limit.NestingDepth.Max {
		return t.at.errorf("%s", limit.NestingDepth.Exceeded("<"+t.String()+">"))
	}
	f.name, f.at = t.name, t.at
	if parent.holdsXML() {
		f.content = nestedXML
		r.literal.start(t)
		err = r.checkValueSize(parent)
	} else {
		err = r.startRDF(&f, t, parent)
	}
	r.stack = append(r.stack, f)
	return err
}

func (r *Reader) end() error {
	f, closed := &r.stack[len(r.stack)-1], splitName(r.scanner.Name)
	if len(r.stack) == 1 {
		return r.at.errorf("invalid XML: </%s> closes nothing", closed)
	}
	if closed.prefix != f.name.prefix || closed.local != f.name.local {
		return r.at.errorf("invalid XML: </%s> does not close the <%s> of line %d", closed, f.name, f.at.line)
	}
	r.namespaces.Unbind(f.declarations)
	r.stack = r.stack[:len(r.stack)-1]
	return r.endRDF(f)
}

const whiteSpace = " \t\r\n"

func (r *Reader) characters(text string, f *frame) error {
	switch {
	case f.holdsXML():
		r.literal.addText(text)
	case f.content == textOrNode:
		r.text = append(r.text, text...)
	default:
		if stray := strings.Trim(text, whiteSpace); stray != "" {
			raw := r.scanner.Raw()
			at := r.placeAt(len(raw) - len(strings.TrimLeft(raw, whiteSpace)))
			return at.errorf("expected %s, found the text %.40q", f.content, stray)
		}
	}
	return nil
}
