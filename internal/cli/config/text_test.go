package config

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

func TestUnicodeIsReadInEveryForm(t *testing.T) {
	t.Chdir(t.TempDir())
	const text = "publisher:\tÉditions\r\n"
	forms := []string{text, "\ufeff" + text}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, err := unicode.UTF16(order, mark).NewEncoder().String(text)
			require.NoError(t, err)
			forms = append(forms, wide)
		}
	}
	for _, form := range forms {
		require.NoError(t, os.WriteFile("c.yaml", []byte(form), 0o600))
		top, err := parse("c.yaml")
		require.NoError(t, err, "%q", form)
		assert.Equal(t, []string{"publisher", "Éditions"}, []string{top.Content[0].Value, top.Content[1].Value})
	}
}

func TestRefusalsGiveLineAndCause(t *testing.T) {
	t.Chdir(t.TempDir())
	const tabs, encoding = ": indent with spaces, not tabs", ": this line is not in UTF-8; save the file as UTF-8"
	for text, want := range map[string]string{
		"version: 1\r\ndefaults:\r\n  publisher: \xc9ditions\r\n": "3" + encoding,
		"title: Été\npublisher: \xc9ditions\n":                    "2" + encoding,
		"version: 1\ndefaults:\n\tpublisher: Example\n":           "3" + tabs,
		"defaults:\n  type: text\n\n\tpublisher: Example\n":       "4" + tabs,
		"\tversion: 1\n":             "1" + tabs,
		"inputs:\n-\ta.csv\n":        "2" + tabs,
		"version: 1\ntitle: @home\n": "2: a value starts with a character such as @ or %; put it in quotes",
		"version: 1\ntitle: a\x01\n": "2: this line holds the control character U+0001; remove it",
	} {
		require.NoError(t, os.WriteFile("c.yaml", []byte(text), 0o600))
		_, err := parse("c.yaml")
		assert.EqualError(t, err, "c.yaml:"+want, "%q", text)
	}
}
