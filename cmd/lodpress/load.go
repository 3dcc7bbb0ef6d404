package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/store/client"
)

func init() { commands["load"] = newLoadCommand }

func newLoadCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "load INPUT... --endpoint URL --graph IRI",
		Short: "Put records into a SPARQL store",
		Long: `Load converts the inputs as convert does, and replaces a graph of a store with
them. They go to a staging graph first and are counted there, so a failed load
leaves the old graph. With --sync, only the differences are sent.

The password is read from LODPRESS_PASSWORD, and a Bearer token from LODPRESS_TOKEN.`,
		Example: `  lodpress load records/ --store virtuoso --endpoint http://localhost:8890 --user dba \
      --graph https://data.example.org/catalogue
  lodpress load new.xlsx --store fuseki --endpoint http://localhost:3030/books \
      --graph https://data.example.org/catalogue --append
  lodpress load --as-is dump.nt.gz --endpoint http://localhost:8080/sparql \
      --update-url http://localhost:8080/update --graph urn:example:dump --dry-run`,
	}
	flags := addRecordFlags(cmd)
	flags.addPublishFlags(cmd)
	flags.addAsIsFlag(cmd)
	var load cli.Load
	addConnectionFlags(cmd, &load.Connection)
	own := cmd.Flags()
	own.StringVar(&load.Connection.UpdateURL, "update-url", "", "the `URL` for SPARQL updates (default: by --store, else the endpoint)")
	own.StringVar(&load.Connection.GraphStoreURL, "graph-store-url", "", "the Graph Store's `URL` (default: by --store, else triples go as updates)")
	own.StringVar(&load.Graph, "graph", "", "the `IRI` of the graph to load, or \"default\" for the store's default graph")
	own.BoolVar(&load.Loader.Append, "append", false, "add to the graph instead of replacing it")
	own.BoolVar(&load.Syncs, "sync", false, "send only what was added, changed or removed since the last sync")
	own.StringVar(&load.Sync.State, "sync-state", "", "the `FILE` in which --sync remembers the graph (default: in the user's cache folder)")
	own.BoolVar(&load.Sync.FullCheck, "full-check", false, "with --sync, compare every triple with the store, to undo others' edits")
	own.BoolVar(&load.Sync.AllowLargeDeletion, "allow-large-deletion", false, "with --sync, accept an input that lacks more than a fifth of the graph")
	markFiles(cmd, "sync-state")
	markWritten(cmd, "sync-state")
	own.BoolVar(&load.Loader.DryRun, "dry-run", false, "read the input and show the plan, without contacting the store")
	own.BoolVar(&load.Loader.AllowEmpty, "allow-empty", false, "accept an input without triples, which empties the graph")
	own.BoolVar(&load.Loader.MergeGraphs, "merge-graphs", false, "with --as-is, put the input's named graphs into --graph too")
	own.IntVar(&load.Loader.BatchSize, "batch-size", 0, "send at most `N` triples in a request (default: 50000, or 500 as updates)")

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		return load.Run(cmd.Context(), flags.Settings, cmd.OutOrStdout())
	}
	return cmd
}

// addConnectionFlags adds the flags that say how to reach a store.
func addConnectionFlags(cmd *cobra.Command, c *cli.Connection) {
	cmd.Flags().StringVar(&c.Endpoint, "endpoint", "", "the `URL` for SPARQL queries; with --store, that of the server, dataset or repository")
	cmd.Flags().StringVar(&c.Store, "store", "", "the kind of store, by `NAME`: "+strings.Join(client.StoreNames(), ", "))
	cmd.Flags().StringVar(&c.User, "user", "", "the `NAME` to sign in with, by Basic or Digest authentication")
	cmd.Flags().DurationVar(&c.Timeout, "timeout", 0, "give up on an answer after this `TIME`, such as 90s or 1h (default: 10m for a store)")
	offer(cmd, "store", client.StoreNames()...)
}
