package mint

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

func TestSlugsAreReadable(t *testing.T) {
	for key, want := range map[string]string{
		"motion-101": `^motion-101$`, "Motion-101": `^motion-101--\w{12}$`, "https://www.example.org/Été/1": `^example-org-ete-1--`,
		"nul": `^nul--`, "com1": `^com1--`, "..": `^id--`, "باران": `^id--`, strings.Repeat("a", 300): `^a{48}--`,
		strings.Repeat("word/", 30) + "end": `^(word-){9}end--`,
	} {
		assert.Regexp(t, want, Slug(key))
	}
}

func TestDifferentKeysGetDifferentSafeSlugs(t *testing.T) {
	pieces := []string{"a", "A", "-", "_", "/", ".", " ", "é", "ж", "1"}
	random := rand.New(rand.NewPCG(9, 10))
	keys := map[string]string{}
	for range 5000 {
		key := ""
		for range 1 + random.IntN(5) {
			key += pieces[random.IntN(len(pieces))]
		}
		for _, key := range []string{key, Slug(key)} {
			slug := Slug(key)
			require.Empty(t, strings.Trim(slug, "abcdefghijklmnopqrstuvwxyz0123456789-_"), slug)
			if other, taken := keys[slug]; taken {
				require.Equal(t, other, key)
			}
			keys[slug] = key
		}
	}
}

func TestPart(t *testing.T) {
	assert.Equal(t, "urn:x:1#creators", Part(rdf.MustIRI("urn:x:1"), "creators").Value())
	assert.Equal(t, "urn:x:1#a/creators", Part(rdf.MustIRI("urn:x:1#a"), "creators").Value())
	blank, err := rdf.NewBlank("b")
	require.NoError(t, err)
	assert.Equal(t, "_:b.creators", Part(blank, "creators").String())
}
