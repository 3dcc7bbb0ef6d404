package backlog

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// Codec turns statements into bytes and back, within one run. The zero Codec is
// ready for use. While nothing is encoded, any goroutine may decode.
type Codec struct {
	// TriplesOnly leaves out graphs and positions.
	TriplesOnly bool

	numbers map[string]uint32
	terms   []rdf.Term
	// next has for each number the predicate that last came after it, which mostly does so again.
	next []uint32
	// recent has, by a rough hash, the statement of this call that last had a term as its object.
	recent [256]int32
}

// The first byte of a term.
const (
	sameAsBefore = iota
	anEarlierObject
	noTerm
	anIRI
	aBlank
	aString
	aTypedLiteral
)

var stringType = rdf.NewLiteral("").Datatype()

// Number returns a number for an IRI that comes again and again, such as a predicate.
func (c *Codec) Number(iri rdf.Term) uint32 {
	n, ok := c.numbers[iri.Value()]
	if !ok {
		if c.numbers == nil {
			c.numbers = map[string]uint32{}
		}
		n, iri = uint32(len(c.terms)), rdf.MustIRI(strings.Clone(iri.Value()))
		c.numbers[iri.Value()], c.terms, c.next = n, append(c.terms, iri), append(c.next, 0)
	}
	return n
}

// Term returns the IRI that has a number.
func (c *Codec) Term(number uint32) rdf.Term { return c.terms[number] }

// Encode appends statements to out.
func (c *Codec) Encode(out []byte, statements []rdf.Statement) []byte {
	clear(c.recent[:]) // so that equal statements give equal bytes
	before, predicate := new(rdf.Statement), uint32(0)
	out = binary.AppendUvarint(out, uint64(len(statements)))
	for i := range statements {
		s := &statements[i]
		if s.Subject == before.Subject {
			out = append(out, sameAsBefore)
		} else {
			out = c.appendOrRepeat(out, s.Subject, statements[:i])
		}
		predicate = c.numberAfter(predicate, s.Predicate)
		out = binary.AppendUvarint(out, uint64(predicate))
		out = c.appendOrRepeat(out, s.Object, statements[:i])
		*c.recentOf(s.Object) = int32(i)
		// The lowest bit of the line tells of a new graph or file.
		if line := uint64(s.Position.Line) << 1; c.TriplesOnly {
			out = append(out, 0)
		} else if s.Graph == before.Graph && s.Position.File == before.Position.File {
			out = binary.AppendUvarint(out, line)
		} else {
			out = appendText(c.appendTerm(binary.AppendUvarint(out, line|1), s.Graph), s.Position.File)
		}
		before = s
	}
	return out
}

func (c *Codec) numberAfter(before uint32, iri rdf.Term) uint32 {
	if len(c.terms) == 0 || c.terms[c.next[before]] != iri {
		n := c.Number(iri)
		c.next[before] = n
	}
	return c.next[before]
}

func (c *Codec) recentOf(term rdf.Term) *int32 {
	text := term.Value()
	if text == "" {
		return &c.recent[0]
	}
	return &c.recent[byte(len(text))*37+text[len(text)-1]*5+text[len(text)/2]]
}

// appendOrRepeat halves the bytes, since each layer states the same values.
func (c *Codec) appendOrRepeat(out []byte, term rdf.Term, earlier []rdf.Statement) []byte {
	if i := int(*c.recentOf(term)); i < len(earlier) && earlier[i].Object == term {
		return binary.AppendUvarint(append(out, anEarlierObject), uint64(len(earlier)-i))
	}
	return c.appendTerm(out, term)
}

func (c *Codec) appendTerm(out []byte, term rdf.Term) []byte {
	switch kind := term.Kind(); {
	case kind == rdf.None:
		return append(out, noTerm)
	case kind == rdf.IRI:
		out = append(out, anIRI)
	case kind == rdf.Blank:
		out = append(out, aBlank)
	case term.Lang() != "" || term.Datatype() == stringType:
		out = appendText(append(out, aString), term.Lang())
	default:
		out = binary.AppendUvarint(append(out, aTypedLiteral), uint64(c.Number(term.Datatype())))
	}
	return appendText(out, term.Value())
}

func appendText(out []byte, text string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(text))), text...)
}

// Decode appends the statements of one call to Encode.
func (c *Codec) Decode(into []rdf.Statement, data string) []rdf.Statement {
	in := decoder{c, data}
	into = slices.Grow(into, in.number())
	var s rdf.Statement
	for in.rest != "" {
		s.Subject = in.term(s.Subject, into)
		s.Predicate = c.terms[in.number()]
		s.Object = in.term(s.Object, into)
		line := in.number()
		if s.Position.Line = line >> 1; line&1 != 0 {
			s.Graph = in.term(s.Graph, into)
			s.Position.File = in.text()
		}
		into = append(into, s)
	}
	return into
}

type decoder struct {
	codec *Codec
	rest  string
}

func (d *decoder) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := d.rest[0]
		d.rest, n = d.rest[1:], n|int(b&0x7f)<<shift
		if b < 0x80 {
			return n
		}
	}
}

func (d *decoder) text() string {
	n := d.number()
	text := d.rest[:n]
	d.rest = d.rest[n:]
	return text
}

// term ignores the constructors' errors, since every term was valid when it was stored.
func (d *decoder) term(before rdf.Term, earlier []rdf.Statement) (term rdf.Term) {
	switch d.number() {
	case sameAsBefore:
		term = before
	case anEarlierObject:
		term = earlier[len(earlier)-d.number()].Object
	case anIRI:
		term, _ = rdf.NewIRI(d.text())
	case aBlank:
		term, _ = rdf.NewBlank(d.text())
	case aString:
		lang := d.text()
		term, _ = rdf.NewLangLiteral(d.text(), lang)
	case aTypedLiteral:
		datatype := d.codec.terms[d.number()]
		term, _ = rdf.NewTypedLiteral(d.text(), datatype)
	}
	return term
}
