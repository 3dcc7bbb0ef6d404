package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline/vocabularies"
)

func init() { commands["vocab"] = newVocabCommand }

func newVocabCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "vocab NAME",
		Short: "Print a vocabulary or a profile's shapes",
		Example: `  lodpress vocab ap0002 -o ap0002.ttl
  lodpress vocab va2 --to jsonld`,
	}
	var list strings.Builder
	for _, document := range vocabularies.All() {
		fmt.Fprintf(&list, "\n  %-14s %s", document.Name, document.Summary)
		cmd.ValidArgs = append(cmd.ValidArgs, cobra.CompletionWithDesc(document.Name, document.Summary))
	}
	cmd.Long = "Vocab prints one of these:\n" + list.String()
	var output string
	addOutputFlag(cmd, &output, "write to this `FILE`")
	to := addSyntaxFlag(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("name one vocabulary:%s", list.String())
		}
		document, err := vocabularies.ByName(args[0])
		if err != nil {
			return err
		}
		chosen, err := cli.OutputSyntax(*to, output, syntax.Turtle)
		if err != nil {
			return err
		}
		return outputOf(cmd, output).WriteOutput(chosen.Name, cmd.OutOrStdout(), func(w io.Writer) error { return document.Write(w, chosen) })
	}
	return cmd
}
