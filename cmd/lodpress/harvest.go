package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/cli/config"
)

func init() { commands["harvest"] = newHarvestCommand }

func newHarvestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "harvest URL -o DIR",
		Short: "Fetch a repository's records by OAI-PMH, and keep them current",
		Long: `Harvest fetches a repository's records into a folder, which is then an input to
every other command. The next run fetches only what has changed, and removes what
was deleted. A run that was stopped goes on where it was.

The password is read from LODPRESS_HARVEST_PASSWORD, and a token from
LODPRESS_HARVEST_TOKEN.`,
		Example: `  lodpress harvest https://repository.example.org/oai --list
  lodpress harvest https://repository.example.org/oai -o harvest
  lodpress harvest --config lodpress.yaml`,
		Args: cobra.MaximumNArgs(1),
	}
	job := cli.Harvest{UserAgent: "lodpress/" + version() + " (OAI-PMH harvester)"}
	common := cli.HarvestSource{Timeout: 5 * time.Minute}
	flags := cmd.Flags()
	flags.AddFlagSet(sourceFlags(&common))
	flags.BoolVar(&job.List, "list", false, "show the repository's formats and sets, and fetch no records")
	flags.BoolVarP(&job.Quiet, "quiet", "q", false, "print nothing but errors on standard error")
	cobra.CheckErr(flags.SetAnnotation("quiet", config.Shared, []string{"true"}))
	configFile := flags.String("config", "", "read the settings and the sources from a YAML `FILE`")
	markFiles(cmd, "config")
	markFolders(cmd, "output")

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(args) > 0 && common.URL != "" {
			return errors.New("give the address once, with or without --url")
		}
		if len(args) > 0 {
			cobra.CheckErr(flags.Set("url", args[0]))
		}
		named := common.URL != "" || common.Dir != ""
		var listed []config.Source
		if *configFile != "" {
			if listed, err = config.ApplyWithSources(*configFile, cmd); err != nil {
				return err
			}
		}
		if named || len(listed) == 0 {
			listed = []config.Source{nil}
		}
		sources := make([]cli.HarvestSource, len(listed))
		for i, values := range listed {
			sources[i] = common
			own := sourceFlags(&sources[i])
			for name, value := range values {
				if err := own.Set(name, value); err != nil {
					return fmt.Errorf("%s: source %d: %w", *configFile, i+1, err)
				}
			}
		}
		job.Stdout, job.Stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
		return job.Run(cmd.Context(), sources)
	}
	return cmd
}

// sourceFlags returns the flags that describe one source. Their defaults are what it has.
func sourceFlags(s *cli.HarvestSource) *pflag.FlagSet {
	flags := pflag.NewFlagSet("source", pflag.ContinueOnError)
	flags.StringVar(&s.URL, "url", s.URL, "the repository's base `URL`, in place of the argument (default: the folder's)")
	flags.StringVarP(&s.Dir, "output", "o", s.Dir, "the `DIR` that holds the harvest")
	flags.StringVar(&s.Prefix, "prefix", s.Prefix, "the metadata format, by its `PREFIX` (default: the richest that lodpress reads)")
	flags.StringVar(&s.Set, "set", s.Set, "fetch only the records of this `SET`")
	flags.StringVar(&s.From, "from", s.From, "leave out records last changed before this `DATE`, such as 2025-01-01")
	flags.StringVar(&s.Until, "until", s.Until, "fetch no changes after this `DATE`; a later run goes on from there")
	flags.BoolVar(&s.Full, "full", s.Full, "fetch everything again")
	flags.BoolVar(&s.AllowRemoval, "allow-removal", s.AllowRemoval, "remove the records that are no longer listed, however many they are")
	flags.StringVar(&s.User, "user", s.User, "the `NAME` to sign in with, by Basic authentication")
	flags.StringVar(&s.SecretVariable, "secret-env", s.SecretVariable, "read the password or token from this environment `VARIABLE`")
	flags.StringVar(&s.SecretHeader, "secret-header", s.SecretHeader, "send the token in this `HEADER`, and not as a Bearer token")
	flags.DurationVar(&s.Timeout, "timeout", s.Timeout, "give a request up if the server is silent for this `TIME`")
	flags.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{config.PerSource: {"true"}} })
	return flags
}
