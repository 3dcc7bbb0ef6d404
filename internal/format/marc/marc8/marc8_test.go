package marc8

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// yaz runs yaz-marcdump on one record for each text.
func yaz(t *testing.T, texts []string, args ...string) []byte {
	var records strings.Builder
	for _, text := range texts {
		field := "00\x1fa" + text + "\x1e"
		fmt.Fprintf(&records, "%05dnam  2200037   4500245%04d00000\x1e%s\x1d", 37+len(field)+1, len(field), field)
	}
	path := filepath.Join(t.TempDir(), "in.mrc")
	require.NoError(t, os.WriteFile(path, []byte(records.String()), 0o644))
	out, err := exec.Command(testenv.Program(t, "yaz-marcdump"), append(args, path)...).Output()
	require.NoError(t, err)
	return out
}

// decodesAsYaz compares without normalizing, so the order of marks counts.
func decodesAsYaz(t *testing.T, encoded []string) {
	var theirs struct {
		Texts []string `xml:"record>datafield>subfield"`
	}
	require.NoError(t, xml.Unmarshal(yaz(t, encoded, "-f", "marc8", "-t", "utf8", "-o", "marcxml"), &theirs))
	require.Len(t, theirs.Texts, len(encoded))
	for i, text := range encoded {
		assert.Equal(t, theirs.Texts[i], Decode(text), "%q", text)
	}
}

func TestSentencesAsYaz(t *testing.T) {
	sentences := []string{
		"Marée à Łódź, Þórshöfn og Ærø: Việt Nam, Dvořák, t\u0361sarʹ, H₂O²",
		"Приливы и отливы, ёж, Ђорђе, Україна",
		"Η παλίρροια και το φεγγάρι",
		"גאות ושפל, ספר ראשון",
		"المد والجزر، پژوهش گ ١٢٣",
		"潮汐 と 月の カタログ 조석 研究 (2001)",
	}
	decomposed := make([]string, len(sentences))
	for i, sentence := range sentences {
		// MARC-8 has letters of its own for Cyrillic and Korean, but Latin and Greek take accents.
		if decomposed[i] = sentence; i == 0 || i == 2 {
			decomposed[i] = norm.NFD.String(sentence)
		}
	}
	var encoded []string
	for record := range bytes.SplitSeq(yaz(t, decomposed, "-f", "utf8", "-t", "marc8", "-o", "marc"), []byte("\x1e\x1d")) {
		if _, text, found := strings.Cut(string(record), "\x1fa"); found {
			encoded = append(encoded, text)
		}
	}
	require.Len(t, encoded, len(sentences))
	decodesAsYaz(t, encoded)
	for i, text := range encoded {
		assert.Equal(t, sentences[i], norm.NFC.String(Decode(text)))
	}
}

func TestEveryCodeAsYaz(t *testing.T) {
	var encoded []string
	for final, set := range alphabets() {
		for code := byte('!'); set != nil && code <= '~'; code++ {
			switch {
			case set[code].r == 0:
			case strings.IndexByte("gbp", byte(final)) >= 0:
				encoded = append(encoded, fmt.Sprintf("\x1b%c%c\x1bsa", final, code))
			default:
				encoded = append(encoded, fmt.Sprintf("\x1b(%c%c\x1b(Ba", final, code), fmt.Sprintf("\x1b)%c%sa", final, []byte{code | 0x80}))
			}
		}
	}
	for codes := range slices.Chunk(slices.Sorted(maps.Keys(eastAsian())), 50) {
		text := []byte("\x1b$1")
		for _, code := range codes {
			text = append(text, byte(code>>16), byte(code>>8), byte(code))
		}
		encoded = append(encoded, string(text))
	}
	require.Len(t, eastAsian(), 15739)
	decodesAsYaz(t, encoded)
}

// FuzzDecode asserts that the result is valid, and that no subfield is lost or made.
func FuzzDecode(f *testing.F) {
	f.Add("00\x1faMar\xe2ee\x1fb\x1b$1!0!{213021}\x1b(B&#x200F;\x1b)Q\xc0")
	f.Fuzz(func(t *testing.T, field string) {
		text := Decode(field)
		require.True(t, utf8.ValidString(text))
		require.Equal(t, strings.Count(field, "\x1f"), strings.Count(text, "\x1f"))
		Plausible(field)
	})
}
