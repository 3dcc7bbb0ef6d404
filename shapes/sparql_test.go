package shapes

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

const wordsComponent = `ex:WordConstraintComponent a sh:ConstraintComponent ; sh:parameter [ sh:path ex:word ] ;
	sh:message "{$value} lacks {$word}{?unknown}" ; sh:validator [ sh:ask "ASK { FILTER CONTAINS($value, $word) }" ] . `

func TestSPARQLResults(t *testing.T) {
	const data = `ex:book ex:author ex:ada ;
		ex:title "Tides" .
		ex:ada ex:born 1990 .`
	for shape, want := range map[string][]string{
		`sh:sparql [ sh:message "{$this} has {?value} for {?path}" ; sh:select "SELECT $this ?path ?value { $this ?path ?value FILTER isLiteral(?value) }" ]`: {
			"data.ttl:2 [S-sparql] <book> has Tides for <title>"},
		`sh:path ( ex:author ex:born ) ; sh:sparql [ sh:select """SELECT $this ?value ('$PATH' AS ?message) { $this $PATH ?value } # it's $PATH""" ]`: {
			"data.ttl:3 [S-sparql] $PATH"},
		`sh:sparql [ sh:select "SELECT $this (COUNT(*) AS ?value) { $this ?p ?o } GROUP BY $this" ]`: {
			`data.ttl:1 [S-sparql] "2"^^xsd:integer breaks the SPARQL constraint at shapes.ttl:2`},
		`sh:or ( [ sh:sparql [ sh:message "untyped" ; sh:select "SELECT $this { FILTER NOT EXISTS { $this rdf:type [] } }" ] ] )`: {
			"data.ttl:1 [S-or] <book> fits none of 1 alternative", "  data.ttl:1 [sparql] untyped"},
		`sh:sparql [ sh:deactivated true ; sh:select "SELECT $this {}" ]`: nil,
		`sh:path ex:title ; ex:word "Ti", "ebb", "flow"`: {
			"data.ttl:2 [S-Word] Tides lacks ebb{?unknown}", "data.ttl:2 [S-Word] Tides lacks flow{?unknown}"},
		`sh:path ex:title ; sh:not [ ex:word "ebb" ]`:                nil,
		`sh:path ex:title ; ex:word "ebb" ; sh:message "no {$word}"`: {"data.ttl:2 [S-Word] no ebb"},
	} {
		compiled := compile(t, wordsComponent+"ex:S sh:targetNode ex:book ; "+shape+" .")
		assert.Equal(t, want, outline(validate(t, compiled, data).Results, ""), shape)
	}
}

func TestIllFormedSPARQLIsRefused(t *testing.T) {
	const component = `ex:word "a" . ex:K a sh:ConstraintComponent ; `
	for text, message := range map[string]string{
		`sh:sparql [ sh:ask "ASK {}" ]`:                                                            "needs a node with a sh:select",
		`sh:sparql [ sh:select "ASK {}" ]`:                                                         "wrong form",
		`sh:sparql [ sh:select "SELECT $this { $this ex:p ?o }" ]`:                                 "line 1:22",
		`sh:sparql [ sh:select "SELECT $this { $this $PATH ?o }" ]`:                                "$PATH belongs",
		`sh:sparql [ sh:select "SELECT $this FROM <urn:x:y> {}" ]`:                                 "FROM is not supported",
		`sh:sparql [ sh:select "SELECT $this { FILTER <urn:x:f>(1) }" ]`:                           "urn:x:f",
		`sh:sparql [ sh:select "SELECT $this {}" ; sh:prefixes [ sh:declare [ sh:prefix "a" ] ] ]`: "a sh:prefix and a sh:namespace",
		`sh:sparql [ sh:select "SELECT $this {}" ; sh:prefixes [ sh:declare ` +
			`[ sh:prefix "a" ; sh:namespace "urn:x:" ], [ sh:prefix "a" ; sh:namespace "urn:y:" ] ] ]`: "two namespaces",
		`. ex:K sh:validator []`:                                                           "must be a sh:ConstraintComponent",
		component + `sh:parameter [ sh:path ex:value ]`:                                    "that variable is taken",
		component + `sh:parameter [ sh:path ex:word ; sh:optional true ]`:                  "not optional",
		component + `sh:parameter [ sh:path ex:word ] ; sh:validator []`:                   "needs a node with a sh:ask",
		component + `sh:parameter [ sh:path ex:other ] . ex:T a sh:NodeShape ; ex:other 1`: "has no sh:validator",
		component + `sh:parameter [ sh:path ex:word ], [ sh:path ex:n ] . ex:S ex:n 1, 2`:  "only one value",
	} {
		requireRefused(t, text, message)
	}
}

func TestFailedQueryHasNoVerdict(t *testing.T) {
	// Under sh:not, a failure that counted as a result would become a pass.
	compiled := compile(t, `ex:S sh:targetNode ex:book ; sh:not [ sh:sparql [ sh:select "SELECT $this (true AS ?failure) {}" ] ] .`)
	_, err := compiled.Validate(t.Context(), new(rdf.Graph))
	assert.EqualError(t, err, "shapes.ttl:1: the query reports a ?failure for <https://example.org/book>")
}

func TestShapesGraphOutlivesItsSource(t *testing.T) {
	source := namedGraph(t, "shapes", `[] sh:targetNode ex:book ; rdfs:comment "kept" ;
		sh:sparql [ sh:select "SELECT $this ?message { GRAPH $shapesGraph { $currentShape rdfs:comment ?message } }" ] .`)
	compiled, err := Compile(source)
	require.NoError(t, err)
	source.Reset()
	assert.Equal(t, []string{"shapes.ttl:1 [sparql] kept"}, outline(validate(t, compiled, "").Results, ""))
}
