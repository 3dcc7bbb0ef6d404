package storetest

import (
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

// Store says how to reach a store.
type Store struct {
	// Name is that of the store's preset, or empty if it has none.
	Name, Endpoint        string
	User, Password, Token string
	// Slow is set if a write takes so long that a quick pulse would crowd out a load.
	Slow bool
}

// Client returns a client that hardly pauses before a retry.
func (s Store) Client(t testing.TB) *client.Client {
	t.Helper()
	client, err := client.New(s.Endpoint, client.Options{Store: s.Name, User: s.User, Password: s.Password, Token: s.Token})
	require.NoError(t, err)
	client.FirstPause /= 100
	return client
}

// NewGraph returns a name that no other test uses, with characters that need care in a URL.
func NewGraph() rdf.Term {
	return rdf.MustIRI("http://example.org/graph?a=b+c&" + rand.Text() + "#é")
}

// Read returns the triples of a graph. The zero Term is the default graph.
func (s Store) Read(t testing.TB, graph rdf.Term) []rdf.Statement {
	t.Helper()
	answer, err := s.Client(t).Query(t.Context(), "CONSTRUCT { ?s ?p ?o } WHERE { "+client.Everything(graph)+" }")
	require.NoError(t, err)
	var statements []rdf.Statement
	for statement, err := range answer.Statements {
		require.NoError(t, err)
		statements = append(statements, statement)
	}
	return statements
}

// WorkingGraphs returns the journal and the working graphs that loads of a graph have in the store.
func (s Store) WorkingGraphs(t testing.TB, graph rdf.Term) []string {
	t.Helper()
	query := fmt.Sprintf(`SELECT DISTINCT ?g WHERE { GRAPH ?g { ?s ?p ?o } FILTER (STRSTARTS(STR(?g), "urn:lodpress:%.8x:")) }`,
		sha256.Sum256([]byte(cmp.Or(graph.Value(), "urn:lodpress:default"))))
	rows, err := s.Client(t).Select(t.Context(), query, "g")
	require.NoError(t, err)
	var names []string
	for _, row := range rows {
		names = append(names, row[0].Value())
	}
	return names
}
