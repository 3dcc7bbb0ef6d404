package table

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func TestReleasedHeadersNeverChange(t *testing.T) {
	sum := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(synonyms())) {
		m := synonyms()[name]
		fmt.Fprintln(sum, name, m.field, m.scheme, m.key, m.weak, m.educational)
	}
	assert.Equal(t, "a0b82a0a6e3aea30", fmt.Sprintf("%.8x", sum.Sum(nil)), "keys depend on these; put a further header in NewHeaders")
}

func TestANewHeaderMovesNoIRI(t *testing.T) {
	mapped := func() mapper.Resource {
		record, err := NewReader(strings.NewReader("title,Wetter (de),dc.description.weather\nRain,Regen|Schnee,wet\n"), Options{}).Read()
		require.NoError(t, err)
		m, err := mapper.New(mapper.Options{Layers: mapper.DCTerms})
		require.NoError(t, err)
		return m.Map(record)
	}
	before := mapped()
	for _, name := range []string{"wetter", "dcdescriptionweather"} {
		newSynonyms()[name] = meaning{field: vocab.Field{Element: vocab.Subject}, use: mapper.Unkeyed}
		defer delete(newSynonyms(), name)
	}
	after := mapped()
	assert.Equal(t, before.Subject, after.Subject)
	var subjects []string
	for _, s := range after.Statements[1:] {
		assert.Equal(t, vocab.Subject.DCTerms(), s.Predicate)
		subjects = append(subjects, s.Object.String())
	}
	assert.Equal(t, []string{`"Regen"@de`, `"Schnee"@de`, `"wet"`}, subjects)
}
