package rdfxml

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// checkToken applies those of XML's rules that the scanner leaves to its caller.
func (r *Reader) checkToken(kind xmlscan.Kind) error {
	s, raw := r.scanner, r.scanner.Raw()
	if i := badCharacter(raw); i >= 0 {
		return r.placeAt(i).characterError(raw[i:])
	}
	switch {
	case kind == xmlscan.StartTag && strings.Contains(raw, "&"):
		for _, a := range s.Attrs {
			if i := badCharacter(a.Value); i >= 0 {
				return r.placeAt(a.Offset).characterError(a.Value[i:])
			}
		}
	case kind == xmlscan.CharData && raw[0] != '<':
		if i := strings.Index(raw, "]]>"); i >= 0 {
			return r.placeAt(i).errorf("invalid XML: unescaped ]]> not in CDATA section")
		}
		if i := badCharacter(s.Text); i >= 0 {
			return r.at.characterError(s.Text[i:])
		}
	case kind == xmlscan.Comment && strings.Contains(s.Text+"-", "--"):
		return r.at.errorf(`invalid XML: invalid sequence "--" not allowed in comments`)
	case kind == xmlscan.Instruction && s.Name == "xml" && r.sawRoot:
		return r.at.errorf("invalid XML: an XML declaration can only start the file")
	case kind == xmlscan.Instruction && (s.Name[0] <= '9' || !isNamePart(strings.ReplaceAll(s.Name, ":", ""))):
		return r.at.errorf("invalid XML name %s", s.Name)
	case kind == xmlscan.Doctype && (r.sawRoot || !strings.HasPrefix(raw, "<!DOCTYPE")):
		return r.at.errorf(`invalid XML: "<!" starts neither a comment nor a CDATA section`)
	case kind == xmlscan.Doctype:
		return r.checkDeclarations(raw)
	}
	return nil
}

var entityDeclaration = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^<!ENTITY\s+(?:%|\S+\s+(?:SYSTEM|PUBLIC|"[^"]*"|'[^']*'))(?:\s|$)`)
})

func (r *Reader) checkDeclarations(doctype string) error {
	for _, declaration := range r.scanner.Declarations {
		at := func() place { return r.placeAt(strings.Index(doctype, declaration)) }
		switch words := strings.Fields(declaration); {
		case len(words) < 2 || strings.HasPrefix(words[0], "<!ENTITY") && (len(words) < 3 || words[0] != "<!ENTITY"):
			return at().errorf("invalid declaration in the DOCTYPE")
		case words[0] == "<!ENTITY" && !entityDeclaration().MatchString(declaration):
			return at().errorf("the value of the entity %s is not in quotes", words[1])
		case words[0] == "<!ATTLIST" && strings.ContainsAny(declaration, `"'`):
			return at().errorf("default values for attributes are not supported: write the attributes of <%s> out", words[1])
		}
	}
	return nil
}

// badCharacter finds the first thing that is not UTF-8 or that XML forbids, or returns -1.
func badCharacter(text string) int {
	for i, c := range text {
		if c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xFFFE || c == 0xFFFF ||
			c == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return -1
}

func (p place) characterError(text string) error {
	c, _ := utf8.DecodeRuneInString(text)
	if c == utf8.RuneError {
		return p.errorf("%s", message.NotUTF8(text[0]))
	}
	return p.errorf("invalid XML: the control character %U is not allowed", c)
}

// isNamePart checks a prefix or local name. The scanner takes all that is not ASCII for a letter.
func isNamePart(part string) bool {
	return !strings.ContainsFunc(part, func(c rune) bool {
		return c == ':' || c >= utf8.RuneSelf && !unicode.In(c, unicode.L, unicode.M, unicode.Nd, unicode.Nl, unicode.Extender, unicode.Other_ID_Start, unicode.Other_ID_Continue)
	})
}
