package codes

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

// FuzzCodes checks that a language mark gives a tag that RDF takes, and a media type an IRI.
func FuzzCodes(f *testing.F) {
	for _, seed := range []string{`en_US`, `fre`, `German`, `text/html; charset=utf-8`, `CC BY-SA 4.0`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ParseLanguage(text)
		ParseRights(text)
		if tag, ok := LanguageTag(text); ok {
			_, err := rdf.NewLangLiteral("a", tag)
			require.NoError(t, err)
		}
		if term, ok := MediaType(text); ok {
			require.Equal(t, rdf.IRI, term.Kind())
		}
	})
}
