package iri

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzResolve checks that any reference resolves to an absolute IRI.
func FuzzResolve(f *testing.F) {
	for _, seed := range []string{`../../../g?y#s`, `//h/./a`, ``, `g:h`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		require.True(t, IsAbsolute(Resolve("http://example.org/b/c;p?q", text)))
	})
}
