package shapes_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/shapes"
)

// FuzzCompile checks that shapes that compile give the same verdict each time.
func FuzzCompile(f *testing.F) {
	for _, seed := range []string{`:s sh:targetNode :a ; sh:property [ sh:path (:p [ sh:zeroOrMorePath :q ]) ; sh:minCount 1 ; sh:pattern "^a" ; sh:node :s ] . :a :p :a .`, `:s sh:targetSubjectsOf :p ; sh:or ([ sh:in (1 :a) ] [ sh:not :s ]) ; sh:closed true . :a :p 1 .`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		statements, err := rdftest.Collect(turtle.NewReader(strings.NewReader("@prefix : <x:> . @prefix sh: <http://www.w3.org/ns/shacl#> . "+text), turtle.ReadOptions{}))
		if err != nil {
			return
		}
		graph := rdftest.Graph(statements)
		compiled, err := shapes.Compile(graph)
		if err != nil {
			return
		}
		first, firstErr := compiled.Validate(t.Context(), graph)
		second, secondErr := compiled.Validate(t.Context(), graph)
		require.Equal(t, firstErr, secondErr)
		require.Equal(t, first.Results, second.Results)
	})
}
