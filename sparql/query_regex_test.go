package sparql_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/sparql"
)

// A pattern that is used often is matched by other means than at first.
func TestRegexOverManyRowsFollowsAChangeOfPattern(t *testing.T) {
	var data rdf.Dataset
	for i := range 1000 {
		data.Add(rdf.Statement{Subject: rdf.MustIRI("urn:x:s"), Predicate: rdf.MustIRI("urn:x:p"), Object: rdf.NewLiteral(fmt.Sprintf("É%03d", i))})
	}
	query, err := sparql.Parse(`SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER REGEX(?o, IF(?o < "É500", "^é\\d+[05]$", "[7]$|[8]$|[9]$"), "i") }`, sparql.ParseOptions{})
	require.NoError(t, err)
	results, err := query.Run(t.Context(), &data, sparql.RunOptions{})
	require.NoError(t, err)
	var counts []string
	for row, err := range results.Rows {
		require.NoError(t, err)
		counts = append(counts, row[0].Value())
	}
	require.Equal(t, []string{"250"}, counts)
}
