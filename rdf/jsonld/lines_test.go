package jsonld_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

func TestEachOfJSONLinesIsADocument(t *testing.T) {
	long := strings.Repeat("x", 10000)
	text := `{"@id": "_:b", "urn:p": "one"}` + "\r\n\n" + `{"urn:p": "lost", "urn:q": {"@value": "x", "@language": "not a tag"}}` + "\n" +
		`{"urn:p": ` + "\r" + `{"@id": "_:b", "urn:p": "` + long + `"}`
	var faults []string
	var graph rdf.Graph
	require.NoError(t, graph.AddAll(jsonld.NewReader(strings.NewReader(text), jsonld.ReadOptions{Name: "in", InvalidLine: func(err error) { faults = append(faults, err.Error()[:4]) }})))
	assert.Equal(t, []string{"in:3", "in:4"}, faults)
	statements := graph.Find(rdf.Term{}, rdf.Term{}, rdf.Term{})
	require.Len(t, statements, 2)
	assert.NotEqual(t, statements[0].Subject, statements[1].Subject)
	assert.Equal(t, long, statements[1].Object.Value())
	assert.Equal(t, 5, statements[1].Position.Line)
}

func TestOnlyAMBDoesWithoutAFurtherContext(t *testing.T) {
	for first, wanted := range map[string]bool{"https://w3id.org/kim/amb/draft/context.jsonld": true, "https://schema.org": false} {
		var told []string
		options := jsonld.ReadOptions{FurtherContext: func(url string, _ rdf.Position) { told = append(told, url) }}
		s, err := jsonld.NewReader(strings.NewReader(`{"@context": ["`+first+`", "https://example.org/more"], "name": "A"}`), options).Read()
		if wanted {
			assert.Equal(t, "http://schema.org/name", s.Predicate.Value())
			assert.Equal(t, []string{"https://example.org/more"}, told)
		} else {
			assert.ErrorContains(t, err, "never fetched")
		}
	}
}

func FuzzLines(f *testing.F) {
	f.Add(`{"@context": ["https://w3id.org/kim/amb/context.jsonld", {"@language": "de"}], "name": "A"}` + "\n{\r{}")
	f.Fuzz(func(t *testing.T, text string) {
		var graph rdf.Graph
		options := jsonld.ReadOptions{InvalidLine: func(error) {}, FurtherContext: func(string, rdf.Position) {}}
		require.NoError(t, graph.AddAll(jsonld.NewReader(strings.NewReader(text+"\n"+`{"urn:p": "last"}`), options)))
		assert.NotEmpty(t, graph.Find(rdf.Term{}, rdf.MustIRI("urn:p"), rdf.NewLiteral("last")), "a bad line costs only itself")
	})
}
