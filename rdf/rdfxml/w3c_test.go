package rdfxml_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/rdfxml"
)

func TestW3C(t *testing.T) {
	folder, err := filepath.Abs(testenv.Shared(t, "w3c/rdf11/rdf-xml"))
	require.NoError(t, err)
	entries := rdftest.Manifest(t, filepath.Join(folder, "manifest.ttl"))
	require.Len(t, entries, 166)
	for _, entry := range entries {
		t.Run(entry.Name, func(t *testing.T) {
			content, err := os.ReadFile(entry.Action.Path(t))
			require.NoError(t, err)
			name, err := filepath.Rel(folder, entry.Action.Path(t))
			require.NoError(t, err)
			options := rdfxml.ReadOptions{Base: "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-xml/" + filepath.ToSlash(name)}
			got, err := rdftest.Collect(rdfxml.NewReader(bytes.NewReader(content), options))
			if entry.Type == "TestXMLNegativeSyntax" {
				var syntaxError *rdf.SyntaxError
				require.ErrorAs(t, err, &syntaxError)
				require.NotContains(t, syntaxError.Message, "invalid XML", "the faults in this suite are those of RDF")
				return
			}
			require.NoError(t, err)
			rdftest.RequireIsomorphic(t, rdftest.ReadFile(t, entry.Result.Path(t), ""), got)
		})
	}
}
