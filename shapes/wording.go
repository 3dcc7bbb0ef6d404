package shapes

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// plainMessage words a result whose shape has no sh:message.
func plainMessage(r *Result, complaint string) string {
	switch {
	case r.Path.IsZero() && r.Value.IsZero():
		return shorten(r.Focus) + " " + complaint
	case r.Path.IsZero():
		return shorten(r.Value) + " " + complaint
	case r.Value.IsZero():
		return r.Path.format(shorten) + " " + complaint
	}
	return r.Path.format(shorten) + ": " + shorten(r.Value) + " " + complaint
}

var prefixes = sync.OnceValue(vocab.Prefixes)

// shorten writes a term for a message: with a prefix if one is known, and with
// long text cut.
func shorten(t rdf.Term) string {
	const maxText = 60
	if t.Kind() == rdf.Literal {
		text := t.Value()
		if utf8.RuneCountInString(text) > maxText {
			text = string([]rune(text)[:maxText]) + "…"
		}
		switch datatype := t.Datatype(); datatype {
		case ns.String:
			return strconv.Quote(text)
		case ns.LangString:
			return strconv.Quote(text) + "@" + t.Lang()
		default:
			return strconv.Quote(text) + "^^" + shorten(datatype)
		}
	}
	if name, ok := ns.Shorten(t.Value(), prefixes(), func(local string) bool { return local == localName(t) }); ok {
		return name
	}
	return t.String()
}

// placeOf points to a node of the shapes graph, in words that follow a noun.
func placeOf(node rdf.Term, at rdf.Position) string {
	if node.Kind() == rdf.IRI || at.Line == 0 {
		return " " + shorten(node)
	}
	return " at " + at.String()
}

// listOf writes the first few of some terms.
func listOf(terms []rdf.Term) string {
	const maxTerms = 8
	var names []string
	for _, term := range terms[:min(len(terms), maxTerms)] {
		names = append(names, shorten(term))
	}
	if len(terms) > maxTerms {
		names = append(names, "… ("+strconv.Itoa(len(terms))+" in all)")
	}
	return strings.Join(names, ", ")
}

// localName returns the last part of an IRI, and "" for any other term.
func localName(t rdf.Term) string {
	if t.Kind() != rdf.IRI {
		return ""
	}
	iri := strings.TrimRight(t.Value(), "#/")
	return iri[strings.LastIndexAny(iri, "#/:")+1:]
}

// preferred picks from texts in several languages: the first that is English
// or has no tag, or else the first.
func preferred(texts []rdf.Term) string {
	for _, text := range texts {
		if lang := text.Lang(); lang == "" || languageMatches(lang, "en") {
			return text.Value()
		}
	}
	if len(texts) == 0 {
		return ""
	}
	return texts[0].Value()
}

// ruleName names a constraint for Result.Rule.
func (c *compiler) ruleName(s *shape, constraintName string) string {
	for _, property := range []rdf.Term{sh("name"), ns.Label} {
		if name := preferred(objects(c.all(s.node, property))); name != "" {
			return name
		}
	}
	for _, named := range []rdf.Term{s.node, s.path.predicate} {
		if name := localName(named); name != "" {
			return name + "-" + constraintName
		}
	}
	return constraintName
}

// firstOf returns the first list of messages that is not empty.
func firstOf(lists ...[]rdf.Term) []rdf.Term {
	for _, list := range lists {
		if len(list) > 0 {
			return list
		}
	}
	return nil
}
