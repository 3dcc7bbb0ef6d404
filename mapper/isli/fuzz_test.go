package isli_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper/isli"
)

// FuzzParse checks that a code reads back as itself.
func FuzzParse(f *testing.F) {
	code, err := isli.Compose("116063", "4520086293791473426443001")
	require.NoError(f, err)
	f.Add(code.String())
	f.Add(code.Digits())
	f.Fuzz(func(t *testing.T, text string) {
		if code, err := isli.Parse(text); err == nil {
			again, err := isli.Parse(code.String())
			require.NoError(t, err)
			require.Equal(t, code.Digits(), again.Digits())
		}
	})
}
