package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/cli/config"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/value/match"
)

func init() { commands["match"] = newMatchCommand }

func newMatchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "match INPUT...",
		Short: "Propose concepts for strings, to review in a spreadsheet",
		Long: `Match lists the strings that --skos cannot link for certain, most frequent first,
each with up to five proposals. Write x in the column accept of each row that is
right, and pass the file to the other commands with --matches. Running match
again adds the new strings, and keeps every decision.`,
		Example: `  lodpress match records/ --skos subject=topics.ttl -o matches.tsv
  lodpress match items.csv --element creator,type -o matches.xlsx
  lodpress convert records/ --skos subject=topics.ttl --matches matches.tsv`,
	}
	flags := addRecordFlags(cmd)
	addOutputFlag(cmd, &flags.Output, "write or add to this review `FILE`: .tsv, .csv or .xlsx")
	cmd.Flags().StringSliceVar(&flags.Pipeline.Match.Elements, "element", nil, "also list these `ELEMENTS`, which have no vocabulary (default: all, without --skos)")
	cmd.Flags().BoolVar(&flags.KeepGoing, "keep-going", false, "list what can be read although some input cannot; still exits 2")
	offer(cmd, "element", "subject", "type", "coverage", "audience", "level", "creator", "publisher", "contributor", "agent")

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		return cli.Match(cmd.Context(), flags.Settings, cmd.OutOrStdout())
	}
	return cmd
}

// bindingFlag returns the value of a flag that gives files to elements.
func bindingFlag(form string, elementIsOptional bool) config.Pairs {
	return config.Pairs{Form: form, NameIsOptional: elementIsOptional, Check: func(name, path string) (err error) {
		if path == "" || path == "-" {
			return errors.New("expected " + form)
		}
		if name != "" {
			_, err = match.ParseElements(name)
		}
		return err
	}}
}

func bindings(pairs config.Pairs) (list []pipeline.Binding) {
	for _, pair := range pairs.List {
		list = append(list, pipeline.Binding{Element: pair.Name, Path: pair.Value})
	}
	return list
}
