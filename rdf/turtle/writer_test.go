package turtle_test

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

func writer(syntax turtle.Syntax) rdftest.NewWriter {
	return func(w io.Writer) rdf.Writer {
		return turtle.NewWriter(w, turtle.WriteOptions{Syntax: syntax, Prefixes: rdftest.Prefixes()})
	}
}

func hasGraphs(syntax turtle.Syntax) bool { return syntax == turtle.TriG || syntax == turtle.NQuads }

func inGraphIfAny(syntax turtle.Syntax, batches [][]rdf.Statement) (moved [][]rdf.Statement) {
	for _, batch := range batches {
		batch = slices.Clone(batch)
		for i := 0; i < len(batch) && hasGraphs(syntax); i++ {
			batch[i].Graph = rdf.MustIRI("http://example.org/graph")
		}
		moved = append(moved, batch)
	}
	return moved
}

func parse(t *testing.T, text string) []rdf.Statement {
	for _, prefix := range rdftest.Prefixes() {
		text = "PREFIX " + prefix.Name + ": <" + prefix.Namespace + "> " + text
	}
	return rdftest.Parse(t, text)
}

func TestLayout(t *testing.T) {
	got := writer(turtle.TriG).Write(t,
		parse(t, `ex:a a ex:C ; ex:p 1, 01 . ex:b dc:title "x\u0001\n"@en . ex:a a ex:D ; ex:p true, 1.50 .`),
		parse(t, `ex:b dc:title "y" ; ex:p <http://example.org/a/b> .`),
		parse(t, `ex:g { ex:c ex:p ex:d } ex:e ex:p rdf:nil . ex:g { ex:d ex:p 2, 3 }`),
	)
	assert.Equal(t, `@prefix dc: <http://purl.org/dc/terms/> .
@prefix ex: <http://example.org/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

ex:a
    a ex:C, ex:D ;
    ex:p 1,
        "01"^^xsd:integer,
        true,
        1.50 .

ex:b
    dc:title "x\u0001\n"@en,
        "y" ;
    ex:p <http://example.org/a/b> .

ex:g {
    ex:c
        ex:p ex:d .

    ex:d
        ex:p 2,
            3 .
}

@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .

ex:e
    ex:p rdf:nil .
`, got)
}

func TestOneStatementAtATimeLooksTheSame(t *testing.T) {
	statements := parse(t, `ex:a a ex:C ; dc:title "x", "y" ; ex:p "1"^^xsd:byte . ex:b ex:p 1 .`)
	assert.Equal(t, writer(turtle.Turtle).Write(t, statements), writer(turtle.Turtle).Write(t, slices.Collect(slices.Chunk(statements, 1))...))
}

func TestPrefixFirstUsedAfterItsBlockWasFlushed(t *testing.T) {
	long := parse(t, `ex:a ex:p "`+strings.Repeat("x", 1e5)+`" .`)
	for _, syntax := range []turtle.Syntax{turtle.Turtle, turtle.TriG} {
		batches := inGraphIfAny(syntax, [][]rdf.Statement{long, parse(t, `ex:a dc:title "t" .`), long, parse(t, `ex:b ex:p rdf:nil .`)})
		got := writer(syntax).Write(t, batches...)
		assert.Contains(t, got, "dc:title")
		rdftest.RequireIsomorphic(t, slices.Concat(batches...), reader(syntax).MustRead(t, got))
	}
}

func TestUnusablePrefixesAreLeftOut(t *testing.T) {
	var out strings.Builder
	prefixes := []rdf.Prefix{{Name: "1", Namespace: "x:a"}, {Name: "e"}, {Name: "p", Namespace: "y:"}, {Name: "p", Namespace: "x:"}}
	rdftest.WriteAll(t, turtle.NewWriter(&out, turtle.WriteOptions{Prefixes: prefixes}), parse(t, `<x:ab> <y:p> <x:o> .`))
	assert.Equal(t, "@prefix p: <y:> .\n\n<x:ab>\n    p:p <x:o> .\n", out.String())
}

func TestWriterFailures(t *testing.T) {
	for _, syntax := range syntaxes {
		writer(syntax).CheckFailures(t)
		err := writer(syntax)(io.Discard).Write(rdf.Statement{Subject: ns.Nil, Predicate: ns.Type, Object: ns.Seq, Graph: ns.Nil})
		assert.Equal(t, hasGraphs(syntax), err == nil, syntax)
	}
}

func TestRoundTrip(t *testing.T) {
	for _, syntax := range syntaxes {
		proptest.Check(t, func(t *rapid.T) {
			batches := rdftest.Statements(hasGraphs(syntax)).Draw(t, "statements")
			document := writer(syntax).Write(t, batches...)
			require.NotRegexp(t, `[\x00-\x09\x0B-\x1F\x7F-\x{9F}]`, document)
			rdftest.RequireIsomorphic(t, slices.Concat(batches...), reader(syntax).MustRead(t, document))
		})
	}
}

func awkward(syntax turtle.Syntax) (batches [][]rdf.Statement) {
	for seed := range 200 {
		batches = append(batches, rdftest.Statements(hasGraphs(syntax)).Example(seed)...)
	}
	return batches
}

func TestSerdiReadsTheSame(t *testing.T) {
	for _, syntax := range syntaxes {
		batches := awkward(syntax)
		rdftest.RequireIsomorphic(t, slices.Concat(batches...), rdftest.ReadWithSerdi(t, syntax, []byte(writer(syntax).Write(t, batches...))))
	}
}

func TestJenaReadsTheSame(t *testing.T) {
	batches, path := awkward(turtle.TriG), filepath.Join(t.TempDir(), "awkward.trig")
	require.NoError(t, os.WriteFile(path, []byte(writer(turtle.TriG).Write(t, batches...)), 0o600))
	out, err := testenv.Jena(t, "riotcmd.riot", "--nocheck", "--output=nquads", path).Output()
	require.NoError(t, err)
	rdftest.RequireIsomorphic(t, slices.Concat(batches...), reader(turtle.NQuads).MustRead(t, string(out)))
}

func BenchmarkWriter(b *testing.B) {
	records := rdftest.Records(2000)
	for _, syntax := range syntaxes {
		b.Run(syntax.String(), func(b *testing.B) { writer(syntax).Benchmark(b, inGraphIfAny(syntax, records)) })
	}
}

// The time per statement should not grow with the size of the call.
func BenchmarkOneCall(b *testing.B) {
	for _, count := range []int{2500, 25000} {
		b.Run(strconv.Itoa(40*count), func(b *testing.B) {
			writer(turtle.Turtle).Benchmark(b, [][]rdf.Statement{slices.Concat(rdftest.Records(count)...)})
		})
	}
}
