package concept

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
)

func TestSpellingsAreOne(t *testing.T) {
	for want, spellings := range map[string][]string{
		ISOcat + "2545": {"http://hdl.handle.net/11459/CCR_C-2545_d873f2ab-2a2f", "https://hdl.handle.net/11459/CCR_C-2545_d873f2ab", "hdl:11459/CCR_C-2545_d8",
			" http://www.isocat.org/datcat/DC-2545", "https://isocat.org/rest/dc/2545"},
		Wikidata + "P123":                    {"https://www.wikidata.org/wiki/Property:P123", "http://www.wikidata.org/entity/Property:P123", "http://www.wikidata.org/prop/P123"},
		"http://purl.org/dc/terms/title":     {"https://purl.org/dc/terms/title"},
		"https://example.org/datcat/DC-2545": {"https://example.org/datcat/DC-2545"},
	} {
		for _, spelling := range spellings {
			assert.Equal(t, want, Canonical(spelling), spelling)
		}
	}
}

func TestConcepts(t *testing.T) {
	var none *Relations
	assert.Empty(t, none.Concepts(""))
	assert.Equal(t, []string{ISOcat + "2482", Wikidata + "Q2092812"}, none.Concepts(ISOcat+"2482"))
	assert.Equal(t, []string{Wikidata + "Q2092812", ISOcat + "2482", ISOcat + "5359"}, none.Concepts("https://www.wikidata.org/wiki/Q2092812"))

	relations := NewRelations(rdftest.Graph(rdftest.Parse(t, `@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
		<x:same> skos:exactMatch <x:a> . <x:a> skos:broadMatch <x:broad> ; skos:narrowMatch <x:narrow> ; skos:related <x:other> .
		<x:broad> skos:broader <hdl:11459/CCR_C-2545_d8> .`)))
	assert.Equal(t, []string{"x:a", "x:same", "x:broad", ISOcat + "2545"}, relations.Concepts("x:a"))
	assert.Equal(t, []string{ISOcat + "2545"}, relations.Concepts(ISOcat+"2545"), "a broad concept does not imply a narrow one")
	assert.Contains(t, relations.Concepts("x:narrow"), "x:broad")
}
