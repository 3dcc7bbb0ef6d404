package rdfxml_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/rdfxml"
)

func TestWriterReadsBackTheSame(t *testing.T) {
	want := rdftest.Parse(t, `@prefix : <https://example.org/a&b/> . @prefix rdf: <`+string(ns.RDF)+`> .
		:r a :C ; :text " <b>\"x\"</b> & ]]>\r\n\t", "", "موج\u200Cها 🌊"@fa, ""@en, 1.50, ""^^:own, "<i/>"^^rdf:XMLLiteral ;
			:1a _:1 ; rdf:_1 _:é, _:c3a9 ; <urn:x:y> :r .
		_:1 :p _:é . :r :again true .`)
	odd := []rdf.Prefix{{Name: "", Namespace: "urn:x:"}, {Name: "xml", Namespace: "urn:x:"}, {Name: "rdf", Namespace: "https://example.org/a&b/"}}
	var out bytes.Buffer
	rdftest.WriteAll(t, rdfxml.NewWriter(&out, rdfxml.WriteOptions{Prefixes: odd}), want)
	rdftest.RequireIsomorphic(t, want, rdftest.ReadAll(t, rdfxml.NewReader(&out, rdfxml.ReadOptions{})))
}

func TestWriterRefusesWhatItCannotHold(t *testing.T) {
	for text, want := range map[string]string{
		`<urn:s> <https://example.org/123> 1 .`:  "property <https://example.org/123>",
		`<urn:s> <` + string(ns.RDF) + `li> 1 .`: "no way to write",
		`<urn:s> <urn:p> "\u0007" .`:             "U+0007",
		`<urn:g> { <urn:s> <urn:p> 1 }`:          "named graph",
	} {
		var out bytes.Buffer
		w := writer(&out)
		require.ErrorContains(t, w.Write(rdftest.Parse(t, "<urn:s> <urn:p> 0 . "+text)...), want)
		require.NoError(t, w.Close())
		assert.Equal(t, writer.Write(t), out.String())
	}
}

var writer rdftest.NewWriter = func(w io.Writer) rdf.Writer { return rdfxml.NewWriter(w, rdfxml.WriteOptions{}) }

func TestWriterFailures(t *testing.T) { writer.CheckFailures(t) }
