package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/cli/config"
)

// written is the annotation of a flag, other than -o, whose path is written to.
const written = "lodpress-written"

// addOutputFlag adds -o for a file.
func addOutputFlag(cmd *cobra.Command, output *string, usage string) {
	cmd.Flags().StringVarP(output, "output", "o", "", usage)
	markFiles(cmd, "output")
}

// markFiles and markFolders say which flags are paths. Shell completion offers
// paths for them, --config resolves them, and no output may replace them.
func markFiles(cmd *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(cmd.MarkFlagFilename(flag))
	}
}

func markFolders(cmd *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(cmd.MarkFlagDirname(flag))
	}
}

func markWritten(cmd *cobra.Command, flag string) {
	cobra.CheckErr(cmd.Flags().SetAnnotation(flag, written, []string{"true"}))
}

// pathsRead returns what the flags that are marked as paths give the command to read.
func pathsRead(cmd *cobra.Command) (sources []cli.Source) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		_, isFile := flag.Annotations[cobra.BashCompFilenameExt]
		_, isFolder := flag.Annotations[cobra.BashCompSubdirsInDir]
		_, afterEquals := flag.Annotations[config.PathAfterEquals]
		if !isFile && !isFolder && !afterEquals || flag.Name == "output" || flag.Annotations[written] != nil {
			return
		}
		role := "the file of --" + flag.Name
		if isFolder {
			role = "the folder of --" + flag.Name
		}
		for _, path := range valuesOf(flag) {
			if path != "" {
				sources = append(sources, cli.Source{Role: role, Path: path})
			}
			if at := strings.LastIndexByte(path, '='); afterEquals && at >= 0 {
				sources = append(sources, cli.Source{Role: role, Path: path[at+1:]})
			}
		}
	})
	return sources
}

func valuesOf(flag *pflag.Flag) (values []string) {
	switch value := flag.Value.(type) {
	case pflag.SliceValue:
		return value.GetSlice()
	case *config.Pairs:
		for _, pair := range value.List {
			values = append(values, pair.Value)
		}
		return values
	}
	return []string{flag.Value.String()}
}

// outputOf returns the settings that guard the output of a command without recordFlags.
func outputOf(cmd *cobra.Command, output string, inputs ...string) cli.Settings {
	return cli.Settings{Output: output, Inputs: inputs, Reads: pathsRead(cmd)}
}
