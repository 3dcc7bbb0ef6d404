package input

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
)

// FuzzUnpack checks that any archive is read to an end, and that errors name it.
func FuzzUnpack(f *testing.F) {
	f.Add(inputtest.Zip(f, "a", "record a\n", "b.zip", inputtest.Zip(f, "b", "record b\n")))
	f.Add("\x1f\x8b\x08\x00")
	f.Add("\x28\xb5\x2f\xfd")
	f.Fuzz(func(t *testing.T, content string) {
		for _, message := range readStdin(content).errors {
			require.Contains(t, message, "stdin")
		}
	})
}
