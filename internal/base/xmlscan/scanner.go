// Package xmlscan cuts XML into tokens, without regard to how they nest. It
// expands the entities that a document declares, within bounds, and never
// fetches a DTD or an external entity.
//
// encoding/xml does not read those entities, refuses the faults that harvested
// metadata often has, and is several times slower. Package xmltree has the
// benchmark, and a fuzz target that holds the two to the same result.
package xmlscan

import (
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/text"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds of token.
const (
	// incomplete means that the window ends before the token does.
	incomplete Kind = iota
	// notMarkup is a "<" that proved to start nothing.
	notMarkup
	// entered is a reference to an entity whose text is scanned next.
	entered
	StartTag
	EndTag
	CharData
	EndOfInput
	// Only a strict Scanner returns the kinds from here on.
	Comment
	Instruction
	Doctype
)

// Attr is an attribute, with its name as written.
type Attr struct {
	Name, Value string
	// Offset is that of the opening quotation mark in the tag.
	Offset int
}

// Scanner reads UTF-8. The strings that it gives stay valid, but each keeps a
// block of the input in memory: clone those that are held long.
type Scanner struct {
	// Name is that of the last tag, or the target of an instruction.
	Name string
	// Text is the content of the last text, comment or instruction.
	Text        string
	Attrs       []Attr
	SelfClosing bool
	// Declarations are those inside the last DOCTYPE, without their ">".
	Declarations []string
	// Fatal is the error after which nothing more can be read.
	Fatal error

	window
	entities
	file string
	// first is where the last token starts in buf, and start the part of it that a fault is about.
	first, start int
}

// New returns a Scanner that reads past what faults it can, and tells repaired of them.
func New(r io.Reader, file string, repaired Repaired) *Scanner {
	return &Scanner{file: file, window: window{reader: r, chunk: firstChunk, maxChunk: fullChunk, line: 1, repaired: repaired}}
}

// NewStrict returns a Scanner to which those faults are errors. It also counts
// columns, and turns white space in attribute values into spaces as XML asks.
func NewStrict(r io.Reader, file string) *Scanner { return New(r, file, nil) }

// Nested returns a Scanner like s of a text that starts on a line.
func (s *Scanner) Nested(text string, line int) *Scanner {
	return &Scanner{file: s.file, window: window{buf: text, ended: io.EOF, line: line, repaired: s.repaired}}
}

// Next reads a token. It returns EndOfInput with an error if the input fails or ends inside one.
func (s *Scanner) Next() (Kind, error) {
	for s.Fatal == nil {
		s.first, s.start = s.pos, s.pos
		if s.pos == len(s.buf) {
			if s.leaveEntity() || s.fill() {
				continue
			}
			s.Fatal = s.Failure()
			break
		}
		kind, err := s.token()
		if kind == notMarkup {
			s.repair(BareBracket, "")
			kind, s.Text, s.pos = CharData, "<", s.start+1
		}
		switch {
		case s.Fatal != nil:
			return kind, s.Fatal
		case err != nil:
			return kind, err
		case kind == incomplete:
			if err := s.widen(); err != nil && s.Fatal == nil {
				return kind, err
			}
		case kind != entered && (kind < Comment || s.strict()):
			return kind, nil
		}
	}
	return EndOfInput, s.Fatal
}

// PlainContent reads at once what most start tags are followed by: text without
// references, and the end tag. It reports false, and reads nothing, if anything else follows.
func (s *Scanner) PlainContent() (text string, ok bool) {
	rest := s.buf[s.pos:]
	size := endsPlainText.Next(rest, 0)
	end := size + len("</") + len(s.Name)
	if end >= len(rest) || rest[size:size+2] != "</" || rest[end] != '>' || rest[size+2:end] != s.Name || size > s.maxToken() || s.Fatal != nil {
		return "", false
	}
	s.first, s.start, s.pos = s.pos+size, s.pos+size, s.pos+end+1
	return rest[:size], true
}

// Raw returns the last token as written.
func (s *Scanner) Raw() string { return s.buf[s.first:s.pos] }

// Unread takes the last tag back.
func (s *Scanner) Unread() { s.pos = s.first }

// maxToken is the size limit of a token. A strict Scanner allows for the name
// and quotation marks that come with a value.
func (s *Scanner) maxToken() int {
	if s.strict() {
		return int(limit.ValueSize.Max) + 1024
	}
	return int(limit.ValueSize.Max)
}

// widen reads on for a token that the window does not hold whole.
func (s *Scanner) widen() error {
	const delimiters = len("<![CDATA[]]>")
	if len(s.buf)-s.start > s.maxToken()+delimiters {
		s.pos = len(s.buf) - delimiters
		return s.TooLong()
	}
	if s.fill() {
		return nil
	}
	if s.Fatal = s.Failure(); s.Fatal == nil {
		s.Fatal = s.Error("the file is cut short: it ends in the middle of " + markupName(s.buf[s.start:]))
	}
	return s.Fatal
}

func markupName(markup string) string {
	switch {
	case strings.HasPrefix(markup, "<!--"):
		return "a comment"
	case strings.HasPrefix(markup, "<!["):
		return "a CDATA section"
	}
	return "a tag"
}

func (s *Scanner) token() (Kind, error) {
	rest := s.buf[s.pos:]
	switch {
	case rest[0] != '<':
		return s.charData(rest)
	case len(rest) < 2:
		return incomplete, nil
	case nameBytes[rest[1]] == nameStart:
		return s.startTag(rest)
	case rest[1] == '/':
		return s.endTag(rest), nil
	case rest[1] == '?':
		return s.instruction(rest), nil
	case rest[1] == '!':
		return s.declaration(rest), nil
	}
	return notMarkup, nil
}

var endsPlainText = text.AnyOf("<&")

func (s *Scanner) charData(rest string) (kind Kind, err error) {
	end := 1 // as between most tags
	if len(rest) > 1 && rest[1] != '<' {
		end = endsPlainText.Next(rest, 1)
	}
	if end < len(rest) && rest[end] == '<' && rest[0] != '&' {
		s.Text, s.pos = rest[:end], s.pos+end
		return CharData, nil
	}
	end, name := s.markupEntityIn(rest)
	if end == 0 {
		return entered, s.enterEntity(name)
	}
	if end < 0 {
		end = strings.IndexByte(rest, '<')
	}
	if end < 0 {
		if s.ended == nil || s.strict() && s.Failure() != nil {
			return incomplete, nil //nolint:nilerr // widen reports the failure
		}
		end = len(rest)
	}
	s.pos += end
	s.Text, err = s.unescape(rest[:end], s.start)
	return CharData, err
}

func (s *Scanner) startTag(rest string) (Kind, error) {
	i := nameEnd(rest, 1)
	s.Name, s.Attrs = rest[1:i], s.Attrs[:0]
	for {
		if i = spaceEnd(rest, i); i == len(rest) || rest[i:] == "/" {
			return incomplete, nil
		}
		if rest[i] == '>' || strings.HasPrefix(rest[i:], "/>") {
			break
		}
		if len(s.Attrs) >= int(limit.Values.Max) {
			s.pos += i
			return StartTag, s.Error(limit.Values.Exceeded("this tag"))
		}
		end, kind := s.attribute(rest, i)
		if kind == notMarkup && s.strict() {
			s.start += i
			s.repair(UnquotedValue, "")
		}
		if i = end; kind != StartTag {
			return kind, nil
		}
	}
	if s.SelfClosing = rest[i] == '/'; s.SelfClosing {
		i++
	}
	s.pos += i + 1
	if i > s.maxToken() {
		return StartTag, s.TooLong()
	}
	return StartTag, s.unescapeAttributes(rest[:i])
}

// attribute reads the attribute at tag[i], and returns StartTag if it is one.
func (s *Scanner) attribute(tag string, i int) (end int, kind Kind) {
	if nameBytes[tag[i]] != nameStart {
		return 0, notMarkup
	}
	end = nameEnd(tag, i)
	name := tag[i:end]
	if i = spaceEnd(tag, end); i < len(tag) && tag[i] != '=' {
		return 0, notMarkup
	}
	if i = spaceEnd(tag, i+1); i >= len(tag) {
		return 0, incomplete
	}
	var value string
	if quote := tag[i]; quote == '"' || quote == '\'' {
		length := strings.IndexByte(tag[i+1:], quote)
		if length < 0 {
			return 0, unlessUnclosed(tag[i:], i, incomplete)
		}
		value, end = tag[i+1:i+1+length], i+length+2
		kind = unlessUnclosed(value, i, StartTag)
	} else {
		if s.strict() {
			return 0, notMarkup
		}
		length := strings.IndexAny(tag[i:], " \t\n<>")
		if length < 0 {
			return 0, incomplete
		}
		if end = i + length; tag[end] == '<' {
			return 0, notMarkup
		}
		if tag[end] == '>' && tag[end-1] == '/' {
			end--
		}
		value, kind = tag[i:end], StartTag
		s.repair(UnquotedValue, "")
	}
	s.Attrs = append(s.Attrs, Attr{name, value, i})
	return end, kind
}

// unlessUnclosed returns kind, unless an attribute's value, which starts at an
// offset in its tag, seems to have lost its closing quotation mark: it runs
// past an end tag, or past a "<" far into the tag.
func unlessUnclosed(value string, offset int, kind Kind) Kind {
	const far = 1024
	if i := strings.IndexByte(value, '<'); i >= 0 && (offset+len(value) > far || strings.Contains(value[i:], "</")) {
		return notMarkup
	}
	return kind
}

func (s *Scanner) unescapeAttributes(tag string) (err error) {
	if len(s.Attrs) == 0 || !s.strict() && strings.IndexByte(tag, '&') < 0 {
		return nil
	}
	s.inAttribute = true
	for i := 0; i < len(s.Attrs) && err == nil; i++ {
		s.Attrs[i].Value, err = s.unescape(s.Attrs[i].Value, s.first+s.Attrs[i].Offset+1)
	}
	s.inAttribute = false
	return err
}

func (s *Scanner) endTag(rest string) Kind {
	end := nameEnd(rest, 2)
	i := spaceEnd(rest, end)
	switch {
	case i == len(rest):
		return incomplete
	case end == 2 || rest[i] != '>':
		return notMarkup
	}
	s.Name = rest[2:end]
	s.pos += i + 1
	return EndTag
}

func (s *Scanner) instruction(rest string) Kind {
	target := nameEnd(rest, 2)
	if target == 2 && len(rest) > 2 {
		return notMarkup
	}
	s.Name = rest[2:target]
	kind := s.through(rest, target, "?>", Instruction)
	if kind != incomplete && s.Name == "xml" && s.before+int64(s.start) > 0 && !s.strict() {
		s.repair(InnerDeclaration, "")
	}
	return kind
}

func (s *Scanner) declaration(rest string) Kind {
	const comment, cdata, doctype = "<!--", "<![CDATA[", "<!DOCTYPE"
	switch {
	case strings.HasPrefix(rest, comment):
		return s.through(rest, len(comment), "-->", Comment)
	case len(rest) < len(cdata):
		if s.ended != nil && strings.Contains(rest, ">") {
			return notMarkup
		}
		return incomplete
	case strings.HasPrefix(rest, cdata):
		return s.through(rest, len(cdata), "]]>", CharData)
	case strings.EqualFold(rest[:len(doctype)], doctype):
		return s.doctype(rest)
	}
	return notMarkup
}

// through moves past the first closer at or after rest[from], and keeps the text before it.
func (s *Scanner) through(rest string, from int, closer string, kind Kind) Kind {
	i := strings.Index(rest[from:], closer)
	if i < 0 {
		return incomplete
	}
	s.pos += from + i + len(closer)
	s.Text = rest[from : from+i]
	return kind
}

// Offset counts the bytes read, with what entities added.
func (s *Scanner) Offset() int64 { return s.before + int64(s.pos) + s.expanded }

const (
	nameRest = iota + 1
	nameStart
)

// nameBytes takes every character outside ASCII for a letter.
var nameBytes = func() (class [256]uint8) {
	for c := range class {
		switch {
		case c >= 0x80, c == '_', c == ':', 'a' <= c|0x20 && c|0x20 <= 'z':
			class[c] = nameStart
		case c == '-', c == '.', '0' <= c && c <= '9':
			class[c] = nameRest
		}
	}
	return class
}()

func nameEnd(s string, i int) int {
	for i < len(s) && nameBytes[s[i]] != 0 {
		i++
	}
	return i
}

func spaceEnd(s string, i int) int {
	for i < len(s) && s[i] <= ' ' {
		i++
	}
	return i
}

// SkipTo passes over the input, whatever it holds, to the next thing that looks
// like a tag with one of two names. Unread takes that tag back.
func (s *Scanner) SkipTo(one, other string) (name string, closing, found bool) {
	const slack = 64
	for s.leaveEntity() {
	}
	for {
		i := strings.IndexByte(s.buf[s.pos:], '<')
		if i < 0 {
			s.pos = len(s.buf)
		} else {
			s.pos += i
		}
		if len(s.buf)-s.pos <= max(len(one), len(other))+slack && s.fill() {
			continue
		}
		if s.first = s.pos; i < 0 {
			return "", false, false
		}
		from := s.pos + len("<")
		if closing = strings.HasPrefix(s.buf[from:], "/"); closing {
			from++
		}
		s.pos = nameEnd(s.buf, from)
		if name = s.buf[from:s.pos]; name != "" && (name == one || name == other) {
			return name, closing, true
		}
	}
}

// EndSkippedTag moves past the ">" of an end tag that SkipTo found.
func (s *Scanner) EndSkippedTag() { s.pos = min(spaceEnd(s.buf, s.pos)+len(">"), len(s.buf)) }
