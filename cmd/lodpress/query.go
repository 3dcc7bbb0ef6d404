package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
)

func init() { commands["query"] = newQueryCommand }

func newQueryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "query QUERY [INPUT...]",
		Short: "Ask files or a store in SPARQL",
		Long: `Query answers a SPARQL query from the inputs, converted as convert does, or from
the store at --endpoint. QUERY is the text itself, a .rq file, or - for standard
input. The usual prefixes, such as dcterms: and mlr2:, need no declaration.

The password is read from LODPRESS_PASSWORD, and a Bearer token from LODPRESS_TOKEN.`,
		Example: `  lodpress query 'SELECT ?title { ?r dcterms:title ?title }' records/
  lodpress query by-licence.rq items.xlsx -o licences.csv
  lodpress query 'CONSTRUCT WHERE { ?r dcterms:creator ?c }' --as-is dump.ttl --to jsonld
  lodpress query by-licence.rq --endpoint http://localhost:8890/sparql --results json`,
	}
	flags := addRecordFlags(cmd)
	flags.addPublishFlags(cmd)
	flags.addAsIsFlag(cmd)
	flags.addAllowEmptyFlag(cmd)
	addOutputFlag(cmd, &flags.Output, "write the answer to this `FILE`")
	var query cli.Query
	addConnectionFlags(cmd, &query.Connection)
	to := addSyntaxFlag(cmd)
	cmd.Flag("to").Usage = "for CONSTRUCT and DESCRIBE, " + cmd.Flag("to").Usage
	cmd.Flags().StringVar(&query.Results, "results", "", "for SELECT and ASK, the output's `FORMAT`: "+
		strings.Join(cli.FormatNames(), ", ")+" (default: by the ending of -o, else table)")
	offer(cmd, "results", cli.FormatNames()...)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("no query: give its text or a .rq file\nSee 'lodpress query --help'")
		}
		if err := flags.load(cmd, args[1:]); err != nil {
			return err
		}
		if len(args) > 1 && query.Connection.Endpoint != "" {
			return errors.New("a query goes to the inputs or to --endpoint, not to both")
		}
		query.To = *to
		return query.Run(cmd.Context(), args[0], flags.Settings, cmd.OutOrStdout())
	}
	return cmd
}
