package xmlscan

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// doctype reads a document type declaration for its general entities alone.
func (s *Scanner) doctype(rest string) Kind {
	s.Declarations = nil
	depth, opened := 1, 0
	for i := len("<!"); i < len(rest); i++ {
		opener, closer := "", ""
		switch c := rest[i]; {
		case c == '"' || c == '\'':
			opener, closer = rest[i:i+1], rest[i:i+1]
		case strings.HasPrefix(rest[i:], "<!--"):
			opener, closer = "<!--", "-->"
		case strings.HasPrefix(rest[i:], "<?"):
			opener, closer = "<?", "?>"
		case c == '<':
			depth, opened = depth+1, i
		case c == '>' && depth == 1:
			s.pos += i + 1
			s.declare()
			return Doctype
		case c == '>':
			s.Declarations = append(s.Declarations, rest[opened:i])
			depth, opened = depth-1, i
		}
		if closer != "" {
			length := strings.Index(rest[i+len(opener):], closer)
			if length < 0 {
				break
			}
			i += len(opener) + length + len(closer) - 1
		}
	}
	return incomplete
}

// declare replaces the entities in force, since each of several concatenated
// documents has its own.
func (s *Scanner) declare() {
	s.declared, s.hasMarkup = map[string]*entity{}, false
	for _, declaration := range s.Declarations {
		declaration, isEntity := strings.CutPrefix(declaration, "<!ENTITY")
		start := spaceEnd(declaration, 0)
		end := nameEnd(declaration, start)
		name, definition := declaration[start:end], strings.TrimSpace(declaration[end:])
		if !isEntity || name == "" || definition == "" || s.declared[name] != nil || predefined(name) != "" {
			continue
		}
		e := &entity{external: definition[0] != '"' && definition[0] != '\''}
		if !e.external {
			literal, _, _ := strings.Cut(definition[1:], definition[:1])
			e.text = replaceCharacters(literal)
			e.markup = strings.Contains(e.text, "<")
			s.hasMarkup = s.hasMarkup || e.markup
		}
		s.declared[name] = e
	}
	s.spreadMarkup()
}

// spreadMarkup marks the entities that hold tags by way of other entities.
func (s *Scanner) spreadMarkup() {
	for changed, round := s.hasMarkup, int64(0); changed && round <= limit.NestingDepth.Max; round++ {
		changed = false
		for _, e := range s.declared {
			if at, _ := s.markupEntityIn(e.text); at >= 0 && !e.markup {
				e.markup, changed = true, true
			}
		}
	}
}

// replaceCharacters resolves character references, as XML does when an entity
// is declared. References to entities wait until it is used.
func replaceCharacters(literal string) string {
	var text strings.Builder
	for {
		i := strings.Index(literal, "&#")
		if i < 0 {
			return text.String() + literal
		}
		name, length := reference(literal[i:])
		if r, ok := codePoint(name); ok {
			text.WriteString(literal[:i])
			text.WriteRune(r)
		} else {
			text.WriteString(literal[:i+length])
		}
		literal = literal[i+length:]
	}
}
