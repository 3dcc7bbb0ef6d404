package xmlscan

import (
	"html"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// entities is the part of a Scanner that resolves references.
type entities struct {
	declared map[string]*entity
	// expanded counts the bytes that declared entities have added.
	expanded int64
	// suspended are the windows that wait for an entity's markup to be read.
	suspended   []window
	hasMarkup   bool
	inAttribute bool
	unescaped   []byte
}

type entity struct {
	text     string
	external bool
	// markup is set if text holds tags, so that it has to be scanned.
	markup bool
	// open is set while it is being expanded.
	open bool
}

// unescape resolves the references in text, which starts at buf[at].
func (s *Scanner) unescape(text string, at int) (string, error) {
	if s.Verbatim || strings.IndexByte(text, '&') < 0 && (!s.inAttribute || !s.strict() || !strings.ContainsAny(text, "<\t\n")) {
		return text, nil
	}
	s.unescaped = s.unescaped[:0]
	err := s.expand(text, at, 0)
	return string(s.unescaped), err
}

func (s *Scanner) expand(text string, at, depth int) error {
	for {
		i := strings.IndexByte(text, '&')
		if i < 0 {
			s.appendText(text)
			return nil
		}
		s.appendText(text[:i])
		name, length := reference(text[i:])
		text = text[i+length:]
		// Lines are counted forwards only, and a tag's own is still wanted.
		if depth == 0 && (!s.inAttribute || s.strict()) {
			s.start = at + i
			at += i + length
		}
		if name != "" && name[0] == '#' {
			text = s.character(name, text)
		} else if err := s.named(name, depth); err != nil {
			return err
		}
	}
}

// appendText appends a stretch without references.
func (s *Scanner) appendText(text string) {
	from := len(s.unescaped)
	s.unescaped = append(s.unescaped, text...)
	for i := from; s.inAttribute && s.strict() && i < len(s.unescaped); i++ {
		switch s.unescaped[i] {
		case '\t', '\n', '\r':
			s.unescaped[i] = ' '
		case '<':
			s.repair(BareBracket, "")
		}
	}
}

// reference returns the name and the length of the reference that text starts
// with. A bare ampersand has no name.
func reference(text string) (name string, length int) {
	from := 1
	if strings.HasPrefix(text, "&#") {
		from = 2
	}
	end := nameEnd(text, from)
	if end == from || end == len(text) || text[end] != ';' {
		return "", 1
	}
	return text[1:end], end + 1
}

// codePoint reads a name such as "#233" or "#xE9".
func codePoint(name string) (rune, bool) {
	digits, found := strings.CutPrefix(name, "#")
	if !found {
		return 0, false
	}
	base := 10
	if digits[0]|0x20 == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	return rune(code), err == nil
}

// character appends a numbered character and returns the text that follows.
// Java programs write a character above U+FFFF as two references.
func (s *Scanner) character(name, rest string) string {
	r, ok := codePoint(name)
	if !ok || s.strict() && name[1] == 'X' {
		s.repair(BareAmpersand, "")
		s.unescaped = append(s.unescaped, "&"+name+";"...)
		return rest
	}
	if utf16.IsSurrogate(r) && s.strict() {
		r = utf8.RuneError // As in encoding/xml.
	} else if utf16.IsSurrogate(r) && strings.HasPrefix(rest, "&#") {
		next, length := reference(rest)
		low, _ := codePoint(next)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			r, rest = pair, rest[length:]
		}
	}
	if !utf8.ValidRune(r) {
		s.repair(BadCharacter, "")
	} else if r < ' ' && r != '\t' && r != '\n' && r != '\r' {
		s.repair(ControlCharacter, "")
	}
	s.unescaped = utf8.AppendRune(s.unescaped, r)
	return rest
}

func predefined(name string) string {
	switch name {
	case "amp":
		return "&"
	case "lt":
		return "<"
	case "gt":
		return ">"
	case "quot":
		return `"`
	case "apos":
		return "'"
	}
	return ""
}

func (s *Scanner) named(name string, depth int) error {
	text := predefined(name)
	if text == "" {
		if declared := s.declared[name]; declared != nil {
			if err := s.admit(name, declared, depth); err != nil {
				return err
			}
			if len(s.unescaped) > int(limit.ValueSize.Max) {
				return s.TooLong()
			}
			declared.open = true
			err := s.expand(declared.text, 0, depth+1)
			declared.open = false
			return err
		}
		text = s.undeclared(name)
	}
	s.unescaped = append(s.unescaped, text...)
	return nil
}

func (s *Scanner) undeclared(name string) string {
	if name == "" {
		s.repair(BareAmpersand, "")
		return "&"
	}
	written := "&" + name + ";"
	// HTML also reads the "&not" of "&notes;", which leaves the semicolon.
	if text := html.UnescapeString(written); !s.strict() && (text == ";" || !strings.HasSuffix(text, ";")) {
		s.repair(HTMLEntity, "")
		return text
	}
	s.repair(UnknownEntity, name)
	return written
}

// admit charges one use of an entity to the limits.
func (s *Scanner) admit(name string, e *entity, depth int) error {
	switch {
	case e.external && s.strict():
		return s.Error("the entity &" + Brief(name) + "; is external, and external entities are never read")
	case e.open && s.strict():
		return s.Error("the entity &" + Brief(name) + "; refers to itself")
	case e.external:
		return s.Error("the entity &" + Brief(name) + "; stands for another file, which is never read: put its text in its place")
	}
	read := s.before + int64(s.pos)
	s.expanded += int64(len(e.text))
	switch {
	case s.Fatal != nil:
	case depth > int(limit.NestingDepth.Max):
		s.Fatal = s.Error(limit.NestingDepth.Exceeded("the entity &" + Brief(name) + ";"))
	case s.expanded > limit.EntityExpansion.Max+10*read:
		s.Fatal = s.Error(limit.EntityExpansion.Exceeded("the text that entities add"))
	}
	return s.Fatal
}

// markupEntityIn finds, before any tag, the first reference to an entity that
// holds tags, or returns -1.
func (s *Scanner) markupEntityIn(text string) (at int, name string) {
	for s.hasMarkup && !s.Verbatim {
		i := strings.IndexAny(text[at:], "&<")
		if i < 0 || text[at+i] == '<' {
			break
		}
		name, length := reference(text[at+i:])
		if e := s.declared[name]; e != nil && e.markup {
			return at + i, name
		}
		at += i + length
	}
	return -1, ""
}

// enterEntity goes on scanning in the text of the entity at pos.
func (s *Scanner) enterEntity(name string) error {
	s.pos += len("&;") + len(name)
	e := s.declared[name]
	if err := s.admit(name, e, len(s.suspended)); err != nil {
		return err
	}
	line := s.Line()
	e.open = true
	s.suspended = append(s.suspended, s.window)
	s.window = window{
		buf: e.text, ended: io.EOF, before: s.before + int64(s.pos),
		line: line, counted: len(e.text), column: s.column, repaired: s.repaired, entity: e,
	}
	return nil
}

func (s *Scanner) leaveEntity() bool {
	last := len(s.suspended) - 1
	if last < 0 {
		return false
	}
	s.entity.open = false
	s.window, s.suspended = s.suspended[last], s.suspended[:last]
	return true
}
