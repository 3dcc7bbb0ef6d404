package pieces

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

func TestPiecesMakeOneDocumentInOneMember(outer *testing.T) {
	iris := []rdf.Term{ns.Type, ns.Schema.Term("name"), ns.SKOS.Term("broader"), vocab.Title.Literal(), rdf.MustIRI("urn:a"), rdf.MustIRI("dcterms:looks-short")}
	objects := append(iris, ns.Typed("2020", ns.XSD.Term("gYear")), rdf.NewLiteral("\n@prefix a: <b> .\n"+graphStart+graphEnd), rdf.NewLiteral(strings.Repeat("long ", 14_000)))
	statement := rapid.Custom(func(t *rapid.T) rdf.Statement {
		return rdf.Statement{Subject: rapid.SampledFrom(iris).Draw(t, "s"), Predicate: rapid.SampledFrom(iris).Draw(t, "p"), Object: rapid.SampledFrom(objects).Draw(t, "o")}
	})
	proptest.Check(outer, func(t *rapid.T) {
		in := rapid.SampledFrom([]syntax.Syntax{syntax.Turtle, syntax.NTriples, syntax.JSONLD}).Draw(t, "syntax")
		var file bytes.Buffer
		w, err := NewWriter(&file, in)
		require.NoError(t, err)
		var want []rdf.Statement
		for i, statements := range rapid.SliceOfN(rapid.SliceOfN(statement, 1, 4), 1, 4).Draw(t, "pieces") {
			draft := NewDraft(in)
			for _, s := range statements {
				require.NoError(t, draft.Write(s))
			}
			piece, err := draft.Finish(i == 0, rapid.Bool().Draw(t, "tight"))
			require.NoError(t, err)
			require.NoError(t, w.Add(piece))
			want = append(want, statements...)
		}
		require.NoError(t, w.Close())
		require.Equal(t, file.Len(), w.Written)

		member, err := gzip.NewReader(&file)
		require.NoError(t, err)
		member.Multistream(false)
		text, err := io.ReadAll(member)
		require.NoError(t, err)
		var reader rdf.Reader = turtle.NewReader(bytes.NewReader(text), turtle.ReadOptions{})
		if in == syntax.JSONLD {
			reader = jsonld.NewReader(bytes.NewReader(text), jsonld.ReadOptions{})
		}
		rdftest.RequireIsomorphic(outer, want, rdftest.ReadAll(outer, reader))
	})
}
