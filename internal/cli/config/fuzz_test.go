package config

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"
)

// FuzzApply checks that any file is applied, or refused by name.
func FuzzApply(f *testing.F) {
	f.Add("version: 1\nbase: https://example.org/\ncolumn: {a: title}\n")
	f.Add("convert: &a\n  base: [*a]\n")
	path := filepath.Join(f.TempDir(), "settings.yaml")
	f.Fuzz(func(t *testing.T, text string) {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		command := &cobra.Command{Use: "convert"}
		new(cobra.Command).AddCommand(command)
		command.Flags().String("base", "", "")
		command.Flags().Var(&Pairs{}, "column", "")
		if _, err := Apply(path, command); err != nil {
			require.ErrorContains(t, err, path)
		}
	})
}
