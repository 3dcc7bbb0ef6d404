package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
)

func TestVirtuosoAnswersAsTheInputsDo(t *testing.T) {
	g := storeGraph{storetest.Virtuoso(t), storetest.NewGraph()}
	records := scratchFile(t, "awkward.csv", awkwardRecords)
	g.load(t, 0, records)
	both := func(query string, flags ...string) (local, remote string) {
		asked := finish(t, g.command(t, append([]string{"query", strings.Replace(query, "WHERE", "FROM "+g.graph.String()+" WHERE", 1)}, flags...)...))
		require.Zero(t, asked.status, asked.stderr)
		return succeed(t, append([]string{"query", query, records}, flags...)...), asked.stdout
	}
	for _, format := range []string{"table", "csv", "tsv", "json", "xml"} {
		local, remote := both("SELECT ?t ?d WHERE { ?r dcterms:title ?t ; dcterms:description ?d } ORDER BY STR(?t)", "--results", format)
		assert.Contains(t, remote, "جزر و مد 🌊")
		assert.Equal(t, local, remote)
	}
	for pattern, want := range map[string]string{"?r dcterms:title ?t": "true\n", "?r foaf:nick ?t": "false\n"} {
		local, remote := both("ASK WHERE { " + pattern + " }")
		assert.Equal(t, []string{want, want}, []string{local, remote})
	}
	local, remote := both("CONSTRUCT { ?r rdfs:label ?t } WHERE { ?r dcterms:title ?t }", "--to", "ntriples")
	require.Len(t, rdftest.Parse(t, remote), 2)
	rdftest.RequireIsomorphic(t, rdftest.Parse(t, local), rdftest.Parse(t, remote))

	failed := finish(t, g.command(t, "query", "SELECT * {\n ?r dcterms:title }"))
	assert.Equal(t, 2, failed.status)
	assert.Contains(t, failed.stderr, "line 2: syntax error")
}
