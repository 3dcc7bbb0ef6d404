package main

import (
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/format/syntax"
)

func init() { commands["convert"] = newConvertCommand }

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert INPUT...",
		Short: "Turn records into checked RDF",
		Long: `Convert maps records to RDF, checks each against the profile, and sums up which
fall short. An INPUT is a file, a folder or - for standard input; its format is
detected. The output file is replaced only if the run succeeds.`,
		Example: `  lodpress convert harvest.xml -o catalogue.ttl
  lodpress convert lom/ --base https://data.example.org/ -o catalogue.jsonld
  lodpress convert items.csv --lang en --default rights=CC-BY-4.0 --strict
  lodpress convert lom/ --lang de --to amb -o oer.jsonl
  lodpress convert --as-is dump.rdf -o dump.nt.gz
  lodpress convert lom/ --graph https://data.example.org/ --shard-size 1000000 -o shards`,
	}
	flags := addRecordFlags(cmd)
	flags.addPublishFlags(cmd)
	flags.addAsIsFlag(cmd)
	flags.addAllowEmptyFlag(cmd)
	addOutputFlag(cmd, &flags.Output, "write to this `FILE`; a .gz or .zst ending compresses")
	to := addSyntaxFlag(cmd, "amb")
	graphIRI := cmd.Flags().String("graph", "", "put the statements into the named graph with this `IRI`")
	shardSize := cmd.Flags().Int("shard-size", 0, "write gzipped N-Quads files of at most `N` statements into the folder that -o names")

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		if cli.WantsAMB(*to) {
			if *graphIRI != "" || *shardSize != 0 || flags.asIs {
				return errors.New("AMB is a line for each record, so --graph, --shard-size and --as-is do not go with it")
			}
			return cli.WriteAMB(cmd.Context(), flags.Settings, cmd.OutOrStdout())
		}
		if *shardSize != 0 || cmd.Flags().Changed("shard-size") {
			return cli.WriteShards(cmd.Context(), flags.Settings, *shardSize, *to, *graphIRI)
		}
		output, err := cli.OutputSyntax(*to, flags.Output, syntax.Turtle)
		if err != nil {
			return err
		}
		graph, err := cli.GraphName(*graphIRI, output)
		if err != nil {
			return err
		}
		run, err := flags.start()
		if err != nil {
			return err
		}
		err = run.WriteOutput(output.Name, cmd.OutOrStdout(), func(w io.Writer) error {
			return run.Write(cmd.Context(), w, output, graph)
		})
		if err != nil {
			return err
		}
		return run.Finish()
	}
	return cmd
}

// addSyntaxFlag adds --to.
func addSyntaxFlag(cmd *cobra.Command, further ...string) *string {
	names := append(syntax.Names(), further...)
	to := cmd.Flags().String("to", "", "the output's `SYNTAX`: "+strings.Join(names, ", ")+" (default: by the ending of -o, else turtle)")
	offer(cmd, "to", names...)
	return to
}
