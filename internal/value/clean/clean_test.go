package clean

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestText(t *testing.T) {
	for _, c := range []struct {
		given, want string
		controls    bool
	}{
		{" two\r\n\tlines  here ", "two lines here", false},
		{"no\u00a0break\u2003", "no break", false},
		{"Cafe\u0301", "Café", false},
		{"نرم\u200cافزار", "نرم\u200cافزار", false},
		{"\ufeff\u200bmark", "mark", false},
		{"l\u0092école\u0085", "l’école…", true},
		{"be\x07ll \x00 \u0081x\x7f", "bell x", true},
	} {
		got, controls := Text(c.given)
		assert.Equal(t, c.want, got)
		assert.Equal(t, c.controls, controls, c.given)
	}
}

func TestShortcutsAgreeWithRewriting(t *testing.T) {
	pieces := []string{"plain", "e", " ", "word ", "~", "!", "\x7f", "\x1f", "\n", "é", "\u0301", "\u00a0", "\u200b", "\u2028", "\xff", "ж", "\u0092"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 20000 {
		var text strings.Builder
		for range random.IntN(12) {
			text.WriteString(pieces[random.IntN(1+random.IntN(len(pieces)))])
		}
		got, gotControls := Text(text.String())
		want, wantControls := rewrite(text.String())
		require.Equal(t, want, got, "%q", text.String())
		require.Equal(t, wantControls, gotControls, "%q", text.String())
	}
}

func TestCode(t *testing.T) {
	assert.Equal(t, "1985-04-12", Code("\u200f۱۹۸۵–٠٤‐１２"))
}
