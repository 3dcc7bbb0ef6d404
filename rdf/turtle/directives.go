package turtle

import (
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// atDirective reads @prefix or @base.
func (r *Reader) atDirective() error {
	end := r.span(1, inLanguage)
	word := string(r.ahead(1, end))
	if word == "version" {
		return r.errorAt(0, "%s", message.RDF12("@version"))
	}
	if word != "prefix" && word != "base" {
		return r.expected("@prefix or @base")
	}
	r.pos += end
	if err := r.directive(word); err != nil {
		return err
	}
	if r.skipSpace() != '.' {
		return r.expected(`"." after @` + word)
	}
	r.pos++
	return nil
}

// keywordStatement reads what starts with PREFIX, BASE or GRAPH in any case.
func (r *Reader) keywordStatement(keyword string) error {
	switch word := strings.ToLower(keyword); word {
	case "prefix", "base":
		r.pos += len(keyword)
		return r.directive(word)
	case "version":
		return r.errorAt(0, "%s", message.RDF12(keyword))
	case "graph":
		r.pos += len(keyword)
		return r.labelledGraph()
	}
	return r.expected("a subject")
}

func (r *Reader) directive(word string) error {
	r.skipSpace()
	if word == "base" {
		base, err := r.directiveIRI()
		if base != r.base {
			r.base, r.names = base, nameCache{}
		}
		return err
	}
	end := r.wordEnd()
	if r.peek(end) != ':' {
		return r.expected(`a prefix that ends in ":"`)
	}
	name := string(r.ahead(0, end))
	r.pos += end + 1
	namespace, err := r.directiveIRI()
	if err == nil {
		r.declare(rdf.Prefix{Name: name, Namespace: namespace})
	}
	return err
}

func (r *Reader) directiveIRI() (string, error) {
	if r.skipSpace() != '<' {
		return "", r.expected("an IRI in angle brackets")
	}
	// All that follows depends on this IRI, so reading cannot go on without it.
	defer func(tell func(error)) { r.invalid.Tell = tell }(r.invalid.Tell)
	r.invalid.Tell = nil
	term, err := r.iriRef()
	return term.Value(), err
}

func (r *Reader) declare(prefix rdf.Prefix) {
	if i, known := r.prefixIndex[prefix.Name]; !known {
		r.prefixIndex[prefix.Name] = len(r.prefixes)
		r.prefixes = append(r.prefixes, prefix)
	} else if r.prefixes[i] != prefix {
		r.prefixes[i], r.names = prefix, nameCache{}
	}
}

// labelledGraph reads from after GRAPH to the opening brace.
func (r *Reader) labelledGraph() (err error) {
	var label rdf.Term
	if r.skipSpace() == '[' {
		if r.pos++; r.skipSpace() != ']' {
			return r.expected(`"]"`)
		}
		r.pos++
		label = r.blanks.Fresh()
	} else if label, err = r.resource("a graph label"); err != nil {
		return err
	}
	if r.skipSpace() != '{' {
		return r.expected(`"{"`)
	}
	return r.openGraph(label)
}

func (r *Reader) openGraph(label rdf.Term) error {
	switch {
	case !r.syntax.hasGraphs():
		return r.errorAt(0, `Turtle has no graphs: this "{" belongs to TriG`)
	case r.inGraph:
		return r.errorAt(0, "a graph cannot stand inside another")
	}
	r.pos++
	r.inGraph, r.graph = true, label
	return nil
}
