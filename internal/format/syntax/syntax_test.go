package syntax

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

type outcome struct {
	chunks     [][]rdf.Statement
	statements []rdf.Statement
	notices    []string
	err        error
}

func read(options input.Options, paths ...string) (o outcome) {
	for item := range input.Read(paths, &options) {
		switch {
		case item.Err != nil:
			o.err = item.Err
		case item.Notice != nil:
			o.notices = append(o.notices, item.Notice.Kind)
		default:
			o.chunks = append(o.chunks, item.Statements)
		}
	}
	o.statements = slices.Concat(o.chunks...)
	return o
}

func file(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func xmlOf(declaration, text string) string {
	return declaration + `<!DOCTYPE r:RDF [<!ENTITY r "` + string(ns.RDF) + `">]><r:RDF xmlns:r="&r;" xmlns="x:"><r:Description r:about="x:s"><p>` + text + `</p></r:Description></r:RDF>`
}

func TestEverySyntaxIsReadBackWithoutAName(t *testing.T) {
	for _, syntax := range All() {
		records := rdftest.Records(100)
		if syntax.HoldsGraphs {
			// The head of the file shows no sign of this.
			records = append(records, rdftest.Parse(t, `<x:g> { <x:s> <x:p> [] }`))
		}
		got := read(input.Options{Stdin: strings.NewReader(rdftest.NewWriter(syntax.NewWriter).Write(t, records...))}, "-")
		require.NoError(t, got.err, syntax.Name)
		assert.Empty(t, got.notices)
		assert.InDelta(t, chunkSize, len(got.chunks[0]), 40)
		rdftest.RequireIsomorphic(t, slices.Concat(records...), got.statements)
	}
}

func TestDetection(t *testing.T) {
	detectors := map[string]func(*input.Source) input.Fit{"turtle": detectFamily, "rdfxml": detectRDFXML, "jsonld": detectJSONLD}
	for _, c := range []struct{ ext, head, want string }{
		{".xml", "<http://a/s> <http://a/p> <http://a/o> .", "turtle"},
		{".csv", "# note\n@prefix broken", "turtle"},
		{"", "PREFIX : <x:>", "turtle"},
		{"", "<s> <p> <o> .", "turtle"},
		{"", "{ <urn:s> <urn:p> 1 }", "turtle"},
		{"", "[] a <x:C> .", "turtle"},
		{"", "_:a <x:p> broken", "turtle"},
		{".ttl", "dc:s dc:p 1 .", "turtle"},
		{".ttl", "title,creator\nTides,Quill\n", ""},
		{".ttl", "<lom><general><title>x</title></general></lom>", ""},
		{"", "<a><b><c><d>", ""},
		{"", "dc:title,dc:creator\n", ""},
		{"", "base,prefix,graph\n", ""},
		{"", "<http://a/title>,<http://a/creator>\n", ""},
		{".ttl", xmlOf(`<?xml version="1.1" encoding="latin1"?>`, ""), "rdfxml"},
		{"", `<!-- c --><C xmlns="x:" xmlns:r="` + string(ns.RDF) + `" r:about="x:s"/>`, "rdfxml"},
		{".rdf", `<OAI-PMH><r:RDF xmlns:r="` + string(ns.RDF) + `"/></OAI-PMH>`, ""},
		{"", "title,note\nx,<RDF xmlns='" + string(ns.RDF) + "'/>", ""},
		{".json", ` [ {"@id" : "x:s"}]`, "jsonld"},
		{".jsonld", `{"x:p": 1}`, "jsonld"},
		{".json", `[{"title": "@id", "note": "\"@id\": 1"}]`, ""},
	} {
		var claims []string
		for name, detect := range detectors {
			if detect(&input.Source{Ext: c.ext, Head: []byte(c.head), Options: &input.Options{}}) >= input.Likely {
				claims = append(claims, name)
			}
		}
		assert.Equal(t, c.want, strings.Join(claims, " "), c.head)
	}
}

func TestNamesMakeReadingStrict(t *testing.T) {
	const quad = "<x:s> <x:p> <x:o> <x:g> .\n"
	misnamed := read(input.Options{}, file(t, "a.ttl", quad))
	require.NoError(t, misnamed.err)
	assert.Equal(t, []string{"wrong-extension"}, misnamed.notices)

	assert.ErrorContains(t, read(input.Options{From: "ntriples"}, file(t, "a.nq", quad)).err, `a.nq:1:19: expected "."`)
	late := read(input.Options{}, file(t, "a.nt", strings.Repeat("<x:s> <x:p> <x:o> .\n", 5000)+quad))
	assert.ErrorContains(t, late.err, `a.nt:5001:19: expected "."`)
	assert.Len(t, late.statements, 5000)
}

func TestEncodings(t *testing.T) {
	for _, document := range []string{`<x:s> <x:p> "é" .`, `{"@id": "x:s", "x:p": "é"}`, xmlOf("", "é")} {
		want, latin1 := rdftest.Parse(t, `<x:s> <x:p> "é" .`), file(t, "a", strings.ReplaceAll(document, "é", "\xE9"))
		utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(document)
		require.NoError(t, err)
		rdftest.RequireIsomorphic(t, want, read(input.Options{}, file(t, "a", utf16)).statements)
		rdftest.RequireIsomorphic(t, want, read(input.Options{}, file(t, "a", "\uFEFF"+document)).statements)
		rdftest.RequireIsomorphic(t, want, read(input.Options{Encoding: "latin1"}, latin1).statements)
		assert.ErrorContains(t, read(input.Options{}, latin1).err, "the byte 0xE9 is not UTF-8")
	}
	declared := file(t, "a", xmlOf(`<?xml version="1.0" encoding="ISO-8859-1"?>`, "\xE9"))
	for _, encoding := range []string{"", "latin1"} {
		rdftest.RequireIsomorphic(t, rdftest.Parse(t, `<x:s> <x:p> "é" .`), read(input.Options{Encoding: encoding}, declared).statements)
	}
}

func TestBlankNodesOfDifferentFilesStayApart(t *testing.T) {
	got := read(input.Options{}, file(t, "a.ttl", `_:b <x:p> _:f1_b, [] .`), file(t, "b.jsonld", `{"@id": "_:b", "x:p": {}, "lost": 1}`))
	require.NoError(t, got.err)
	assert.Equal(t, "[_:b <x:p> _:f0_f1_b . _:b <x:p> _:genid1 . _:f1_b <x:p> _:f1_genid1 .]", fmt.Sprint(got.statements))
	assert.Equal(t, []string{"undefined-key"}, got.notices)
}

func TestCorpus(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus/mlr"), "*.[rt][dt][fl]"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		got := read(input.Options{Base: "https://example.org/"}, path)
		var syntax *rdf.SyntaxError
		if got.err == nil {
			assert.NotEmpty(t, got.statements, path)
		} else if assert.ErrorAs(t, got.err, &syntax) {
			// The only fault in these files is a backslash in an IRI.
			assert.Contains(t, syntax.Message, "invalid IRI")
			assert.Contains(t, strings.Split(string(content), "\n")[syntax.Position.Line-1], `\`)
		}
	}
}

func TestLookUp(t *testing.T) {
	for name, want := range map[string]Syntax{"turtle": Turtle, "JSON-LD": JSONLD, "nt": NTriples, "RDF/XML": RDFXML} {
		got, err := ByName(name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := ByName("n3")
	assert.EqualError(t, err, `unknown syntax "n3": choose one of turtle, jsonld, ntriples, nquads, trig, rdfxml`)
	for path, want := range map[string]Syntax{".trig": TriG, "out/a.NQ.gz": NQuads, "a.json.zst": JSONLD, "a.txt": {}} {
		got, ok := ByExtension(path)
		assert.Equal(t, want, got)
		assert.Equal(t, want != Syntax{}, ok)
	}
}

func TestEveryPropertyHasItsKey(t *testing.T) {
	for _, property := range vocab.Properties() {
		document := rdftest.NewWriter(JSONLD.NewWriter).Write(t, []rdf.Statement{{Subject: ns.Nil, Predicate: property.IRI, Object: ns.Typed("1", ns.Integer)}})
		assert.Contains(t, document, `"`+property.Name+`": 1`)
	}
}
