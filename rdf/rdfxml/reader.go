// Package rdfxml reads RDF/XML, as RDF 1.1 defines it, as a stream.
//
// Entities that the document declares are expanded, within a bound. External
// entities and DTDs are never read.
package rdfxml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lodpress/lodpress/internal/limit"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/blank"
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
	feed    feed
	decoder *xml.Decoder

	namespaces namespaces
	prefixes   []rdf.Prefix
	tag        tag
	// stack holds the open elements, on top of a frame for the document.
	stack   []frame
	sawRoot bool
	// text is that of the innermost property element, and literal its XML.
	text    []byte
	literal xmlLiteral

	blanks blank.Labels
	ids    map[rdf.Term]bool
	terms  map[name]rdf.Term

	statements []rdf.Statement
	next       int
	err        error
}

// NewReader returns a Reader of a document in UTF-8, in UTF-16 or in the
// encoding that it declares.
func NewReader(r io.Reader, options ReadOptions) *Reader {
	reader := &Reader{
		source: r, options: options,
		namespaces: newNamespaces(), literal: xmlLiteral{declared: newNamespaces()},
		stack: []frame{{content: rootElement, base: options.Base}},
		ids:   make(map[rdf.Term]bool), terms: make(map[name]rdf.Term),
	}
	reader.blanks, reader.err = blank.NewLabels(options.BlankPrefix)
	return reader
}

// Read returns the next statement, or io.EOF after the last. Invalid input
// gives an [*rdf.SyntaxError]. After an error, every call returns it again.
func (r *Reader) Read() (rdf.Statement, error) {
	for r.err == nil {
		if r.next < len(r.statements) {
			r.next++
			return r.statements[r.next-1], nil
		}
		r.statements, r.next = r.statements[:0], 0
		if err := r.advance(); err != nil {
			r.err = r.locate(err)
		}
	}
	return rdf.Statement{}, r.err
}

// Prefixes returns the namespaces that the root element declares, once it has been read.
func (r *Reader) Prefixes() []rdf.Prefix { return slices.Clone(r.prefixes) }

func (r *Reader) position(at place) rdf.Position {
	return rdf.Position{File: r.options.Name, Line: at.line}
}

// locate gives an error its file and line.
func (r *Reader) locate(err error) error {
	var own *fault
	switch {
	case err == io.EOF: //nolint:errorlint // Only io.EOF itself is a proper end.
		return err
	case r.feed.failure != nil:
		err = r.feed.failure
	case errors.As(err, &own):
		return &rdf.SyntaxError{Position: r.position(own.place), Column: own.column, Message: own.message}
	}
	return fmt.Errorf("%s: %w", r.position(r.feed.at), err)
}

func (r *Reader) begin() error {
	input, err := decode(r.source, r.options.Encoding)
	if err != nil {
		return place{1, 1}.errorf("%v", err)
	}
	r.feed = feed{input: input, at: place{line: 1}, entities: make(map[string]*entity)}
	r.decoder = xml.NewDecoder(&r.feed)
	return nil
}

// advance reads one token.
func (r *Reader) advance() error {
	if r.decoder == nil {
		return r.begin()
	}
	r.feed.startToken()
	token, err := r.decoder.RawToken()
	if err != nil {
		return r.tokenError(err)
	}
	top := &r.stack[len(r.stack)-1]
	switch token := token.(type) {
	case xml.StartElement:
		return r.start(token)
	case xml.EndElement:
		return r.end(token, top)
	case xml.CharData:
		err = r.characters(token, top)
	case xml.Comment:
		if top.holdsXML() {
			r.literal.addComment(token)
		}
	case xml.ProcInst:
		if top.holdsXML() {
			r.literal.addInstruction(token)
		}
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

func (r *Reader) tokenError(err error) error {
	here, top := place{r.feed.at.line, max(1, r.feed.at.column)}, &r.stack[len(r.stack)-1]
	var syntax *xml.SyntaxError
	ended := err == io.EOF //nolint:errorlint // Only io.EOF itself is a proper end.
	switch {
	case errors.As(err, &syntax) && syntax.Msg != "unexpected EOF":
		return here.errorf("invalid XML: %s", syntax.Msg)
	case !ended && syntax == nil:
		return err
	case len(r.stack) > 1:
		return here.errorf("the input ends inside the <%s> of line %d", top.name, top.at.line)
	case !ended || !r.sawRoot:
		return here.errorf("the input ends before its XML is complete")
	}
	return io.EOF
}

func (r *Reader) start(start xml.StartElement) error {
	parent := &r.stack[len(r.stack)-1]
	f := frame{base: parent.base, lang: parent.lang, declarations: len(r.namespaces.hidden)}
	t, err := r.resolveTag(start)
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

func (r *Reader) end(end xml.EndElement, f *frame) error {
	closed := name{prefix: end.Name.Space, local: end.Name.Local}
	if len(r.stack) == 1 {
		return r.feed.tagAt.errorf("invalid XML: </%s> closes nothing", closed)
	}
	if closed.prefix != f.name.prefix || closed.local != f.name.local {
		return r.feed.tagAt.errorf("invalid XML: </%s> does not close the <%s> of line %d", closed, f.name, f.at.line)
	}
	r.namespaces.unwind(f.declarations)
	r.stack = r.stack[:len(r.stack)-1]
	return r.endRDF(f)
}

const whiteSpace = " \t\r\n"

func (r *Reader) characters(text []byte, f *frame) error {
	switch {
	case f.holdsXML():
		r.literal.addText(string(text))
	case f.content == textOrNode:
		r.text = append(r.text, text...)
	default:
		if stray := bytes.TrimLeft(text, whiteSpace); len(stray) > 0 {
			at := r.feed.tokenAt.after(text[:len(text)-len(stray)])
			return at.errorf("expected %s, found the text %.40q", f.content, bytes.TrimRight(stray, whiteSpace))
		}
	}
	return nil
}

// after returns the place that follows white space which starts at p.
func (p place) after(space []byte) place {
	if last := bytes.LastIndexByte(space, '\n'); last >= 0 {
		return place{p.line + bytes.Count(space, []byte("\n")), len(space) - last}
	}
	return place{p.line, p.column + len(space)}
}
