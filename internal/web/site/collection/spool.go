package collection

import (
	"encoding/binary"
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

// codec turns statements into bytes and back. It numbers the predicates.
type codec struct {
	numbers    map[rdf.Term]uint32
	predicates []rdf.Term
}

// The first byte of a term.
const (
	sameAsBefore = iota
	anIRI
	aBlank
	aTaggedString
	aTypedLiteral
)

func (c *codec) number(term rdf.Term) uint32 {
	n, ok := c.numbers[term]
	if !ok {
		n, term = uint32(len(c.predicates)), detach(term)
		c.numbers[term], c.predicates = n, append(c.predicates, term)
	}
	return n
}

func (c *codec) encode(out []byte, statements []rdf.Statement) []byte {
	var before rdf.Statement
	out = binary.AppendUvarint(out, uint64(len(statements)))
	for _, s := range statements {
		out = c.appendTerm(out, s.Subject, before.Subject)
		out = binary.AppendUvarint(out, uint64(c.number(s.Predicate)))
		out = c.appendTerm(out, s.Object, before.Object)
		before = s
	}
	return out
}

func (c *codec) appendTerm(out []byte, term, before rdf.Term) []byte {
	switch {
	case term == before:
		return append(out, sameAsBefore)
	case term.Kind() == rdf.IRI:
		out = append(out, anIRI)
	case term.Kind() == rdf.Blank:
		out = append(out, aBlank)
	case term.Lang() != "":
		out = appendText(append(out, aTaggedString), term.Lang())
	default:
		out = binary.AppendUvarint(append(out, aTypedLiteral), uint64(c.number(term.Datatype())))
	}
	return appendText(out, term.Value())
}

func appendText(out []byte, text string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(text))), text...)
}

func (c *codec) decode(into []rdf.Statement, data string) []rdf.Statement {
	in := decoder{c, data}
	into = slices.Grow(into, in.number())
	var s rdf.Statement
	for in.rest != "" {
		s.Subject = in.term(s.Subject)
		s.Predicate = c.predicates[in.number()]
		s.Object = in.term(s.Object)
		into = append(into, s)
	}
	return into
}

type decoder struct {
	codec *codec
	rest  string
}

func (d *decoder) number() int {
	n, size := binary.Uvarint([]byte(d.rest[:min(len(d.rest), binary.MaxVarintLen64)]))
	d.rest = d.rest[size:]
	return int(n)
}

func (d *decoder) text() string {
	n := d.number()
	text := d.rest[:n]
	d.rest = d.rest[n:]
	return text
}

// term ignores the constructors' errors, since every term was valid when it was stored.
func (d *decoder) term(before rdf.Term) rdf.Term {
	term := before
	switch d.number() {
	case anIRI:
		term, _ = rdf.NewIRI(d.text())
	case aBlank:
		term, _ = rdf.NewBlank(d.text())
	case aTaggedString:
		lang := d.text()
		term, _ = rdf.NewLangLiteral(d.text(), lang)
	case aTypedLiteral:
		datatype := d.codec.predicates[d.number()]
		term, _ = rdf.NewTypedLiteral(d.text(), datatype)
	}
	return term
}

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
