package rdfxml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/limit"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// place is a line and a column, both from 1.
type place struct{ line, column int }

// fault is a syntax error that does not know its file's name yet.
type fault struct {
	place
	message string
}

func (f *fault) Error() string { return f.message }

func (p place) errorf(format string, args ...any) error {
	return &fault{p, fmt.Sprintf(format, args...)}
}

// feed hands a document to encoding/xml byte by byte, and does on the way what
// that package leaves undone: it reads the DTD, expands its entities within
// bounds, normalises attribute values and bounds the size of a token.
type feed struct {
	input *bufio.Reader
	// failure is a read error that cut a look ahead short, and so is the cause
	// of any syntax error that follows.
	failure error
	// at is the place of the last byte read, and read their number.
	at   place
	read int64
	// continuations is how many bytes of the last character are still to come.
	continuations int

	entities map[string]*entity
	// expansions are the entities being read, the innermost last.
	expansions []expansion
	expanded   int64

	state state
	// closer is what ends a verbatim stretch, and recent its latest bytes.
	closer string
	recent []byte
	// quote ends the attribute value, if it comes from the same depth of entities.
	quote      byte
	quoteDepth int
	// queued is to be handed over as it is.
	queued string

	// tagAt is the place of the latest tag, and valuesAt that of each of its values.
	tagAt    place
	valuesAt []place
	seenTag  bool
	// tokenAt and tokenSize are of the token that the decoder is reading.
	tokenAt   place
	tokenSize int64
}

type state uint8

const (
	inText state = iota
	inTag
	inValue
	// verbatim is a comment, a CDATA section or a processing instruction.
	verbatim
)

type expansion struct {
	entity *entity
	rest   []byte
}

// Read is only there to make a feed an io.Reader: the decoder calls ReadByte.
func (f *feed) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

func (f *feed) startToken() {
	f.tokenAt, f.tokenSize = place{f.at.line, f.at.column + 1}, 0
	if f.state != inText {
		// The decoder has already taken the "<", to see that a text had ended.
		f.tokenAt = f.tagAt
	}
}

func (f *feed) ReadByte() (byte, error) {
	// markup allows for the name and quotes that come with a value.
	const markup = 1024
	if f.tokenSize++; f.tokenSize > limit.ValueSize.Max+markup {
		return 0, f.tokenAt.errorf("%s", limit.ValueSize.Exceeded("the value that starts here"))
	}
	for f.queued == "" {
		b, err := f.next()
		if err != nil {
			return 0, err
		}
		if b, keep, err := f.filter(b); keep || err != nil {
			return b, err
		}
	}
	b := f.queued[0]
	f.queued = f.queued[1:]
	return b, nil
}

// next returns a byte of the innermost entity, or else of the input, where
// every line end becomes a line feed.
func (f *feed) next() (byte, error) {
	for n := len(f.expansions); n > 0; n-- {
		e := &f.expansions[n-1]
		if len(e.rest) > 0 {
			b := e.rest[0]
			e.rest = e.rest[1:]
			return b, nil
		}
		e.entity.open, f.expansions = false, f.expansions[:n-1]
	}
	b, err := f.input.ReadByte()
	if err != nil {
		return 0, err
	}
	f.read++
	switch {
	case b == '\r':
		if f.comesNext("\n") {
			_, _ = f.input.Discard(1) // It has been peeked at.
		}
		fallthrough
	case b == '\n':
		f.at = place{f.at.line + 1, 0}
		return '\n', nil
	case f.continuations == 0:
		f.at.column++
	}
	if b < ' ' || b >= utf8.RuneSelf {
		return b, f.checkCharacter(b)
	}
	return b, nil
}

// checkCharacter finds bad bytes where they stand. The decoder finds them only
// at the end of a text, which may be lines later.
func (f *feed) checkCharacter(b byte) error {
	switch {
	case f.continuations > 0:
		f.continuations--
	case b < ' ' && b != '\t':
		return f.at.errorf("invalid XML: the control character U+%04X is not allowed", b)
	case b >= utf8.RuneSelf:
		character := [utf8.UTFMax]byte{b}
		n := 1 + copy(character[1:], f.peek(utf8.UTFMax-1))
		_, size := utf8.DecodeRune(character[:n])
		if f.continuations = size - 1; size == 1 {
			return f.at.errorf("%s", message.NotUTF8(b))
		}
	}
	return nil
}

// peek returns up to n bytes of what the last byte came from.
func (f *feed) peek(n int) []byte {
	if depth := len(f.expansions); depth > 0 {
		rest := f.expansions[depth-1].rest
		return rest[:min(n, len(rest))]
	}
	ahead, err := f.input.Peek(n)
	if err != nil && err != io.EOF { //nolint:errorlint // Only io.EOF itself is a proper end.
		f.failure = err
	}
	return ahead
}

func (f *feed) comesNext(text string) bool { return string(f.peek(len(text))) == text }

// skipThrough passes everything up to the end of closer.
func (f *feed) skipThrough(closer string) error {
	for f.recent = f.recent[:0]; ; {
		if b, err := f.next(); err != nil || f.completes(b, closer) {
			return err
		}
	}
}

func (f *feed) completes(b byte, closer string) bool {
	if len(f.recent) == len(closer) {
		f.recent = append(f.recent[:0], f.recent[1:]...)
	}
	f.recent = append(f.recent, b)
	return string(f.recent) == closer
}

// filter returns the byte to hand over in place of b, if any.
func (f *feed) filter(b byte) (_ byte, keep bool, err error) {
	switch {
	case f.state == verbatim:
		if f.completes(b, f.closer) {
			f.state = inText
		}
	case f.state == inTag:
		f.tagByte(b)
	case b == '&':
		keep, err = f.reference()
		return b, keep, err
	case f.state == inValue:
		return f.valueByte(b)
	case b == '<':
		keep, err = f.markup()
		return b, keep, err
	}
	return b, true, nil
}

func (f *feed) tagByte(b byte) {
	switch b {
	case '"', '\'':
		f.state, f.quote, f.quoteDepth = inValue, b, len(f.expansions)
		f.valuesAt = append(f.valuesAt, f.at)
	case '>':
		f.state = inText
	}
}

func (f *feed) valueByte(b byte) (_ byte, keep bool, err error) {
	switch {
	case b == f.quote && len(f.expansions) > f.quoteDepth:
		f.queued = "&#" + strconv.Itoa(int(b)) + ";"
		return 0, false, nil
	case b == f.quote:
		f.state = inTag
	case b == '\n' || b == '\t' || b == '\r':
		b = ' '
	}
	return b, true, nil
}

// markup looks at what follows a "<". It consumes what the decoder is not to see.
func (f *feed) markup() (keep bool, err error) {
	f.tagAt, f.valuesAt = f.at, f.valuesAt[:0]
	switch next := f.peek(1); {
	case string(next) != "!" && string(next) != "?":
		f.state, f.seenTag = inTag, true
		return true, nil
	case f.atDeclaration() && f.seenTag:
		return false, f.tagAt.errorf("invalid XML: an XML declaration can only start the file")
	case f.atDeclaration():
		return false, f.tagAt.cutShort(f.skipThrough("?>"), "XML declaration")
	case f.comesNext("!DOCTYPE") && !f.seenTag:
		return false, f.tagAt.cutShort(f.doctype(), "DOCTYPE")
	}
	for _, kind := range [][2]string{{"?", "?>"}, {"!--", "-->"}, {"![CDATA[", "]]>"}} {
		if opener := kind[0]; f.comesNext(opener) {
			f.state, f.closer, f.recent, f.queued = verbatim, kind[1], f.recent[:0], opener
			return true, f.skip(len(opener))
		}
	}
	return false, f.tagAt.errorf(`invalid XML: "<!" starts neither a comment nor a CDATA section`)
}

// atDeclaration tells "<?xml" from an instruction such as "<?xml-stylesheet".
func (f *feed) atDeclaration() bool {
	rest, ok := bytes.CutPrefix(f.peek(len("?xml ")), []byte("?xml"))
	return ok && !bytes.ContainsFunc(rest, func(r rune) bool {
		return r >= utf8.RuneSelf || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-_.:", r)
	})
}

func (f *feed) skip(n int) (err error) {
	for ; n > 0 && err == nil; n-- {
		_, err = f.next()
	}
	return err
}

// reference looks at what follows a "&". It starts reading a declared entity,
// and leaves characters and the five predefined entities to the decoder.
func (f *feed) reference() (keep bool, err error) {
	const longestName = 256
	at := f.at
	if f.comesNext("#") {
		return true, nil
	}
	spelled, _, closed := bytes.Cut(f.peek(longestName), []byte(";"))
	name := string(spelled)
	e := f.entities[name]
	switch {
	case !closed || name == "" || strings.ContainsAny(name, " \t\r\n<&\"'"):
		return false, at.errorf(`invalid XML: a "&" that starts no entity must be written &amp;`)
	case name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos":
		return true, nil
	case e == nil:
		return false, at.errorf("the entity &%s; is not declared in this file", name)
	case e.external:
		return false, at.errorf("the entity &%s; is external, and external entities are never read", name)
	case e.open:
		return false, at.errorf("the entity &%s; refers to itself", name)
	case int64(len(f.expansions)) >= limit.NestingDepth.Max:
		return false, at.errorf("%s", limit.NestingDepth.Exceeded("the entity &"+name+";"))
	}
	if f.expanded += int64(len(e.text)); f.expanded > limit.EntityExpansion.Max+10*f.read {
		return false, at.errorf("%s", limit.EntityExpansion.Exceeded("the text of the entities"))
	}
	err = f.skip(len(name) + 1)
	e.open, f.expansions = true, append(f.expansions, expansion{e, e.text})
	return false, err
}
