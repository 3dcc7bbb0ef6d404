package turtle_test

import (
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/icholy/digest"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/internal/rdftest"
	"github.com/lodpress/lodpress/internal/storetest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// Virtuoso rewrites values, so what it makes of our Turtle is compared with
// what it makes of the same statements spelled out in full.
func TestVirtuosoReadsTheSame(t *testing.T) {
	store := storetest.Virtuoso(t)
	client := http.Client{Transport: &digest.Transport{Username: store.User, Password: store.Password}}
	send := func(method, path, body string) string {
		request, err := http.NewRequestWithContext(t.Context(), method, store.Endpoint+path, strings.NewReader(body))
		require.NoError(t, err)
		request.Header = http.Header{"Content-Type": {"text/turtle"}, "Accept": {"text/csv"}}
		response, err := client.Do(request)
		require.NoError(t, err)
		defer response.Body.Close()
		answer, err := io.ReadAll(response.Body)
		require.NoError(t, err)
		require.Less(t, response.StatusCode, http.StatusMultipleChoices, "%s", answer)
		return string(answer)
	}

	// It refuses or mangles ill-typed values in any syntax, and labels blank nodes anew.
	statements := slices.DeleteFunc(slices.Concat(awkward(turtle.Turtle)...), func(s rdf.Statement) bool {
		datatype := s.Object.Datatype()
		return s.Subject.Kind() == rdf.Blank || s.Object.Kind() == rdf.Blank ||
			datatype != ns.String && strings.HasPrefix(datatype.Value(), string(ns.XSD))
	})
	statements = slices.Concat(statements, rdftest.Record(1), parse(t, `ex:a ex:p 0, -7, 1.5, true .`))
	var rows [2][]string
	for i, syntax := range []turtle.Syntax{turtle.NTriples, turtle.Turtle} {
		graph := "urn:graph:" + syntax.String()
		send(http.MethodPut, "/sparql-graph-crud-auth?graph="+graph, writer(syntax).Write(t, statements))
		answer := send(http.MethodGet, "/sparql?query="+url.QueryEscape("SELECT ?s ?p ?o (DATATYPE(?o) AS ?t) FROM <"+graph+"> { ?s ?p ?o }"), "")
		rows[i] = slices.Sorted(strings.Lines(answer))
	}
	require.Greater(t, len(rows[0]), len(statements)/2)
	require.Equal(t, rows[0], rows[1])
}
