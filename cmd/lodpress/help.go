package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lodpress/lodpress/internal/cli/config"
)

// usageWithSharedFlags lists a command's own flags before the many shared ones.
const usageWithSharedFlags = `Usage:
  {{.UseLine}}

Examples:
{{.Example}}

Flags:
{{flagUsages . false}}

Flags of every command that reads records:
{{flagUsages . true}}
`

func init() {
	cobra.AddTemplateFunc("flagUsages", func(cmd *cobra.Command, shared bool) string {
		const width = 100
		chosen := pflag.NewFlagSet("", pflag.ContinueOnError)
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if (flag.Annotations[config.Shared] != nil || flag.Name == "config") == shared {
				chosen.AddFlag(flag)
			}
		})
		return strings.TrimRight(chosen.FlagUsagesWrapped(width), "\n")
	})
}
