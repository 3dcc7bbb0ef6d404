package schemaorg_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/schemaorg"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var subject = rdf.MustIRI("urn:x:it")

func TestAnyTextIsSafeAndKept(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		text := rapid.OneOf(rapid.String(), rapid.StringOf(rapid.RuneFrom([]rune("</script>!-&\\\"\x00\n\u2028é")))).Draw(t, "text")
		document := schemaorg.Document(subject, []rdf.Statement{{Subject: subject, Predicate: ns.Schema.Term("name"), Object: rdf.NewLiteral(text)}})
		require.NotRegexp(t, "[<>&]", string(document))
		var read struct{ Name string }
		require.NoError(t, json.Unmarshal(document, &read))
		require.Equal(t, text, read.Name)
	})
}

func TestShapeOfTheDocument(t *testing.T) {
	for name, c := range map[string]struct{ turtle, want string }{
		"a list gives the order": {
			`<urn:x:it> s:creator <urn:x:b>, <urn:x:c>, <urn:x:a> ; b:authorList [ r:_2 <urn:x:b> ; r:_1 <urn:x:a> ] .`,
			`"creator": [{"@id": "urn:x:a"}, {"@id": "urn:x:b"}, {"@id": "urn:x:c"}]`},
		"so does a list of names": {
			`<urn:x:it> s:creator [ s:name "B" ], [ s:name "A" ] ; b:authorList [ r:_1 "A" ; r:_2 "B" ] .`,
			`"creator": [{"name": "A"}, {"name": "B"}]`},
		"a node that recurs keeps its name": {
			`<urn:x:it> s:creator _:n ; s:publisher _:n . _:n s:name "N"@fr .`,
			`"creator": {"name": {"@value": "N", "@language": "fr"}}, "publisher": {"name": {"@value": "N", "@language": "fr"}}`},
		"a cycle ends": {
			`<urn:x:it> s:isPartOf <urn:x:a> . <urn:x:a> s:hasPart <urn:x:it>, <urn:x:a> .`,
			`"isPartOf": {"@id": "urn:x:a", "hasPart": [{"@id": "urn:x:it"}, {"@id": "urn:x:a"}]}`},
		"other terms and keywords are left out": {
			`<urn:x:it> a b:Book ; b:isbn "1" ; s:id "x" ; <http://schema.org/@context> "y" ; <https://schema.org/genre> "z" .`,
			`"genre": "z"`},
	} {
		statements := rdftest.Parse(t, "PREFIX s: <"+string(ns.Schema)+"> PREFIX b: <"+string(ns.BIBO)+"> PREFIX r: <"+string(ns.RDF)+"> "+c.turtle)
		assert.JSONEq(t, `{"@context": "https://schema.org", "@id": "urn:x:it", `+c.want+`}`, string(schemaorg.Document(subject, statements)), name)
	}
}

func TestMappingSaysOnlyWhatIsSure(t *testing.T) {
	m, err := mapper.New(mapper.Options{Layers: mapper.SchemaOrg})
	require.NoError(t, err)
	for _, c := range []struct {
		values []string
		want   string
	}{
		{[]string{"date", "2020", "date", "2021", "coverage", "Wales", "language", "several"}, ``},
		{[]string{"date", "2020"}, `, "datePublished": "2020"`},
		{[]string{"issued", "2020-02", "language", "fre"}, `, "datePublished": "2020-02", "inLanguage": "fr"`},
		{[]string{"type", "Text", "type", "quiz"}, `, "additionalType": "http://purl.org/dc/dcmitype/Text", "learningResourceType": "quiz"`},
		{[]string{"creator", "Ada"}, `, "creator": {"@id": "urn:x:it#creator-1", "name": "Ada"}`},
		{[]string{"spatial", "Wales"}, `, "spatialCoverage": {"@id": "urn:x:it#place-wales", "@type": "Place", "name": "Wales"}`},
		{[]string{"identifier", "https://example.org/1", "identifier", "https://example.org/1.png"},
			`, "identifier": ["https://example.org/1", "https://example.org/1.png"], "url": "https://example.org/1",
			"image": {"@id": "https://example.org/1.png", "@type": "ImageObject", "contentUrl": "https://example.org/1.png"}`},
	} {
		record := &mapper.Record{Subject: subject}
		for i := 0; i < len(c.values); i += 2 {
			field, _ := vocab.ParseField(c.values[i])
			record.Values = append(record.Values, mapper.Value{Field: field, Text: c.values[i+1]})
		}
		assert.JSONEq(t, `{"@context": "https://schema.org", "@id": "urn:x:it", "@type": "LearningResource"`+c.want+`}`,
			string(schemaorg.Document(subject, m.Map(record).Statements)))
	}
}
