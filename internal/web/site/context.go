package site

import (
	"cmp"
	"io"
	"slices"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// wholeContext is all the terms and prefixes that a page's statements may use.
var wholeContext = sync.OnceValues(func() (options jsonld.WriteOptions, termPlaces map[string]int) {
	options, termPlaces = syntax.JSONLDOptions(), map[string]int{}
	for i, term := range slices.Backward(options.Terms) {
		termPlaces[term.IRI.Value()] = i
	}
	return options, termPlaces
})

// writeBoth writes statements in Turtle and JSON-LD. It offers the writers only the terms and
// prefixes that they can use, since preparing all would take longer than writing a record.
func writeBoth(asTurtle, asJSONLD io.Writer, statements []rdf.Statement, prefixes []rdf.Prefix) error {
	all, termPlaces := wholeContext()
	places, unused := make([]int, 0, 128), append(make([]rdf.Prefix, 0, 64), all.Prefixes...)
	options := jsonld.WriteOptions{EscapeHTML: true, Prefixes: make([]rdf.Prefix, 0, 16)}
	note := func(iri string) {
		for i := len(unused) - 1; i >= 0; i-- {
			// Namespaces tend to start alike, so the last byte rules most of them out sooner.
			if space := unused[i].Namespace; len(iri) > len(space) && iri[len(space)-1] == space[len(space)-1] && iri[:len(space)] == space {
				options.Prefixes, unused = append(options.Prefixes, unused[i]), slices.Delete(unused, i, i+1)
			}
		}
	}
	for i := range statements {
		s := &statements[i]
		if i == 0 || s.Subject != statements[i-1].Subject {
			note(s.Subject.Value())
		}
		if i == 0 || s.Predicate != statements[i-1].Predicate {
			if place, ok := termPlaces[s.Predicate.Value()]; ok {
				places = append(places, place)
			}
			note(s.Predicate.Value())
		}
		if s.Object.Kind() == rdf.IRI {
			note(s.Object.Value())
		} else if datatype := s.Object.Datatype(); s.Object.Lang() == "" && datatype != ns.String {
			note(datatype.Value())
		}
	}
	slices.SortFunc(options.Prefixes, func(a, b rdf.Prefix) int { return slices.Index(all.Prefixes, a) - slices.Index(all.Prefixes, b) })
	slices.Sort(places)
	places = slices.Compact(places)
	options.Prefixes, options.Terms = append(options.Prefixes, prefixes...), make([]jsonld.Term, len(places))
	for i, place := range places {
		options.Terms[i] = all.Terms[place]
	}
	return cmp.Or(writeAll(turtle.NewWriter(asTurtle, turtle.WriteOptions{Prefixes: options.Prefixes}), statements), writeAll(jsonld.NewWriter(asJSONLD, options), statements))
}
