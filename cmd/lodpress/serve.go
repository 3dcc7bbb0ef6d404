package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"net"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/cli/heap"
	"github.com/lodpress/lodpress/internal/web/endpoint"
	"github.com/lodpress/lodpress/internal/web/server"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/folder"
)

func init() { commands["serve"] = newServeCommand }

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve DIR | INPUT...",
		Short: "Serve a site, with content negotiation and SPARQL",
		Long: `Serve answers for a folder that "lodpress site" built, or builds a preview of
the inputs and answers for that. Each IRI gives HTML, Turtle or JSON-LD, as the
client asks, and /sparql answers queries. It prints its address, and runs until
it is interrupted.`,
		Example: `  lodpress serve records/
  lodpress serve public --listen :8080 --sparql-timeout 10s`,
	}
	flags := addRecordFlags(cmd)
	flags.addPublishFlags(cmd)
	siteOptions := addSiteFlags(cmd)
	var buildFlags []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { buildFlags = append(buildFlags, flag.Name) })
	listen := cmd.Flags().String("listen", "127.0.0.1:8080", "the `ADDRESS` to answer on; port 0 picks a free one")
	serverOptions := addSPARQLFlags(cmd)

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		given := firstGiven(cmd, slices.DeleteFunc(buildFlags, func(name string) bool { return name == "config" || name == "quiet" }))
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		options, err := serverOptions()
		if err != nil {
			return err
		}
		built := slices.IndexFunc(flags.Inputs, folder.IsSite)
		if built >= 0 && len(flags.Inputs) > 1 {
			return fmt.Errorf("%s is a built site; serve it alone, or name only inputs", flags.Inputs[built])
		} else if built >= 0 && given != "" {
			return fmt.Errorf("%s is built already, so --%s would change nothing; pass it to lodpress site", flags.Inputs[0], given)
		}
		listener, err := net.Listen("tcp", *listen)
		if err != nil {
			return fmt.Errorf("%w; --listen gives another address", err)
		}
		defer listener.Close()
		if built == 0 {
			return serve(cmd, listener, flags.Inputs[0], options)
		}
		return preview(cmd, listener, flags.Settings, *siteOptions, options)
	}
	return cmd
}

// preview serves a site that lasts only as long as the command. Without a base, its IRIs are the listener's.
func preview(cmd *cobra.Command, listener net.Listener, settings cli.Settings, siteOptions site.Options, options server.Options) error {
	dir, err := os.MkdirTemp("", "lodpress-preview-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	base := cmp.Or(settings.Pipeline.Mapping.Base, server.Origin(listener)+"/")
	settings.Pipeline.Mapping.Base, settings.Pipeline.Input.Base, settings.Output = base, base, dir
	run, err := cli.NewForPages(settings)
	if err != nil {
		return err
	}
	if _, err := run.BuildSite(cmd.Context(), siteOptions); err != nil {
		return err
	}
	verdict := run.Finish()
	return cmp.Or(serve(cmd, listener, dir, options), verdict)
}

func serve(cmd *cobra.Command, listener net.Listener, dir string, options server.Options) error {
	handler, err := server.New(dir, options)
	if err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Serving at %s%s\n", server.Origin(listener), handler.Path())
	return server.Serve(cmd.Context(), listener, handler, log.New(cmd.ErrOrStderr(), "lodpress: ", 0))
}

// firstGiven returns the first of the flags that the command line sets, or "".
func firstGiven(cmd *cobra.Command, names []string) string {
	if i := slices.IndexFunc(names, cmd.Flags().Changed); i >= 0 {
		return names[i]
	}
	return ""
}

// addSPARQLFlags adds the endpoint's flags, and returns the function that reads them.
func addSPARQLFlags(cmd *cobra.Command) func() (server.Options, error) {
	const mebibyte, maxMebibytes = 1 << 20, 1 << 30
	o := server.Options{SPARQL: endpoint.Options{Expect: heap.Expect}}
	flags := cmd.Flags()
	flags.BoolVar(&o.NoSPARQL, "no-sparql", false, "do not answer SPARQL queries")
	flags.DurationVar(&o.SPARQL.Timeout, "sparql-timeout", endpoint.DefaultTimeout, "stop a query after this `DURATION`")
	memory := flags.Int64("sparql-memory", endpoint.DefaultMaxMemory/mebibyte, "let each running query hold `N` MiB")
	result := flags.Int64("sparql-result-size", endpoint.DefaultMaxResultSize/mebibyte, "refuse a result of more than `N` MiB")
	flags.IntVar(&o.SPARQL.MaxConcurrent, "sparql-jobs", 0, "run `N` queries at once (default: one for each core, at least 4)")
	return func() (server.Options, error) {
		if o.SPARQL.Timeout <= 0 || min(*memory, *result) <= 0 || o.SPARQL.MaxConcurrent < 0 {
			return o, errors.New("the --sparql limits must be above zero; --no-sparql turns the endpoint off")
		}
		o.SPARQL.MaxMemory, o.SPARQL.MaxResultSize = min(*memory, maxMebibytes)*mebibyte, min(*result, maxMebibytes)*mebibyte
		return o, nil
	}
}
