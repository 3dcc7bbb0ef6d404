package turtle_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

var syntaxes = []turtle.Syntax{turtle.Turtle, turtle.TriG, turtle.NTriples, turtle.NQuads}

func reader(syntax turtle.Syntax) rdftest.NewReader {
	return func(r io.Reader) rdf.Reader {
		return turtle.NewReader(r, turtle.ReadOptions{Syntax: syntax, Name: "f"})
	}
}

const sample = "\uFEFF@prefix : <http://example.org/> .\r\n" + `:s a :C ;
  :p """two
lines"""@en-GB, 'é\u00e9\n'^^:t,
    -1.5e3, true ;
  :q\-r [ :p ( 1 _:b1
    () ) ] .
`

func TestPositionsAreThoseOfTheObject(t *testing.T) {
	got := reader(turtle.Turtle).MustRead(t, sample)
	assert.Equal(t, []int{2, 3, 4, 5, 5, 6, 6, 6, 6, 6, 7, 7, 7}, rdftest.Lines(got))
	assert.Equal(t, "f:2", got[0].Position.String())
}

func TestErrors(t *testing.T) {
	long := strings.Repeat("<x:é> <x:p> 1 . ", 10000)
	for document, want := range map[string]string{
		"<x:s> <x:p>\n  dc:title .":               `f:2:3: undefined prefix "dc:": declare it with @prefix dc: <...> .`,
		"<x:é> <x:p> \"open .\n<x:s> <x:p> 1 .":   `f:1:13: unterminated string: it begins here, and the line ends inside it`,
		"\n<x:s> <x:p> '''open\n\n":               `f:2:13: unterminated string: it begins here, and the input ends inside it`,
		"<x:s> <x:p> '''a\nb\\qc''' .":            `f:2:2: invalid escape`,
		"<x:s> <x:p> <item> .":                    `f:1:13: relative IRI "item", and no base IRI to resolve it against: give one with Options.Base`,
		"<x:s> <x:p> <x:a b> .":                   `f:1:17: an IRI cannot contain ' ': write it as %20`,
		"<x:s> <x:p> \"caf\xE9\" .":               `f:1:17: the byte 0xE9 is not UTF-8`,
		"<x:s> <x:p> 1\r<x:s> <x:p> 2 .":          `f:2:1: expected ",", ";" or ".", found "<x:s>"`,
		"<x:s> <x:p> \"a\"@en- .":                 `f:1:17: invalid language tag "en-"`,
		"<x:g> { }":                               `f:1:7: Turtle has no graphs`,
		long + "?":                                `f:1:160001: expected a subject, found "?"`,
		"<x:s> <x:p> " + strings.Repeat("(", 1e6): `f:1:269: this bracket is past the nesting depth limit of 256 levels`,
		strings.Repeat("[ <x:p> ", 1e5):           `f:1:2049: this bracket is past the nesting depth limit`,
	} {
		_, err := reader(turtle.Turtle).Read(document)
		assert.ErrorContains(t, err, want)
	}
}

func TestValueSize(t *testing.T) {
	largest := strings.Repeat("a", int(limit.ValueSize.Max))
	got := reader(turtle.Turtle).MustRead(t, `<x:s> <x:p> """`+largest+`""" .`)
	assert.Len(t, got[0].Object.Value(), len(largest))
	for _, opener := range []string{`"`, `<`, `_:`, `x:`} {
		_, err := reader(turtle.Turtle).Read("\n<x:s> <x:p> " + opener + largest + "AndThenSomeMore")
		assert.ErrorContains(t, err, "f:2:13: the value that starts here is past the value size limit")
	}
}

func TestAStatementIsNotHeldWhole(t *testing.T) {
	for _, document := range []string{"<x:s> <x:p> 0" + strings.Repeat(",1", 1e6), "<x:s> <x:p> (" + strings.Repeat(" 1", 1e6)} {
		source := strings.NewReader(document)
		r := reader(turtle.Turtle)(source)
		for range 1000 {
			_, err := r.Read()
			require.NoError(t, err)
		}
		assert.Greater(t, source.Len(), len(document)*9/10)
	}
}

func TestBlankLabels(t *testing.T) {
	r := turtle.NewReader(strings.NewReader("[] <x:p> _:genid1, _:genid_1, _:b, [] ."), turtle.ReadOptions{BlankPrefix: "f2_"})
	var labels []string
	for _, s := range rdftest.ReadAll(t, r) {
		labels = append(labels, s.Subject.Value()+" "+s.Object.Value())
	}
	assert.Equal(t, []string{"f2_genid1 f2_genid_1", "f2_genid1 f2_genid__1", "f2_genid1 f2_b", "f2_genid1 f2_genid2"}, labels)

	_, err := turtle.NewReader(strings.NewReader(""), turtle.ReadOptions{BlankPrefix: "a b"}).Read()
	assert.EqualError(t, err, `"a b" cannot start a blank node label`)
}

func TestRedeclaringChangesNamesSeenBefore(t *testing.T) {
	r := turtle.NewReader(strings.NewReader(`BASE <http://a/> PREFIX p: <1#> <s> p:p p:o . BASE <http://b/> PREFIX p: <1#> <s> p:p p:o .`), turtle.ReadOptions{})
	rdftest.RequireIsomorphic(t, rdftest.Parse(t, `<http://a/s> <http://a/1#p> <http://a/1#o> . <http://b/s> <http://b/1#p> <http://b/1#o> .`), rdftest.ReadAll(t, r))
	assert.Equal(t, []rdf.Prefix{{Name: "p", Namespace: "http://b/1#"}}, r.Prefixes())
}

func TestAnyMixesTheFamily(t *testing.T) {
	got := reader(turtle.Any).MustRead(t, "<x:s> <x:p> 1 .\n<x:s> <x:p> \"2\" <x:g> .\n<x:h> { <x:s> <x:p> 3 }")
	rdftest.RequireIsomorphic(t, reader(turtle.TriG).MustRead(t, `<x:s> <x:p> 1 . <x:g> { <x:s> <x:p> "2" } <x:h> { <x:s> <x:p> 3 }`), got)
	for _, missingComma := range []string{"<x:s> <x:p> \"a\"\n<x:o> .", "<x:s> <x:p> 1 ; <x:q> <x:a> <x:b> ."} {
		_, err := reader(turtle.Any).Read(missingComma)
		assert.ErrorContains(t, err, `expected ",", ";" or "."`)
	}
}

func TestTruncation(t *testing.T) {
	endsIn := func(ends ...string) func(string) bool {
		return func(part string) bool {
			part = strings.TrimSpace(strings.TrimPrefix(part, "\uFEFF"))
			return part == "" || slices.ContainsFunc(ends, func(end string) bool { return strings.HasSuffix(part, end) })
		}
	}
	// Cut after "-1.", the document would be whole, with another number.
	reader(turtle.Turtle).CheckTruncation(t, strings.Replace(sample, "-1.5", "-15", 1), endsIn(" ."))
	reader(turtle.TriG).CheckTruncation(t, `GRAPH <x:g> { <x:s> <x:p> 1 . [] <x:p> "é" } { _:a a <x:C> }`, endsIn("}"))
	reader(turtle.NQuads).CheckTruncation(t, "<x:s> <x:p> \"é\\n\"@fr <x:g> .\n_:a <x:p> \"1\"^^<x:t> .\n", endsIn(" ."))
}

func FuzzReader(f *testing.F) {
	for syntax := range uint8(turtle.Any + 1) {
		f.Add([]byte(sample), syntax)
		f.Add([]byte("BASE <x:/a/> # c\nGRAPH <../g> { [ <p> .5 ] . (<a>) a <#C>; } _:g { <s> <p> '''\\U0001F600''' }"), syntax)
		f.Add([]byte("<x:s> <x:p> \"a\\t\"@en _:g .\n_:a.b <x:\\u00e9> \"1\"^^<x:t> .\n"), syntax)
	}
	f.Fuzz(func(t *testing.T, document []byte, choice uint8) {
		syntax := turtle.Syntax(choice) % (turtle.Any + 1)
		if got, valid := reader(syntax).CheckAnyInput(t, document); valid {
			rdftest.RequireIsomorphic(t, got, reader(syntax).MustRead(t, writer(syntax).Write(t, got)))
		}
	})
}

func BenchmarkReader(b *testing.B) {
	records := rdftest.Records(2000)
	for _, syntax := range syntaxes {
		b.Run(syntax.String(), func(b *testing.B) {
			reader(syntax).Benchmark(b, writer(syntax).Write(b, inGraphIfAny(syntax, records)...))
		})
	}
}
