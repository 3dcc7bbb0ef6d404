package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/mapper/isli"
)

func init() { commands["isli"] = newISLICommand }

func newISLICommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "isli",
		Short: "Check and compose ISLI codes, and compare releases",
		Long: `These commands work on International Standard Link Identifiers (ISO 17316).
Tables of links and services are input to convert, validate and the others.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newISLICheckCommand(), newISLIComposeCommand(), newISLIDiffCommand())
	return cmd
}

func newISLICheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check CODE...",
		Short: "Check the form and the check digit of codes; - reads one a line",
		Example: `  lodpress isli check 116063-4520086293791473426443001-9
  cut -d, -f1 links.csv | tail -n +2 | lodpress isli check -`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, codes []string) error {
			return cli.CheckCodes(codes, cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
}

func newISLIComposeCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "compose SERVICE LINK",
		Short:   "Add the check digit to a service code and a link code",
		Example: "  lodpress isli compose 116063 4520086293791473426443001",
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			code, err := isli.Compose(args[0], args[1])
			if err == nil {
				_, err = fmt.Fprintln(cmd.OutOrStdout(), code)
			}
			return err
		},
	}
}

func newISLIDiffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "diff OLD NEW",
		Short:   "Check that no code was changed, reused or removed between two releases",
		Example: "  lodpress isli diff links-2025.csv links-2026.xlsx",
		Args:    cobra.ExactArgs(2),
	}
	var reading input.Options
	format := cmd.Flags().String("report", "text", "the report's `FORMAT`: "+strings.Join(report.Formats, ", "))
	cmd.Flags().StringVar(&reading.Encoding, "encoding", "", "the tables' character encoding, by `NAME`")
	cmd.Flags().StringVar(&reading.Delimiter, "delimiter", "", "the `CHARACTER` between columns, if detection fails")
	offer(cmd, "report", report.Formats...)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		options := report.Options{Examples: -1, Inputs: paths, Reword: cli.WithFlags}
		options.Width, options.Color = cli.Terminal(cmd.OutOrStdout())
		findings, err := report.New(*format, options)
		if err != nil {
			return err
		}
		defer findings.Close()
		reading.Stdin = cmd.InOrStdin()
		return cli.DiffLinks(cmd.Context(), paths[0], paths[1], &reading, findings, cmd.OutOrStdout(), cmd.ErrOrStderr())
	}
	return cmd
}
