package site

import (
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

// wholeContext is all the terms and prefixes that a page's JSON-LD may use.
var wholeContext = sync.OnceValues(func() (options jsonld.WriteOptions, termPlaces map[string]int) {
	options, termPlaces = syntax.JSONLDOptions(), map[string]int{}
	for i, term := range slices.Backward(options.Terms) {
		termPlaces[term.IRI.Value()] = i
	}
	return options, termPlaces
})

// jsonLDOptions offers only the terms and prefixes that the statements can
// use, since preparing all would take longer than writing a record.
func jsonLDOptions(statements []rdf.Statement, prefixes []rdf.Prefix) jsonld.WriteOptions {
	all, termPlaces := wholeContext()
	const usual = 64
	places, iris := make([]int, 0, usual), make([]string, 0, usual)
	for i := range statements {
		s := &statements[i]
		if place, ok := termPlaces[s.Predicate.Value()]; ok {
			places = append(places, place)
		} else {
			iris = append(iris, s.Predicate.Value())
		}
		if s.Object.Kind() == rdf.IRI {
			iris = append(iris, s.Object.Value())
		} else if s.Object.Kind() == rdf.Literal && s.Object.Lang() == "" {
			iris = append(iris, s.Object.Datatype().Value())
		}
	}
	slices.Sort(places)
	places = slices.Compact(places)
	options := jsonld.WriteOptions{EscapeHTML: true, Terms: make([]jsonld.Term, len(places))}
	for i, place := range places {
		options.Terms[i] = all.Terms[place]
	}
	for _, prefix := range all.Prefixes {
		if slices.ContainsFunc(iris, func(iri string) bool { return strings.HasPrefix(iri, prefix.Namespace) }) {
			options.Prefixes = append(options.Prefixes, prefix)
		}
	}
	options.Prefixes = append(options.Prefixes, prefixes...)
	return options
}
