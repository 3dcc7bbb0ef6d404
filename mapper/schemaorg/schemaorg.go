// Package schemaorg writes the JSON-LD that search engines read in a web page.
package schemaorg

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// Document returns a JSON-LD document, in the context https://schema.org, with
// what the statements say of subject in schema.org terms. A mapper.Mapper
// writes such statements with the layer mapper.SchemaOrg.
//
// Nodes such as creators are nested and keep their order. The document holds no
// <, > or &, so it is safe inside a script element as it is.
func Document(subject rdf.Term, statements []rdf.Statement) []byte {
	w := writer{out: make([]byte, 0, 4096), nodes: map[rdf.Term]*node{}}
	w.node(subject).properties = make([]property, 0, 16)
	for i := range statements {
		w.take(&statements[i])
	}
	w.fitClasses(subject)
	w.out = append(w.out, "{\n  \"@context\": \"https://schema.org\""...)
	w.members(subject, 1, true)
	return append(w.out, "\n}"...)
}

// deepest bounds the nesting. A node below it is only referred to.
const deepest = 16

// orderLists gives the key whose order each list holds.
var orderLists = map[rdf.Term]string{ns.BIBO.Term("authorList"): "creator", ns.BIBO.Term("contributorList"): "contributor"}

type writer struct {
	out   []byte
	nodes map[rdf.Term]*node
}

type node struct {
	properties []property
	// lists are the node's rdf:Seqs by key, and places the members of a node that is one.
	lists  map[string]rdf.Term
	places map[rdf.Term]int
}

type property struct {
	key    string
	values []rdf.Term
}

func localName(term rdf.Term) (string, bool) {
	name, ok := strings.CutPrefix(term.Value(), string(ns.Schema))
	if !ok {
		name, ok = strings.CutPrefix(term.Value(), "https://schema.org/")
	}
	// "id" and "type" are keywords in the context, and a colon would make an IRI.
	return name, ok && term.Kind() == rdf.IRI && name != "" && name != "id" && name != "type" && !strings.ContainsAny(name, "@:/")
}

func (w *writer) node(term rdf.Term) *node {
	n := w.nodes[term]
	if n == nil {
		n = new(node)
		w.nodes[term] = n
	}
	return n
}

func (w *writer) take(s *rdf.Statement) {
	if key, ok := localName(s.Predicate); ok {
		w.node(s.Subject).add(key, s.Object)
	} else if class, ok := localName(s.Object); ok && s.Predicate == ns.Type {
		w.node(s.Subject).add("@type", rdf.NewLiteral(class))
	} else if key, ok := orderLists[s.Predicate]; ok {
		n := w.node(s.Subject)
		if n.lists == nil {
			n.lists = map[string]rdf.Term{}
		}
		n.lists[key] = s.Object
	} else if place := ns.MemberNumber(s.Predicate); place > 0 {
		n := w.node(s.Subject)
		if n.places == nil {
			n.places = map[rdf.Term]int{}
		}
		n.places[s.Object] = place
	}
}

func (n *node) add(key string, value rdf.Term) {
	for i := range slices.Backward(n.properties) {
		if p := &n.properties[i]; p.key == key {
			p.values = append(p.values, value)
			return
		}
	}
	n.properties = append(n.properties, property{key, []rdf.Term{value}})
}

// members writes what is between a node's braces. Blank nodes get no label,
// because all scripts of a page would share it.
func (w *writer) members(term rdf.Term, depth int, follows bool) {
	if term.Kind() == rdf.IRI {
		w.key("@id", depth, follows)
		w.text(term.Value())
		follows = true
	}
	n := w.nodes[term]
	if n == nil || depth > deepest {
		return
	}
	delete(w.nodes, term) // so that a cycle ends here
	for _, p := range n.properties {
		if list := w.nodes[n.lists[p.key]]; list != nil {
			place := func(member rdf.Term) int {
				return cmp.Or(list.places[member], list.places[w.name(member)], math.MaxInt32)
			}
			slices.SortStableFunc(p.values, func(a, b rdf.Term) int { return place(a) - place(b) })
		}
		w.key(p.key, depth, follows)
		w.values(p, depth)
		follows = true
	}
	// A name and a class are worth repeating where a node recurs.
	if n.isLeaf() {
		w.nodes[term] = n
	}
}

// name returns a node's first name, which stands for it in a list of strings.
func (w *writer) name(term rdf.Term) rdf.Term {
	if n := w.nodes[term]; n != nil {
		for _, p := range n.properties {
			if p.key == "name" {
				return p.values[0]
			}
		}
	}
	return rdf.Term{}
}

func (n *node) isLeaf() bool {
	return !slices.ContainsFunc(n.properties, func(p property) bool {
		return slices.ContainsFunc(p.values, func(value rdf.Term) bool { return value.Kind() != rdf.Literal })
	})
}

func (w *writer) values(p property, depth int) {
	if len(p.values) == 1 {
		w.value(p.key, p.values[0], depth)
		return
	}
	w.out = append(w.out, '[')
	for i, value := range p.values {
		w.line(depth+1, i > 0)
		w.value(p.key, value, depth+1)
	}
	w.line(depth, false)
	w.out = append(w.out, ']')
}

func (w *writer) value(key string, value rdf.Term, depth int) {
	switch {
	case value.Lang() != "":
		w.out = append(w.out, `{"@value": `...)
		w.text(value.Value())
		w.out = append(w.out, `, "@language": `...)
		w.text(value.Lang())
		w.out = append(w.out, '}')
	case value == yes || value == no:
		w.out = append(w.out, value.Value()...)
	case value.Kind() == rdf.Literal, value.Kind() == rdf.IRI && takesURL(key):
		w.text(value.Value())
	default:
		w.out = append(w.out, '{')
		w.members(value, depth+1, false)
		w.line(depth, false)
		w.out = append(w.out, '}')
	}
}

// takesURL reports whether consumers expect a key's IRI as a plain string.
func takesURL(key string) bool {
	return key == "url" || key == "sameAs" || key == "license" || key == "contentUrl" || key == "thumbnailUrl" || key == "additionalType"
}

func (w *writer) key(name string, depth int, follows bool) {
	w.line(depth, follows)
	w.text(name)
	w.out = append(w.out, ": "...)
}

func (w *writer) line(depth int, comma bool) {
	if comma {
		w.out = append(w.out, ',')
	}
	w.out = append(w.out, '\n')
	for range depth {
		w.out = append(w.out, "  "...)
	}
}

// escaper makes a string safe in a script element.
var escaper = text.NewEscaper(`"\`, "<>&\u2028\u2029", `\u%04x`)

func (w *writer) text(value string) { w.out = escaper.Quote(w.out, value) }
