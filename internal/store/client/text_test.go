package client

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

func TestDeclarePrefixes(t *testing.T) {
	prefixes := []rdf.Prefix{{Name: "dc", Namespace: "urn:dc#"}, {Name: "xsd", Namespace: "urn:xsd#"}}
	const dc, xsd = "PREFIX dc: <urn:dc#> ", "PREFIX xsd: <urn:xsd#> "
	for query, want := range map[string]string{
		"ASK {\n?s dc:title \"1\"^^xsd:int }":             dc + xsd,
		"ASK { ?s ?p ?o.?s ^dc:a/ex:b ?o }":               dc,
		"ASK { ?s ?p ?o.dc:a ?p ?o }":                     dc,
		"ASK { FILTER (?a < xsd:int(?b) && ?b > 1) }":     xsd,
		"prefix # mine\n dc:<urn:mine> ASK { ?s dc:a 1 }": "",
		`ASK { <dc:a> mydc:b "dc:c\" dc:d", '''it's
			dc:e''', ex:dc:f } # dc:g`: "",
	} {
		assert.Equal(t, want+query, DeclarePrefixes(query, prefixes))
	}
	assert.Equal(t, "DEFINE input:inference 'r'\n"+dc+"ASK { ?s dc:a 1 }", DeclarePrefixes("DEFINE input:inference 'r'\nASK { ?s dc:a 1 }", prefixes))
}

func TestReturnsGraph(t *testing.T) {
	assert.True(t, ReturnsGraph("# SELECT\nPREFIX select: <urn:ask#> construct { ?s ?p ?o } { SELECT * {} }"))
	assert.True(t, ReturnsGraph("DESCRIBE<urn:a>"))
	assert.False(t, ReturnsGraph("PREFIX describe: <urn:x> SELECT*{}"))
}

func TestTextNeverLeavesItsLiteral(t *testing.T) {
	codePoint := regexp.MustCompile(`\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}`)
	parts := rapid.SampledFrom([]string{`\`, `"`, "u0022", "U0000005C", "u005C", "\n", "\r", "\x00", "<html>", "} }", "é😀"})
	proptest.Check(t, func(t *rapid.T) {
		name := rdf.MustIRI("urn:a")
		want := []rdf.Statement{{Subject: name, Predicate: name, Object: rdf.NewLiteral(strings.Join(rapid.SliceOf(parts).Draw(t, "parts"), ""))}}
		line := string(AppendTriple(nil, want[0]))
		require.NotContains(t, line, "<html")
		rdftest.RequireIsomorphic(t, want, rdftest.Parse(t, line))

		// As SPARQL 1.1 reads it: code points first.
		rdftest.RequireIsomorphic(t, want, rdftest.Parse(t, codePoint.ReplaceAllStringFunc(line, func(escape string) string {
			r, _ := strconv.ParseInt(escape[2:], 16, 32)
			return string(rune(r))
		})))
	})
}
