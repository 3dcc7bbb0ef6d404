package client

import (
	"fmt"
	"net/http"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFusekiIsFoundWhateverItsEndpointsAreCalled(t *testing.T) {
	for _, c := range []struct{ given, query, update string }{
		{"/books", "/books/query", "/books/update"},
		{"/books", "/books/sparql", "/books/update"},
		{"/books", "/books", "/books"},
		{"/books/sparql", "/books/sparql", "/books/update"},
		{"/books/sparql", "/books", "/books/update"},
	} {
		host := serve(t, func(w http.ResponseWriter, r *http.Request) {
			switch {
			case r.URL.Path == c.query && r.FormValue("query") != "", r.URL.Path == c.update && r.FormValue("update") != "":
				answerYes(w)
			case r.URL.Path == "/books":
				http.Error(w, "No endpoint for request", http.StatusBadRequest)
			default:
				http.NotFound(w, r)
			}
		})
		client := newClient(t, host+c.given, Options{Store: "fuseki"})
		_, err := client.Query(t.Context(), "ASK {}")
		require.NoError(t, err, c)
		require.NoError(t, client.Update(t.Context(), "DROP ALL", AtMostOnce), c)
		query, update, _ := client.URLs()
		assert.Equal(t, []string{host + c.query, host + c.update}, []string{query, update})
	}
}

func TestWorkThatRanOutOfTimeIsNotSentAgain(t *testing.T) {
	for _, c := range []struct {
		status   int
		text     string
		attempts int32
	}{
		{503, "Query timed out", 1},
		{503, "Query evaluation took too long", 1},
		{429, `{"exception": "Operation timed out. Last operation: Sort"}`, 1},
		{503, "upstream connect error: connection timeout", maxAttempts},
	} {
		var attempts atomic.Int32
		client := newClient(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
			attempts.Add(1)
			http.Error(w, c.text, c.status)
		}), Options{})
		_, err := client.Query(t.Context(), "ASK {}")
		require.Error(t, err)
		require.Error(t, client.Update(t.Context(), "DROP ALL", Idempotent))
		assert.Equal(t, 2*c.attempts, attempts.Load(), c.text)
	}
}

func TestAnUnboundCountIsNone(t *testing.T) {
	count, err := newClient(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/sparql-results+json")
		fmt.Fprint(w, `{"head": {"vars": ["n"]}, "results": {"bindings": [{}]}}`)
	}), Options{}).Count(t.Context(), "?s ?p ?o")
	require.NoError(t, err)
	assert.Zero(t, count)
}
