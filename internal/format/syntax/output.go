// Package syntax lists the RDF syntaxes: it registers their readers with
// package input, and makes the writers that --to names.
package syntax

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/rdfxml"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

// Syntax is an RDF syntax that can be written.
type Syntax struct {
	// Name is the value of --to.
	Name string
	// Extension is the usual one, with its dot.
	Extension string
	MediaType string
	// HoldsGraphs is set if the syntax has named graphs.
	HoldsGraphs bool

	family turtle.Syntax
}

// The syntaxes.
var (
	Turtle   = Syntax{"turtle", ".ttl", "text/turtle", false, turtle.Turtle}
	JSONLD   = Syntax{Name: "jsonld", Extension: ".jsonld", MediaType: "application/ld+json", HoldsGraphs: true}
	NTriples = Syntax{"ntriples", ".nt", "application/n-triples", false, turtle.NTriples}
	NQuads   = Syntax{"nquads", ".nq", "application/n-quads", true, turtle.NQuads}
	TriG     = Syntax{"trig", ".trig", "application/trig", true, turtle.TriG}
	RDFXML   = Syntax{Name: "rdfxml", Extension: ".rdf", MediaType: "application/rdf+xml"}
)

// All returns the syntaxes, the default first.
func All() []Syntax { return []Syntax{Turtle, JSONLD, NTriples, NQuads, TriG, RDFXML} }

// Names returns the values of --to.
func Names() []string {
	var names []string
	for _, syntax := range All() {
		names = append(names, syntax.Name)
	}
	return names
}

// ByName finds a syntax by its name or bare extension, in any case and with or without hyphens.
func ByName(name string) (Syntax, error) {
	plain := strings.ToLower(strings.NewReplacer("-", "", "/", "").Replace(name))
	for _, syntax := range All() {
		if plain == syntax.Name || plain == syntax.Extension[1:] {
			return syntax, nil
		}
	}
	return Syntax{}, fmt.Errorf("unknown syntax %q: choose one of %s", name, strings.Join(Names(), ", "))
}

// ByExtension finds the syntax of a file name, or of an extension with its
// dot. A further ".gz" or ".zst" is passed over.
func ByExtension(path string) (Syntax, bool) {
	path = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst")
	for _, syntax := range All() {
		if strings.HasSuffix(path, syntax.Extension) || syntax == JSONLD && strings.HasSuffix(path, ".json") {
			return syntax, true
		}
	}
	return Syntax{}, false
}

// NewWriter returns a writer with the prefixes and JSON-LD keys of package vocab.
func (s Syntax) NewWriter(w io.Writer) rdf.Writer { return s.NewWriterWith(w, nil) }

// NewWriterWith is NewWriter with further prefixes, which yield to those of package vocab.
func (s Syntax) NewWriterWith(w io.Writer, prefixes []rdf.Prefix) rdf.Writer {
	return s.newWriter(w, slices.Concat(vocab.Prefixes(), prefixes))
}

// NewWriterPreferring is NewWriter with prefixes to which those of package vocab yield.
func (s Syntax) NewWriterPreferring(w io.Writer, prefixes []rdf.Prefix) rdf.Writer {
	return s.newWriter(w, slices.Concat(prefixes, vocab.Prefixes()))
}

// IsTurtleFamily reports whether the syntax is Turtle, TriG, N-Triples or N-Quads.
func (s Syntax) IsTurtleFamily() bool { return s != JSONLD && s != RDFXML }

func (s Syntax) newWriter(w io.Writer, prefixes []rdf.Prefix) rdf.Writer {
	switch s {
	case JSONLD:
		options := sharedJSONLDOptions()
		options.Prefixes = prefixes
		return jsonld.NewWriter(w, options)
	case RDFXML:
		return rdfxml.NewWriter(w, rdfxml.WriteOptions{Prefixes: prefixes})
	}
	return turtle.NewWriter(w, turtle.WriteOptions{Syntax: s.family, Prefixes: prefixes})
}

var sharedJSONLDOptions = sync.OnceValue(JSONLDOptions)

// JSONLDOptions returns the prefixes and keys of package vocab.
func JSONLDOptions() jsonld.WriteOptions {
	options := jsonld.WriteOptions{Prefixes: vocab.Prefixes()}
	for _, property := range vocab.Properties() {
		options.Terms = append(options.Terms, jsonld.Term{Key: property.Name, IRI: property.IRI, IsReference: property.NonLiteral})
	}
	return options
}
