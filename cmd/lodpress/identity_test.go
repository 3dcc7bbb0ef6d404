package main

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

func TestPlatformsGetNoFalseIdentity(t *testing.T) {
	t.Parallel()
	files, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus/platforms"), "[a-z]*"))
	require.NoError(t, err)
	result := lodpress(t, append([]string{"convert", "--keep-going", "--to", "ntriples", "--vocab", "dcterms", "--base", "https://d.example/"}, files...)...)
	require.Contains(t, result.stdout, "#sameAs>")
	for fault, pattern := range map[string]string{
		"a file":           `#sameAs> <http[^>]*\.(pdf|docx?|jpg|png|zip|rm|smil?)>`,
		"a home page":      `#sameAs> <https?://[^/>]*/?>`,
		"a list as a name": `0\.1/name> "[^"]*(http|0000-000| \* |; Univ)`,
	} {
		assert.Empty(t, regexp.MustCompile(pattern).FindString(result.stdout), fault)
	}
}
