package load_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
	"github.com/lodpress/lodpress/rdf"
)

func TestTriplesThatVirtuosoHasCutOffAreNotUsed(t *testing.T) {
	store, graph := storetest.Virtuoso(t).Client(t), rdf.MustIRI("https://example.org/cut-off")
	lines := ""
	for n := range 330 {
		lines += fmt.Sprintf("<urn:n:%d> <urn:p> \"a\\r\\n%[1]d\" .\n", n)
	}
	require.NoError(t, store.Change(t.Context(), "INSERT DATA { "+client.Within(graph, lines)+" }"))

	triples, ok := store.QuickTriples(t.Context(), "VALUES ?s { <urn:n:7> } "+client.Everything(graph))
	require.True(t, ok)
	require.Equal(t, `[<urn:n:7> <urn:p> "a\r\n7" .]`, fmt.Sprint(triples))
	// That is 108,900 pairs, and the server's limit is 100,000.
	_, ok = store.QuickTriples(t.Context(), client.Within(graph, "?s ?p ?x . ?o ?p ?y ."))
	require.False(t, ok)
}
