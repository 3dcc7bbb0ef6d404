package mapper_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func TestRolesAndOtherNames(t *testing.T) {
	m, err := mapper.New(mapper.Options{Base: "https://example.org/", Layers: mapper.DCTerms})
	require.NoError(t, err)
	resource := m.Map(&mapper.Record{Key: "a", Values: []mapper.Value{
		{Field: vocab.Field{Element: vocab.Contributor}, Text: "Primer, Ada", Roles: "ctb trl", OtherNames: "Пример, Ада\n"},
	}})
	var said []string
	for _, s := range resource.Statements {
		said = append(said, s.Predicate.Value()+" "+s.Object.Value())
	}
	assert.Equal(t, []string{
		"http://purl.org/dc/terms/contributor https://example.org/resource/a#contributor-1",
		"http://xmlns.com/foaf/0.1/name Primer, Ada",
		"http://id.loc.gov/vocabulary/relators/trl https://example.org/resource/a#contributor-1",
		"http://xmlns.com/foaf/0.1/name Пример, Ада",
	}, said)
}
