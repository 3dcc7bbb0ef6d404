package jsonld

import (
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// Term gives a property a readable key.
type Term struct {
	Key string
	IRI rdf.Term
	// IsReference says that the values are usually resources, which are then
	// written as bare strings. Literals are still written correctly.
	IsReference bool
}

// definition is one entry of the @context: a prefix or a term.
type definition struct {
	name, iri   string
	isReference bool
	used        bool
}

// outputContext is the @context of a document being written.
type outputContext struct {
	options WriteOptions
	// definitions are in the order to write them, prefixes first.
	definitions []*definition
	names       map[string]bool
	// prefixes has the longest namespaces first.
	prefixes []*definition
	terms    map[string]*definition
}

// spareContexts serve the many small documents of a site, for which making one takes longer than writing.
var spareContexts sync.Pool

func newOutputContext(options WriteOptions) *outputContext {
	if c, ok := spareContexts.Get().(*outputContext); ok && slices.Equal(c.options.Terms, options.Terms) && slices.Equal(c.options.Prefixes, options.Prefixes) {
		for _, d := range c.definitions {
			d.used = false
		}
		return c
	}
	c := &outputContext{names: make(map[string]bool, len(options.Terms)+len(options.Prefixes)), terms: make(map[string]*definition, len(options.Terms))}
	c.options = WriteOptions{Terms: slices.Clone(options.Terms), Prefixes: slices.Clone(options.Prefixes)}
	terms := make([]*definition, 0, len(options.Terms))
	for _, term := range options.Terms {
		if iri := term.IRI.Value(); c.terms[iri] == nil && term.IRI.Kind() == rdf.IRI && c.claim(term.Key, iri) {
			terms = append(terms, &definition{name: term.Key, iri: iri, isReference: term.IsReference})
			c.terms[iri] = terms[len(terms)-1]
		}
	}
	for _, prefix := range options.Prefixes {
		if canBePrefix(prefix.Namespace) && c.claim(prefix.Name, prefix.Namespace) {
			c.prefixes = append(c.prefixes, &definition{name: prefix.Name, iri: prefix.Namespace})
		}
	}
	misread := func(d *definition) bool { return c.misreads(d.iri) }
	for _, term := range terms {
		if misread(term) {
			delete(c.terms, term.iri)
		}
	}
	c.prefixes = slices.DeleteFunc(c.prefixes, misread)
	c.definitions = slices.Concat(c.prefixes, slices.DeleteFunc(terms, misread))
	slices.SortStableFunc(c.prefixes, func(a, b *definition) int { return len(b.iri) - len(a.iri) })
	return c
}

// canBePrefix follows JSON-LD 1.1, where a namespace has to end in a delimiter.
func canBePrefix(namespace string) bool {
	_, err := rdf.NewIRI(namespace)
	return err == nil && strings.ContainsAny(namespace[len(namespace)-1:], ":/?#[]@")
}

// claim reserves a name, if it is free and processors will accept its definition.
func (c *outputContext) claim(name, iri string) bool {
	if _, err := url.Parse(iri); err != nil || c.names[name] || name == "" || name == "_" || strings.ContainsAny(name, "@:/") {
		return false
	}
	c.names[name] = true
	return true
}

// misreads reports whether a full IRI would be taken for a compact one, as
// "dc:x" is where "dc" is defined.
func (c *outputContext) misreads(iri string) bool {
	scheme, rest, _ := strings.Cut(iri, ":")
	return !strings.HasPrefix(rest, "//") && c.names[scheme]
}

// compact returns the prefix and the suffix of an IRI's compact form, if it has one.
func (c *outputContext) compact(iri string) (*definition, string) {
	for _, prefix := range c.prefixes {
		if suffix, ok := layout.LocalName(iri, prefix.iri); ok && !strings.HasPrefix(suffix, "//") {
			prefix.used = true
			return prefix, suffix
		}
	}
	return nil, iri
}

// appendTo appends the context's object, whole or with only what has been used.
func (c *outputContext) appendTo(out []byte, escaper *text.Escaper, whole bool) []byte {
	out = append(out, '{')
	separator, closer := "\n    ", "}"
	for _, d := range c.definitions {
		if !whole && !d.used {
			continue
		}
		out = append(escaper.Quote(append(out, separator...), d.name), ": "...)
		if d.isReference {
			out = append(escaper.Quote(append(out, `{"@id": `...), d.iri), `, "@type": "@id"}`...)
		} else {
			out = escaper.Quote(out, d.iri)
		}
		separator, closer = ",\n    ", "\n  }"
	}
	return append(out, closer...)
}
