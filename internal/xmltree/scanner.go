package xmltree

import (
	"strings"

	"github.com/lodpress/lodpress/internal/limit"
	"github.com/lodpress/lodpress/rdf"
)

type tokenKind uint8

const (
	// incomplete means that the window ends before the token does.
	incomplete tokenKind = iota
	startTag
	endTag
	charData
	// ignorable is a comment, a processing instruction or a declaration.
	ignorable
	// notMarkup is a "<" that proved to start nothing.
	notMarkup
	endOfInput
)

// scanner cuts the input into tokens, without regard to how they nest.
type scanner struct {
	window
	entities
	file string
	// fatal is the error after which nothing more can be read.
	fatal error

	// The last token: where it starts in buf, and what it holds.
	start       int
	name, text  string
	attrs       []Attr
	selfClosing bool
}

func (s *scanner) next() (tokenKind, error) {
	for s.fatal == nil {
		s.start = s.pos
		if s.pos == len(s.buf) {
			if s.leaveEntity() || s.fill() {
				continue
			}
			return endOfInput, s.failure()
		}
		kind, err := s.token()
		switch {
		case err != nil:
			return kind, err
		case kind == notMarkup:
			s.repair(bareBracket)
			s.text, s.pos = "<", s.start+1
			return charData, nil
		case kind == incomplete:
			if err := s.widen(); err != nil {
				return kind, err
			}
		case kind != ignorable:
			return kind, nil
		}
	}
	return endOfInput, s.fatal
}

// widen reads on for a token that the window does not hold whole.
func (s *scanner) widen() error {
	const delimiters = len("<![CDATA[]]>")
	if len(s.buf)-s.start > int(limit.ValueSize.Max)+delimiters {
		s.pos = len(s.buf) - delimiters
		return s.tooLong()
	}
	if s.fill() {
		return nil
	}
	if s.fatal = s.failure(); s.fatal == nil {
		s.fatal = s.fault("the file is cut short: it ends in the middle of " + markupName(s.buf[s.start:]))
	}
	return s.fatal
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

func (s *scanner) token() (tokenKind, error) {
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

func (s *scanner) charData(rest string) (kind tokenKind, err error) {
	end, name := s.markupEntityIn(rest)
	if end == 0 {
		return ignorable, s.enterEntity(name)
	}
	if end < 0 {
		end = strings.IndexByte(rest, '<')
	}
	if end < 0 {
		if s.ended == nil {
			return incomplete, nil
		}
		end = len(rest)
	}
	s.pos += end
	s.text, err = s.unescape(rest[:end], s.start)
	return charData, err
}

func (s *scanner) startTag(rest string) (tokenKind, error) {
	i := nameEnd(rest, 1)
	s.name, s.attrs = rest[1:i], s.attrs[:0]
	for {
		if i = spaceEnd(rest, i); i == len(rest) || rest[i:] == "/" {
			return incomplete, nil
		}
		if rest[i] == '>' || strings.HasPrefix(rest[i:], "/>") {
			break
		}
		if len(s.attrs) >= int(limit.Values.Max) {
			s.pos += i
			return startTag, s.fault(limit.Values.Exceeded("this tag"))
		}
		var kind tokenKind
		if i, kind = s.attribute(rest, i); kind != startTag {
			return kind, nil
		}
	}
	if s.selfClosing = rest[i] == '/'; s.selfClosing {
		i++
	}
	s.pos += i + 1
	if i > int(limit.ValueSize.Max) {
		return startTag, s.tooLong()
	}
	return startTag, s.unescapeAttributes(rest[:i])
}

// attribute reads the attribute at tag[i], and returns startTag if it is one.
func (s *scanner) attribute(tag string, i int) (end int, kind tokenKind) {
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
		kind = unlessUnclosed(value, i, startTag)
	} else {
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
		value, kind = tag[i:end], startTag
		s.repair(unquotedValue)
	}
	s.attrs = append(s.attrs, Attr{Name: name, Value: value})
	return end, kind
}

// unlessUnclosed returns kind, unless an attribute's value, which starts at an
// offset in its tag, seems to have lost its closing quotation mark: it runs
// past an end tag, or past a "<" far into the tag.
func unlessUnclosed(value string, offset int, kind tokenKind) tokenKind {
	const far = 1024
	if i := strings.IndexByte(value, '<'); i >= 0 && (offset+len(value) > far || strings.Contains(value[i:], "</")) {
		return notMarkup
	}
	return kind
}

func (s *scanner) unescapeAttributes(tag string) (err error) {
	if len(s.attrs) == 0 || strings.IndexByte(tag, '&') < 0 {
		return nil
	}
	s.inAttribute = true
	for i := 0; i < len(s.attrs) && err == nil; i++ {
		s.attrs[i].Value, err = s.unescape(s.attrs[i].Value, s.start)
	}
	s.inAttribute = false
	return err
}

func (s *scanner) endTag(rest string) tokenKind {
	end := nameEnd(rest, 2)
	i := spaceEnd(rest, end)
	switch {
	case i == len(rest):
		return incomplete
	case end == 2 || rest[i] != '>':
		return notMarkup
	}
	s.name = rest[2:end]
	s.pos += i + 1
	return endTag
}

func (s *scanner) instruction(rest string) tokenKind {
	target := nameEnd(rest, 2)
	if target == 2 && len(rest) > 2 {
		return notMarkup
	}
	kind := s.through(rest, target, "?>")
	if kind != incomplete && rest[2:target] == "xml" && s.before+int64(s.start) > 0 {
		s.repair(innerDeclaration)
	}
	return kind
}

func (s *scanner) declaration(rest string) tokenKind {
	const comment, cdata, doctype = "<!--", "<![CDATA[", "<!DOCTYPE"
	switch {
	case strings.HasPrefix(rest, comment):
		return s.through(rest, len(comment), "-->")
	case len(rest) < len(cdata):
		if s.ended != nil && strings.Contains(rest, ">") {
			return notMarkup
		}
		return incomplete
	case strings.HasPrefix(rest, cdata):
		if s.through(rest, len(cdata), "]]>") == incomplete {
			return incomplete
		}
		s.text = s.buf[s.start+len(cdata) : s.pos-len("]]>")]
		return charData
	case strings.EqualFold(rest[:len(doctype)], doctype):
		return s.doctype(rest)
	}
	return notMarkup
}

// through moves past the first closer at or after rest[from].
func (s *scanner) through(rest string, from int, closer string) tokenKind {
	i := strings.Index(rest[from:], closer)
	if i < 0 {
		return incomplete
	}
	s.pos += from + i + len(closer)
	return ignorable
}

// offset counts the bytes read, with what entities added.
func (s *scanner) offset() int64 { return s.before + int64(s.pos) + s.expanded }

func (s *scanner) repair(remark Remark) { s.repairs.Add(remark, s.lineAt(s.start)) }

func (s *scanner) tooLong() error { return s.fault(limit.ValueSize.Exceeded("this value")) }

// fault returns an error at the last token.
func (s *scanner) fault(message string) error { return s.faultAt(s.lineAt(s.start), message) }

func (s *scanner) faultAt(line int, message string) error {
	return &rdf.SyntaxError{Position: rdf.Position{File: s.file, Line: line}, Message: message}
}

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
