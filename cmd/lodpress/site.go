package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/host"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/internal/web/words"
)

func init() { commands["site"] = newSiteCommand }

func newSiteCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "site INPUT... --base URL -o DIR",
		Short: "Build a static web site with a page for every record",
		Long: `Site writes a folder of plain files for a web host: a page with Turtle and
JSON-LD for every record, a search, lists, dumps and sitemaps. A rebuild
makes only what changed, and removes only files that a build made.`,
		Example: `  lodpress site records/ --base https://data.example.org/ -o public
  lodpress site records/ --base https://example.org/lod/ -o public --title "Open lessons" --license CC0
  lodpress site --write-templates theme`,
	}
	flags := addRecordFlags(cmd)
	flags.addPublishFlags(cmd)
	flags.addMarkupFlag(cmd)
	options := addSiteFlags(cmd)
	cmd.Flags().StringVarP(&flags.Output, "output", "o", "", "write the site into this `DIR`: a new one, or that of an earlier build")
	writeTemplates := cmd.Flags().String("write-templates", "", "only copy the built-in templates into this new `DIR`, as a start for --templates")
	cmd.Flags().StringVar(&options.Host, "host", "", "write the settings that this `HOST` needs, and check its limits: "+strings.Join(host.Names(), ", "))
	markFolders(cmd, "output", "write-templates")
	markWritten(cmd, "write-templates")

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		if *writeTemplates != "" {
			if len(inputs) > 0 {
				return errors.New("--write-templates builds no site, and takes no input")
			}
			return theme.WriteBuiltIn(*writeTemplates)
		}
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		run, err := cli.NewForPages(flags.Settings)
		if err != nil {
			return err
		}
		if flags.Output == "" || flags.Output == "-" {
			return errors.New("-o is needed: name the folder for the site")
		}
		if err := flags.CheckFolder(func(path string) bool { return folder.Owns(flags.Output, path) }); err != nil {
			return err
		}
		outcome, err := run.BuildSite(cmd.Context(), *options)
		if err != nil {
			return err
		}
		err = run.Finish()
		if !flags.Quiet {
			fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s.\n", flags.Output, outcome)
		}
		return err
	}
	return cmd
}

// addSiteFlags adds the flags that describe a site.
func addSiteFlags(cmd *cobra.Command) *site.Options {
	var options site.Options
	cmd.Flags().StringVar(&options.Title, "title", "", "the site's title, as `TEXT`")
	cmd.Flags().StringVar(&options.Description, "description", "", "a `TEXT` that tells what the collection holds")
	cmd.Flags().StringVar(&options.Publisher, "publisher", "", "the `NAME` or URL of who publishes the catalogue")
	cmd.Flags().StringVar(&options.License, "license", "", "the `LICENCE` of the catalogue's data: a URL, or a name such as CC0")
	cmd.Flags().StringVar(&options.Templates, "templates", "", "a `DIR` whose templates and assets override the built-in ones")
	cmd.Flags().StringVar(&options.Lang, "site-lang", "", "the language of the site's own words, as a `TAG`: "+strings.Join(words.Tags(), ", ")+", or one of --templates (default en)")
	cmd.Flags().BoolVar(&options.Images, "images", false, "show the pictures that records name, also those on other hosts")
	cmd.Flags().StringVar(&options.Files, "files", "", "copy the pictures and files that records name from this `DIR` into the site")
	cmd.Flags().BoolVar(&options.Compact, "compact", false, "make a small site: one file for each record, one dump and few lists")
	markFolders(cmd, "templates", "files")
	return &options
}
