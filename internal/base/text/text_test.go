package text

import (
	"encoding/json"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"
)

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{"0 rows", Count(0, "row")},
		{"1 row", Count(1, "row")},
		{"1,234,567 rows", Count(1234567, "row")},
		{"1200 rows", PlainCount(1200, "row")},
		{"créé.le", FoldCase("Créé_. LE", "_")},
		{"creele", Fold("Créé_. LE", "_.")},
		{"کلیدواژه", Fold("كليد\u200cواژه", "")},
		{`a\n\u001B[1m\u202E"\` + "\u200c…\uFFFD", Visible("a\n\x1b[1m\u202e\"\\\u200c…\x9b")},
		{"a\n\t\uFFFD\uFFFD\uFFFD\u200c\uFFFD", Harmless("a\n\t\x1b\u202e\u2066\u200c\x9b")},
		{`"\"\n\u0009\u003c…"`, string(NewEscaper("\"\n", "<\u2028", `\u%04x`).Quote(nil, "\"\n\t<…"))},
	} {
		require.Equal(t, c[0], c[1])
	}
}

func TestEveryCharacterIsQuotedAsJSONAndNoControlIsLeft(t *testing.T) {
	var all []rune
	for r := range rune(0x3000) {
		all = append(all, r)
	}
	quoted := NewEscaper(Short, Steering, `\u%04X`).Quote(nil, string(all))
	var read string
	require.NoError(t, json.Unmarshal(quoted, &read))
	require.Equal(t, string(all), read)
	for _, r := range string(quoted) + Visible(read) {
		require.False(t, unicode.IsControl(r) || 0x2028 <= r && r <= 0x202e || 0x2066 <= r && r <= 0x2069, "%U", r)
	}
}
