package jsonld

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

func TestSchemaOrgContextInAllSpellings(t *testing.T) {
	for _, url := range []string{"https://schema.org", "http://schema.org/", "https://www.schema.org", "http://Schema.org#", "https://schema.org/docs/jsonldcontext.json"} {
		statement, err := NewReader(strings.NewReader(`{"@context": ["`+url+`"], "id": "urn:a", "url": "urn:b"}`), ReadOptions{}).Read()
		require.NoError(t, err, url)
		assert.Equal(t, "<urn:a> <http://schema.org/url> <urn:b> .", statement.String())
	}
	assert.Nil(t, builtInContext("https://schema.org.example.org/"))
}

func TestSchemaOrgContextFollowsTheVocabulary(t *testing.T) {
	vocabulary, err := os.ReadFile(testenv.NodeModule(t, "@vocabulary/schema/schema.nq"))
	require.NoError(t, err)
	ranges := map[string][]string{}
	for _, m := range regexp.MustCompile(`schema.org/(\w+)> <\S+/rangeIncludes> <\S+schema.org/(\w+)>`).FindAllStringSubmatch(string(vocabulary), -1) {
		ranges[m[1]] = append(ranges[m[1]], m[2])
	}
	require.NotEmpty(t, ranges)
	for name, kinds := range ranges {
		link := slices.Contains(kinds, "URL") && !slices.Contains(kinds, "Text")
		assert.Equal(t, link, slices.Contains(strings.Fields(schemaOrgLinks), name), name)
	}
}
