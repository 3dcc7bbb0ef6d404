package charset

import (
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

// FuzzReader checks that any bytes give UTF-8.
func FuzzReader(f *testing.F) {
	f.Add("caf\xe9")
	f.Add("\xff\xfea\x00\x00\xd8")
	f.Add("<?xml version='1.0' encoding='shift_jis'?>\x93\xfa")
	f.Fuzz(func(t *testing.T, raw string) {
		text, _ := io.ReadAll(NewReader(strings.NewReader(raw), []byte(raw), "", func(int, string) {}))
		require.True(t, utf8.Valid(text))
	})
}
