package ident

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

// FuzzParse checks that an identifier's IRI is a valid one.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{`doi:10.1000/a<b>`, `ISBN 978-0-306-40615-7`, `hdl:1234/5`, `https://example.org/a b`, `0000-0002-1825-0097`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if id, err := Parse(text, ""); err == nil && !id.IRI.IsZero() {
			_, err = rdf.NewIRI(id.IRI.Value())
			require.NoError(t, err)
			require.NotEmpty(t, id.Key())
		}
	})
}
