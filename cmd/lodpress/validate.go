package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/pipeline/report"
)

func init() { commands["validate"] = newValidateCommand }

var reportsByExtension = map[string]string{".json": "json", ".ttl": "turtle", ".html": "html", ".htm": "html"}

func newValidateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate INPUT...",
		Short: "Check records, and say which line to fix",
		Long: `Validate checks records against the profile. MLR records in RDF are judged as
they are given; all others as convert would publish them. With --shapes and no
--profile, only those shapes are used, and RDF is taken as it is.

Exit status: 0 conforms; 1 falls short; 2 unreadable input, or nothing checked.`,
		Example: `  lodpress validate harvest.xml
  lodpress validate records/ --advice -o report.html
  lodpress validate data.ttl --shapes community.ttl --report json`,
	}
	flags := addRecordFlags(cmd)
	addOutputFlag(cmd, &flags.Output, "write the report to this `FILE`")
	options := report.Options{Reword: cli.WithFlags}
	format := cmd.Flags().String("report", "", "the report's `FORMAT`: "+strings.Join(report.Formats, ", ")+" (default: by the ending of -o, else text)")
	cmd.Flags().StringArrayVar(&flags.Pipeline.Shapes, "shapes", nil, "check against the SHACL shapes in this `FILE` (repeatable)")
	cmd.Flags().BoolVar(&flags.Pipeline.LenientShapes, "lenient-shapes", false, "warn of unknown SHACL terms in the shapes, and check the rest")
	cmd.Flags().BoolVar(&flags.Pipeline.Advice, "advice", false, "add advice, which never changes the verdict")
	cmd.Flags().IntVar(&options.Examples, "examples", 3, "show `N` findings of each rule in the text report; 0 shows all")
	cmd.Flags().BoolVar(&options.AllowEmpty, "allow-empty", false, "succeed although no node was checked")
	cmd.Flags().BoolVar(&flags.KeepGoing, "keep-going", false, "write the report file although some input cannot be read; still exits 2")
	markFiles(cmd, "shapes")
	offer(cmd, "report", report.Formats...)

	cmd.RunE = func(cmd *cobra.Command, inputs []string) error {
		if err := flags.load(cmd, inputs); err != nil {
			return err
		}
		if !cmd.Flags().Changed("profile") {
			flags.Pipeline.Profile = ""
		}
		flags.Pipeline = flags.Pipeline.ForValidation()
		if *format == "" {
			if *format = reportsByExtension[strings.ToLower(filepath.Ext(flags.Output))]; *format == "" {
				*format = "text"
			}
		}
		if options.Examples == 0 {
			options.Examples = -1
		}
		if options.Inputs = flags.Inputs; flags.Output == "" {
			options.Width, options.Color = cli.Terminal(cmd.OutOrStdout())
			errorsWidth, _ := cli.Terminal(cmd.ErrOrStderr())
			options.ErrorsShown = options.Width > 0 && errorsWidth > 0
		}
		findings, err := report.New(*format, options)
		if err != nil {
			return err
		}
		defer findings.Close()
		run, err := flags.start()
		if err != nil {
			return err
		}
		return run.Validate(cmd.Context(), findings, *format, cmd.OutOrStdout())
	}
	return cmd
}
