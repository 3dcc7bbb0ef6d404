package rdf_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

func TestInvalidTermsCannotBeMade(t *testing.T) {
	for _, iri := range []string{"", "relative/path", "1a:b", "http://a b", "http://a/<", `http://a\b`, "http://a/\xff", "http://a/\n"} {
		_, err := rdf.NewIRI(iri)
		assert.Error(t, err, iri)
	}
	for _, label := range []string{"", "a.", "-a", "a b", "a:b", "\xff"} {
		_, err := rdf.NewBlank(label)
		assert.Error(t, err, label)
	}
	for _, lang := range []string{"en_US", "-en", "en-", "1a", "en--US", "é"} {
		_, err := rdf.NewLangLiteral("x", lang)
		assert.Error(t, err, lang)
	}
	for _, datatype := range []rdf.Term{{}, rdf.NewLiteral("x"), ns.LangString} {
		_, err := rdf.NewTypedLiteral("x", datatype)
		assert.Error(t, err, datatype)
	}
	assert.Equal(t, "a\uFFFDb", rdf.NewLiteral("a\xffb").Value())
}

func TestLanguageTagsGetTheirConventionalCase(t *testing.T) {
	for given, want := range map[string]string{"EN": "en", "en-us": "en-US", "ZH-HANT-tw": "zh-Hant-TW", "en-X-Ab": "en-x-ab", "de-1996": "de-1996"} {
		literal, err := rdf.NewLangLiteral("x", given)
		require.NoError(t, err)
		assert.Equal(t, want, literal.Lang())
		assert.True(t, literal == ns.Tagged("x", want))
	}
}

func TestTermString(t *testing.T) {
	assert.Equal(t, `"a\"\n\\"`, ns.Typed("a\"\n\\", ns.String).String())
	assert.Equal(t, `"1"^^<http://www.w3.org/2001/XMLSchema#integer>`, ns.Typed("1", ns.Integer).String())
	assert.Equal(t, `"x"@fa`, ns.Tagged("x", "fa").String())
	assert.Empty(t, rdf.Term{}.String())
}
