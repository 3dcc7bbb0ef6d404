package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/format/cmdi/registry"
)

func newCMDIFetchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fetch INPUT... --cmdi-profiles DIR",
		Short: "Download the profiles that records name",
		Long: `Fetch downloads into the profile folder the profiles that the records name, and
the components that those refer to. An INPUT may also be a profile's id. It asks
the registry alone, never an address that a record gives.`,
		Example: `  lodpress cmdi fetch records/ --cmdi-profiles profiles`,
	}
	flags := addRecordFlags(cmd)
	address := cmd.Flags().String("registry", registry.CLARIN, "the Component Registry's `URL`, up to profiles/")
	timeout := cmd.Flags().Duration("timeout", time.Minute, "give a download up after this `DURATION`")
	refresh := cmd.Flags().Bool("refresh", false, "download also what the folder has")

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		switch err := flags.load(cmd, inputs); {
		case err != nil:
			return err
		case len(flags.Inputs) == 0:
			return errors.New("no input: name a file, a folder, a profile's id, or - for standard input")
		case flags.Pipeline.CMDIProfiles == "":
			return errors.New("name the folder to fill with --cmdi-profiles DIR")
		}
		client, err := registry.NewClient(*address, *timeout)
		if err != nil {
			return err
		}
		fetch := registry.Fetch{Client: client, Dir: flags.Pipeline.CMDIProfiles, Refresh: *refresh}
		fetch.Fail = func(err error) { fmt.Fprintln(flags.Stderr, "lodpress:", text.Harmless(cli.WithFlags(err.Error()))) }
		fetch.Tell = func(line string) {
			if !flags.Quiet {
				fmt.Fprintln(flags.Stderr, text.Harmless(cli.WithFlags(line)))
			}
		}
		return fetch.Run(cmd.Context(), flags.Inputs, &flags.Pipeline.Input)
	}
	return cmd
}
