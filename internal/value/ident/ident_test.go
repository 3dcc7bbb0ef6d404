package ident

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRecognised(t *testing.T) {
	for _, c := range []struct{ text, scheme, want string }{
		{"10.1234/motion", "", "https://doi.org/10.1234/motion"},
		{"DOI: 10.1234/a<b>#c", "", "https://doi.org/10.1234/a%3Cb%3E%23c"},
		{"http://dx.doi.org/https://doi.org/10.1234/a%3Cb", "", "https://doi.org/10.1234/a%3Cb"},
		{"https://doi.org/about", "", "https://doi.org/about"},
		{"hdl:20.500.1/77", "", "https://hdl.handle.net/20.500.1/77"},
		{"http://hdl.handle.net/4242/9", "", "https://hdl.handle.net/4242/9"},
		{"http://hdl.handle.net/4242/9?locatt=view:x", "", "http://hdl.handle.net/4242/9?locatt=view:x"},
		{"4242/9", "handle", "https://hdl.handle.net/4242/9"},
		{"978-0-306-40615-7", "", "urn:isbn:9780306406157"},
		{"0-306-40615-2", "", "urn:isbn:9780306406157"},
		{"0-30640615-2", "", "urn:isbn:9780306406157"},
		{"99921-5810-7 (pbk.)", "", "urn:isbn:9789992158104"},
		{"ISBN 0306406152 (pbk.)", "", "urn:isbn:9780306406157"},
		{"۰۳۰۶۴۰۶۱۵۲", "isbn", "urn:isbn:9780306406157"},
		{"0378-5955", "", "urn:issn:0378-5955"},
		{"2434561x", "ISSN", "urn:issn:2434-561X"},
		{"0000-0002-1825-0097", "", "https://orcid.org/0000-0002-1825-0097"},
		{"http://orcid.org/0000-0002-1694-233X", "", "https://orcid.org/0000-0002-1694-233X"},
		{"ISNI 0000 0001 2146 438X", "", "https://isni.org/isni/000000012146438X"},
		{"https://ror.org/03yrm5c26", "", "https://ror.org/03yrm5c26"},
		{"ISAN 0000-0000-D07A-0090-Q-0000-0000-X", "", "urn:isan:0000-0000-D07A-0090-Q-0000-0000-X"},
		{"F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6", "", "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6"},
		{"URN:NBN:fi-fe1", "", "urn:NBN:fi-fe1"},
		{"https://example.org/a%20b/é?x=1#y", "ISBN", "https://example.org/a%20b/é?x=1#y"},
		{"https://example.org/my notes.pdf", "", "https://example.org/my%20notes.pdf"},
		{"https://example.org/my notes", "URI", "https://example.org/my%20notes"},
		{`HTTP://example.org\a\100%?q=[\]#a#b`, "", "http://example.org/a/100%25?q=%5B%5C%5D#a%23b"},
	} {
		id, err := Parse(c.text, c.scheme)
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, id.IRI.Value(), c.text)
	}
}

func TestLeftAsText(t *testing.T) {
	for _, text := range []string{
		"0-30640615-3", "0306-40615-2", "030640615-2", "0-306-406152",
		"0306406152", "1234-5678", "1990-1992", "10.5/3", "Handle with care", "doing 10 things", "ISBN pending", "4242/9",
		"https://example.org/ and more", "https://a.example/x.pdf https://b.example/y.pdf", "http://", "http://a b/",
		"javascript:alert(1)", "www.example.org", "oai:example.org:1", "urn:",
	} {
		id, err := Parse(text, "")
		assert.NoError(t, err, text)
		assert.Zero(t, id, text)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]error{
		"978-0-306-40615-6": ErrCheckDigit, "0-306-40615-3": ErrCheckDigit, "ISSN 0378-5956": ErrCheckDigit,
		"https://orcid.org/0000-0002-1825-0098": ErrCheckDigit, "https://ror.org/03yrm5c27": ErrCheckDigit,
		"0000-0000-D07A-0090-R": ErrCheckDigit, "ISBN 12345": ErrForm, "doi:11.1/x": ErrForm,
		"9.78026E+12": ErrRounded, "9,78026e+12": ErrRounded, "1E+15": ErrRounded,
	} {
		id, err := Parse(text, "")
		assert.ErrorIs(t, err, want, text)
		assert.Zero(t, id, text)
	}
}

func TestSpellingsShareAKey(t *testing.T) {
	a, _ := Parse("doi:10.1234/ABC", "")
	b, _ := Parse("https://doi.org/10.1234/abc", "")
	assert.Equal(t, "10.1234/abc", a.Key())
	assert.Equal(t, a.Key(), b.Key())
}

func TestReference(t *testing.T) {
	id, err := Reference("info:eu-repo/semantics/article")
	require.NoError(t, err)
	assert.Equal(t, "info:eu-repo/semantics/article", id.IRI.Value())
	for _, text := range []string{"JavaScript:alert(1)", "mailto:a@example.org", `C:\a`, "42"} {
		id, _ := Reference(text)
		assert.Zero(t, id, text)
	}
}

func TestAnIRIIsRecognisedAsItself(t *testing.T) {
	starts := []string{"https://example.org", "doi:10.1234/", "hdl:1/", "urn:x:", "isbn", "urn:", "https://doi.org/", ""}
	pieces := []string{"/", "a", "1", " ", "%", "%41", "#", "?", "[", `\`, "é", "\xff", "\u200f", "<", ".pdf", ":", "\u00ad"}
	random := rand.New(rand.NewPCG(7, 8))
	for range 20000 {
		var text strings.Builder
		text.WriteString(starts[random.IntN(len(starts))])
		for range random.IntN(6) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		if id, _ := Parse(text.String(), ""); id.Kind != "" {
			again, err := Parse(id.IRI.Value(), "")
			require.NoError(t, err, "%q", text.String())
			require.Equal(t, id.IRI.Value(), again.IRI.Value(), "%q", text.String())
		}
	}
}

func TestNumbersWithNoIRI(t *testing.T) {
	for _, c := range []struct {
		kind              Kind
		valid, same, typo string
	}{
		{ISMN, "979-0-2306-7118-7", "ISMN M-2306-7118-7", "979-0-2306-7118-8"},
		{ISRC, "US-S1Z-99-00001", "isrc:uss1z9900001", "US-S1Z-99-0001"},
		{ISWC, "T-034.524.680-1", "T0345246801", "T-034.524.680-2"},
		{ISTC, "0A9-2002-12B4A105-7", "ISTC 0a9 2002 12b4a105 7", "0A9-2002-12B4A106-7"},
	} {
		number, err := Number(c.kind, c.valid)
		require.NoError(t, err)
		same, _ := Number(c.kind, c.same)
		assert.Equal(t, number, same)
		_, err = Number(c.kind, c.typo)
		assert.Error(t, err, c.typo)
	}
}
