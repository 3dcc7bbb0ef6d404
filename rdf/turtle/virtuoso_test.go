package turtle_test

import (
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// Virtuoso rewrites values, so what it makes of our Turtle is compared with
// what it makes of the same statements spelled out in full.
func TestVirtuosoReadsTheSame(t *testing.T) {
	store := storetest.Virtuoso(t)
	c := store.Client(t)

	// It refuses or mangles ill-typed values in any syntax, and labels blank nodes anew.
	statements := slices.DeleteFunc(slices.Concat(awkward(turtle.Turtle)...), func(s rdf.Statement) bool {
		datatype := s.Object.Datatype()
		return s.Subject.Kind() == rdf.Blank || s.Object.Kind() == rdf.Blank ||
			datatype != ns.String && strings.HasPrefix(datatype.Value(), string(ns.XSD))
	})
	statements = slices.Concat(statements, rdftest.Record(1), parse(t, `ex:a ex:p 0, -7, 1.5, true .`))
	var rows [2][]string
	for i, syntax := range []turtle.Syntax{turtle.NTriples, turtle.Turtle} {
		graph, text := storetest.NewGraph(), writer(syntax).Write(t, statements)
		open := func() io.Reader { return strings.NewReader(text) }
		require.NoError(t, c.Insert(t.Context(), graph, open, int64(len(text)), client.Idempotent))
		rows[i] = rowsAsCSV(t, store, "SELECT ?s ?p ?o (DATATYPE(?o) AS ?t) FROM "+graph.String()+" { ?s ?p ?o }")
	}
	require.Greater(t, len(rows[0]), len(statements)/2)
	require.Equal(t, rows[0], rows[1])
}

// rowsAsCSV returns the sorted lines of an answer, with none of our readers in between.
func rowsAsCSV(t *testing.T, store storetest.Store, query string) []string {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, store.Endpoint+"/sparql?query="+url.QueryEscape(query), nil)
	require.NoError(t, err)
	request.Header.Set("Accept", "text/csv")
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.Equal(t, http.StatusOK, response.StatusCode, "%s", answer)
	return slices.Sorted(strings.Lines(string(answer)))
}
