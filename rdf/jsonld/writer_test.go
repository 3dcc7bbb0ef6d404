package jsonld_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

func writerWith(options jsonld.WriteOptions) rdftest.NewWriter {
	return func(w io.Writer) rdf.Writer { return jsonld.NewWriter(w, options) }
}

var (
	usual = jsonld.WriteOptions{Prefixes: rdftest.Prefixes(), Terms: []jsonld.Term{
		{Key: "title", IRI: ns.DCTerms.Term("title")},
		{Key: "creator", IRI: ns.DCTerms.Term("creator"), IsReference: true},
	}}
	writer = writerWith(usual)
)

const declarations = "PREFIX ex: <http://example.org/> PREFIX dc: <http://purl.org/dc/terms/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "

func TestLayout(t *testing.T) {
	got := writer.Write(t,
		rdftest.Parse(t, declarations+`ex:a a ex:C ; dc:title "x"@en .`),
		rdftest.Parse(t, declarations+`ex:a dc:creator _:b, "Quill" ; ex:p 7 .`),
		rdftest.Parse(t, declarations+`ex:g { ex:c ex:p ex:d } ex:e dc:title <dc:x> .`),
	)
	assert.Equal(t, `{
  "@context": {
    "ex": "http://example.org/",
    "title": "http://purl.org/dc/terms/title",
    "creator": {"@id": "http://purl.org/dc/terms/creator", "@type": "@id"}
  },
  "@graph": [
    {
      "@id": "ex:a",
      "@type": "ex:C",
      "title": {"@value": "x", "@language": "en"},
      "creator": [
        "_:b",
        {"@value": "Quill"}
      ],
      "ex:p": 7
    },
    {
      "@id": "ex:g",
      "@graph": [
        {
          "@id": "ex:c",
          "ex:p": {"@id": "ex:d"}
        }
      ]
    },
    {
      "@context": null,
      "@id": "http://example.org/e",
      "http://purl.org/dc/terms/title": {"@id": "dc:x"}
    }
  ]
}
`, got)
	assert.Equal(t, "{\n  \"@context\": {},\n  \"@graph\": []\n}\n", writer.Write(t))
}

func TestBothReadersGetTheSameGraph(t *testing.T) {
	names := rapid.SampledFrom([]string{"ex", "dc", "title", "urn", "http", "_", "", "@id", "a:b", "a/b", `<"`})
	iris := rapid.SampledFrom([]string{"http://example.org/", "http://example.org/a", "http:", "dc:", "urn:x:", string(ns.DCTerms) + "title", ns.Type.Value()})
	prefixes := rapid.Custom(func(t *rapid.T) rdf.Prefix {
		return rdf.Prefix{Name: names.Draw(t, "name"), Namespace: iris.Draw(t, "namespace")}
	})
	terms := rapid.Custom(func(t *rapid.T) jsonld.Term {
		return jsonld.Term{Key: names.Draw(t, "key"), IRI: rdf.MustIRI(iris.Draw(t, "iri")), IsReference: rapid.Bool().Draw(t, "reference")}
	})
	odd := rapid.Custom(func(t *rapid.T) jsonld.WriteOptions {
		return jsonld.WriteOptions{Prefixes: rapid.SliceOf(prefixes).Draw(t, "prefixes"), Terms: rapid.SliceOf(terms).Draw(t, "terms"), EscapeHTML: true}
	})
	proptest.Check(t, func(t *rapid.T) {
		batches := rdftest.Statements(true).Draw(t, "statements")
		options := rapid.OneOf(rapid.Just(usual), odd).Draw(t, "options")
		document := writerWith(options).Write(t, batches...)
		require.False(t, options.EscapeHTML && strings.ContainsAny(document, "<>&\u2028"), document)
		rdftest.RequireIsomorphic(t, slices.Concat(batches...), rdftest.ReadWithJSONGold(t, []byte(document)))
		rdftest.RequireIsomorphic(t, slices.Concat(batches...), reader.MustRead(t, document))
	})
}

func TestAnEscapedHostIsReadBack(t *testing.T) {
	statements := rdftest.Parse(t, `<dc://%41> a <dc://%42> ; <dc://%43> <dc://%44> .`)
	rdftest.RequireIsomorphic(t, statements, reader.MustRead(t, writer.Write(t, statements)))
}

func TestJSONLiteralsKeepTheirText(t *testing.T) {
	const datatype = "^^<" + string(ns.RDF) + "JSON> ."
	canonical := rdftest.Parse(t, `<x:s> <x:p> '{"a":[1,null]}'`+datatype)
	rdftest.RequireIsomorphic(t, canonical, rdftest.ReadWithJSONGold(t, []byte(writer.Write(t, canonical))))
	// json-gold rewrites any other text of this datatype, although the standard leaves it alone.
	loose := rdftest.Parse(t, `<x:s> <x:p> '{ "a": 1.0 }'`+datatype+`<x:s> <x:p> 'not JSON'`+datatype)
	rdftest.RequireIsomorphic(t, loose, reader.MustRead(t, writer.Write(t, loose)))
}

func TestALargeDocumentDefinesWhatItUsesLate(t *testing.T) {
	batches := append(rdftest.Records(100), rdftest.Parse(t, `<x:s> <`+string(ns.RDF)+`_1> 1 .`))
	document := writer.Write(t, batches...)
	assert.Contains(t, document, `"rdf:_1"`)
	rdftest.RequireIsomorphic(t, slices.Concat(batches...), rdftest.ReadWithJSONGold(t, []byte(document)))
}

func TestWriterFailures(t *testing.T) { writer.CheckFailures(t) }

func BenchmarkWriter(b *testing.B) { writer.Benchmark(b, rdftest.Records(2000)) }
