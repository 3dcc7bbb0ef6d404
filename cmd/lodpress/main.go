// Lodpress publishes catalogue metadata as linked open data.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/cli/heap"
)

// The exit statuses.
const (
	exitDone       = 0
	exitFallsShort = 1
	exitFailed     = 2
)

// commands holds a constructor for each command; each adds its own in init.
var commands = map[string]func() *cobra.Command{}

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the program at once

	heap.Tune()
	err := newRoot(os.Args[1:]).ExecuteContext(ctx)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, cli.ErrFallsShort):
		return exitFallsShort
	}
	fmt.Fprintln(os.Stderr, "lodpress:", text.Harmless(cli.WithFlags(err.Error())))
	return exitFailed
}

func newRoot(args []string) *cobra.Command {
	root := &cobra.Command{
		Use:   "lodpress",
		Short: "Publish catalogue metadata as linked open data",
		Long: `lodpress publishes a catalogue as linked data, in Dublin Core terms, schema.org
and ISO/IEC 19788 (MLR), and tells you which line to fix. It reads spreadsheets,
MARC 21, MODS, DataCite, Dublin Core, LOM, CMDI, ISLI tables, JSON and RDF.

Exit status: 0 done; 1 the data falls short; 2 wrong call, unreadable input or
failed output.`,
		Example: `  lodpress convert harvest.xml -o catalogue.ttl
  lodpress validate records.xlsx
  lodpress site records/ --base https://data.example.org/ -o public`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
	})
	// Building every command takes a tenth of a short run. Only help, and a
	// configuration file, which has a section for each, need them all.
	if len(args) > 0 && commands[args[0]] != nil && !slices.ContainsFunc(args, isConfigFlag) {
		root.AddCommand(commands[args[0]]())
		return root
	}
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}

func isConfigFlag(arg string) bool { return strings.HasPrefix(arg, "--config") }
