package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/web/embed"
)

func init() { commands["embed"] = newEmbedCommand }

func newEmbedCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "embed INPUT...",
		Short: "Describe records in your own web pages, for search engines",
		Long: `Embed prints a script element with schema.org JSON-LD for each record. With
--into it puts them into the head of a page, replacing what it put there before
and changing nothing else.`,
		Example: `  lodpress embed lesson.xml
  lodpress embed lesson.xml --into lesson.html
  lodpress embed harvest.xml --base https://data.example.org/ -o snippets`,
	}
	flags := addRecordFlags(cmd)
	flags.addPublishFlags(cmd)
	flags.addMarkupFlag(cmd)
	cmd.Flags().StringVarP(&flags.Output, "output", "o", "", "write one file for each record into this `DIR`")
	into := cmd.Flags().String("into", "", "put the script elements into this HTML `PAGE`")
	markFolders(cmd, "output")
	markFiles(cmd, "into")
	markWritten(cmd, "into")

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		if *into != "" {
			if flags.Output != "" {
				return errors.New("give either -o or --into, not both")
			}
			flags.Output = *into
			if err := flags.CheckKind("html"); err != nil {
				return err
			}
		}
		run, err := cli.NewForPages(flags.Settings)
		switch {
		case err != nil:
		case *into != "":
			err = embed.Into(cmd.Context(), run.Job, *into)
		case flags.Output == "" || flags.Output == "-":
			err = embed.Print(cmd.Context(), run.Job, cmd.OutOrStdout())
		default:
			if err = flags.CheckNoRecordsInFolder(func(path string) bool { return strings.HasSuffix(path, ".html") }); err == nil {
				err = embed.Files(cmd.Context(), run.Job, flags.Output)
			}
		}
		if err != nil {
			return err
		}
		return run.Finish()
	}
	return cmd
}
