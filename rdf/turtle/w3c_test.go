package turtle_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

func TestW3C(t *testing.T) {
	for _, suite := range []struct {
		folder string
		syntax turtle.Syntax
		count  int
	}{
		{"rdf-turtle", turtle.Turtle, 313},
		{"rdf-trig", turtle.TriG, 356},
		{"rdf-n-triples", turtle.NTriples, 70},
		{"rdf-n-quads", turtle.NQuads, 87},
	} {
		t.Run(suite.folder, func(t *testing.T) {
			entries := rdftest.Manifest(t, testenv.Shared(t, "w3c/rdf11/"+suite.folder+"/manifest.ttl"))
			require.Len(t, entries, suite.count)
			for _, entry := range entries {
				base := "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite.folder + "/" + filepath.Base(entry.Action.Path(t))
				t.Run(entry.Name, func(t *testing.T) {
					runEntry(t, entry, turtle.ReadOptions{Syntax: suite.syntax, Base: base})
				})
			}
		})
	}
}

func runEntry(t *testing.T, entry rdftest.Entry, options turtle.ReadOptions) {
	content, err := os.ReadFile(entry.Action.Path(t))
	require.NoError(t, err)
	got, err := rdftest.Collect(turtle.NewReader(bytes.NewReader(content), options))

	trickled, trickledErr := rdftest.Collect(turtle.NewReader(iotest.OneByteReader(bytes.NewReader(content)), options))
	require.Equal(t, got, trickled)
	require.Equal(t, err, trickledErr)

	if strings.Contains(entry.Type, "Negative") {
		var syntaxError *rdf.SyntaxError
		require.ErrorAs(t, err, &syntaxError)
		require.Positive(t, syntaxError.Position.Line)
		require.Positive(t, syntaxError.Column)
		return
	}
	require.NoError(t, err)
	if strings.HasSuffix(entry.Type, "Eval") {
		result, err := os.ReadFile(entry.Result.Path(t))
		require.NoError(t, err)
		rdftest.RequireIsomorphic(t, reader(turtle.NQuads).MustRead(t, string(result)), got)
	}
	rdftest.RequireIsomorphic(t, got, reader(options.Syntax).MustRead(t, writer(options.Syntax).Write(t, got)))

	options.Syntax = turtle.Any
	require.Equal(t, got, rdftest.ReadAll(t, turtle.NewReader(bytes.NewReader(content), options)))
}
