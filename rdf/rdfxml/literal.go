package rdfxml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/xmlscan"
)

// xmlLiteral builds the content of an rdf:parseType="Literal" element in
// Exclusive XML Canonicalization, with comments.
type xmlLiteral struct {
	text []byte
	// declared are the namespaces that the text itself has declared.
	declared xmlscan.Scope
	// marks has the number of declarations before each open element.
	marks []int
}

func (l *xmlLiteral) add(parts ...string) {
	for _, part := range parts {
		l.text = append(l.text, part...)
	}
}

func (l *xmlLiteral) addEscaped(text, special string) {
	const characters = "&<>\"\t\n\r"
	escapes := [...]string{"&amp;", "&lt;", "&gt;", "&quot;", "&#x9;", "&#xA;", "&#xD;"}
	for i := strings.IndexAny(text, special); i >= 0; i = strings.IndexAny(text, special) {
		l.add(text[:i], escapes[strings.IndexByte(characters, text[i])])
		text = text[i+1:]
	}
	l.add(text)
}

func (l *xmlLiteral) addText(text string) { l.addEscaped(text, "&<>\r") }

func (l *xmlLiteral) addAttribute(name, value string) {
	l.add(" ", name, `="`)
	l.addEscaped(value, "&<\"\t\n\r")
	l.add(`"`)
}

func (l *xmlLiteral) start(t *tag) {
	l.marks = append(l.marks, l.declared.Len())
	l.add("<", t.String())
	used := []name{t.name}
	for _, a := range t.attributes {
		if a.prefix != "" {
			used = append(used, a.name)
		}
	}
	slices.SortFunc(used, func(a, b name) int { return strings.Compare(a.prefix, b.prefix) })
	for _, b := range used {
		if space, _ := l.declared.Lookup(b.prefix); space != b.space {
			l.declared.Bind(b.prefix, b.space)
			l.addAttribute(strings.TrimSuffix("xmlns:"+b.prefix, ":"), b.space)
		}
	}
	slices.SortFunc(t.attributes, func(a, b attribute) int {
		return cmp.Or(strings.Compare(a.space, b.space), strings.Compare(a.local, b.local))
	})
	for _, a := range t.attributes {
		l.addAttribute(a.String(), a.value)
	}
	l.add(">")
}

func (l *xmlLiteral) end(element name) {
	l.add("</", element.String(), ">")
	last := len(l.marks) - 1
	l.declared.Unbind(l.marks[last])
	l.marks = l.marks[:last]
}

func (l *xmlLiteral) addInstruction(target, text string) {
	if l.add("<?", target); text != "" {
		l.add(" ", text)
	}
	l.add("?>")
}
