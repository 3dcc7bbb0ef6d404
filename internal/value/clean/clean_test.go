package clean

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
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
	pieces := []string{"plain", "e", " ", "word ", "~", "!", "\x7f", "\x1f", "\n", "é", "\u0301", "\u00a0", "\u200b", "\u2028", "\xff", "ж", "\u0092", "\u0085", "\u0081", "“", "\ufeff", "\ufffd", "\xd0", "语", "\u0387", "\u1100", "\u1161", "«", "\u2000", "\t"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 100000 {
		var text strings.Builder
		for range random.IntN(12) {
			text.WriteString(pieces[random.IntN(1+random.IntN(len(pieces)))])
		}
		got, gotControls := Text(text.String())
		want, wantControls := slowText(text.String())
		require.Equal(t, want, got, "%q", text.String())
		require.Equal(t, wantControls, gotControls, "%q", text.String())
	}
}

func TestCode(t *testing.T) {
	assert.Equal(t, "1985-04-12", Code("\u200f۱۹۸۵–٠٤‐１２"))
}

// slowText is Text without shortcuts. Keys are made of its results.
func slowText(text string) (cleaned string, controls bool) {
	var out strings.Builder
	out.Grow(len(text))
	pendingSpace := false
	for _, r := range text {
		if 0x80 <= r && r <= 0x9f {
			controls = true
			if r = charmap.Windows1252.DecodeByte(byte(r)); r == utf8.RuneError {
				continue
			}
		}
		switch {
		case unicode.IsSpace(r):
			pendingSpace = out.Len() > 0
		case unicode.IsControl(r):
			controls = true
		case isNoncharacter(r):
		default:
			if pendingSpace {
				out.WriteByte(' ')
				pendingSpace = false
			}
			out.WriteRune(r)
		}
	}
	return norm.NFC.String(strings.Trim(out.String(), " "+zeroWidthSpace)), controls
}

func TestEveryCharacterIsCleanedAsWithoutShortcuts(t *testing.T) {
	for r := range rune(0x3100) {
		text := "e" + string(r) + string(r) + " é" + string(r)
		got, _ := Text(text)
		want, _ := slowText(text)
		require.Equal(t, want, got, "%U", r)
	}
}

func TestWhatIsNotComposedIsNormalAlready(t *testing.T) {
	for r := rune(0x300); r < 0x30000; r++ {
		if char := string(r); !mayCompose(char) {
			// After so many marks in a row, NFC puts a joiner between them.
			text := "a" + strings.Repeat(char, 32) + "\u1100" + char + "\uac00" + char
			if !norm.NFC.IsNormalString(text) {
				t.Fatalf("NFC changes %U", r)
			}
		}
	}
}
