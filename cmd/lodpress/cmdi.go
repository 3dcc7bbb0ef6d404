package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/rdf"
)

func init() { commands["cmdi"] = newCMDICommand }

func newCMDICommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cmdi",
		Short: "Publish, compare and fetch CMDI profiles",
		Long: `These commands work on CMDI profiles. CMDI records are input to every other
command; give their profiles with --cmdi-profiles.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("name what to do: profile, compare or fetch\nSee 'lodpress cmdi --help'")
		},
	}
	cmd.AddCommand(newCMDIProfileCommand(), newCMDICompareCommand(), newCMDIFetchCommand())
	return cmd
}

// profileFlags are the flags of the commands that read profiles.
type profileFlags struct {
	dir, output string
	relations   []string
}

func addProfileFlags(cmd *cobra.Command) *profileFlags {
	f := new(profileFlags)
	cmd.Flags().StringVar(&f.dir, "cmdi-profiles", "", "the `DIR` that holds the components referred to (default: that of the profile)")
	cmd.Flags().StringArrayVar(&f.relations, "relations", nil, "a `FILE` of SKOS or OWL mappings between concepts (repeatable)")
	addOutputFlag(cmd, &f.output, "write to this `FILE`")
	markFolders(cmd, "cmdi-profiles")
	markFiles(cmd, "relations")
	return f
}

// read reads the profiles, each named by its file or by its id in the folder, and the relations.
func (f *profileFlags) read(names []string) ([]*profile.Profile, *concept.Relations, error) {
	profiles := make([]*profile.Profile, len(names))
	for i, name := range names {
		var err error
		if profiles[i], err = profile.Open(name, f.dir); err != nil {
			return nil, nil, err
		}
	}
	relations, err := pipeline.ReadRelations(f.relations)
	return profiles, relations, err
}

func newCMDIProfileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "profile FILE",
		Short: "Print a profile as an RDFS vocabulary and as SHACL shapes",
		Long: `Profile prints the classes and properties that convert uses for a profile's
records, with their concept links, and the shapes that validate checks them
against. FILE is specification XML or an XSD, or an id in --cmdi-profiles.`,
		Example: `  lodpress cmdi profile session.xsd -o session.ttl
  lodpress cmdi profile session.xsd --parts shapes`,
		Args: cobra.ExactArgs(1),
	}
	flags := addProfileFlags(cmd)
	to := addSyntaxFlag(cmd)
	parts := cmd.Flags().StringSlice("parts", []string{"vocabulary", "shapes"}, "the `PARTS` to print: vocabulary, shapes, advice")
	quiet := cmd.Flags().BoolP("quiet", "q", false, "print nothing but errors on standard error")
	offer(cmd, "parts", "vocabulary", "shapes", "advice")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		chosen, err := cli.OutputSyntax(*to, flags.output, syntax.Turtle)
		if err != nil {
			return err
		}
		profiles, relations, err := flags.read(args)
		if err != nil {
			return err
		}
		statements, err := profiles[0].Parts(*parts, relations)
		if err != nil {
			return fmt.Errorf("--parts: %w", err)
		}
		if !*quiet {
			for _, remark := range profiles[0].Remarks() {
				fmt.Fprintln(cmd.ErrOrStderr(), text.Harmless(remark.String()))
			}
		}
		return outputOf(cmd, flags.output, args...).WriteOutput(chosen.Name, cmd.OutOrStdout(), func(w io.Writer) error { return writeAll(chosen.NewWriter(w), statements) })
	}
	return cmd
}

func writeAll(writer rdf.Writer, statements []rdf.Statement) error {
	if err := writer.Write(statements...); err != nil {
		return err
	}
	return writer.Close()
}

func newCMDICompareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare A B",
		Short: "Tell how two profiles relate",
		Long: `Compare says whether all the elements of either profile occur in the other, what
they declare differently, and which elements correspond by concept. A and B are
files, or ids in --cmdi-profiles. It exits 0 whatever it finds.`,
		Example: `  lodpress cmdi compare session-old.xml session-new.xsd`,
		Args:    cobra.ExactArgs(2),
	}
	flags := addProfileFlags(cmd)
	format := cmd.Flags().String("report", "text", "the report's `FORMAT`: text or json")
	offer(cmd, "report", "text", "json")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *format != "text" && *format != "json" {
			return fmt.Errorf("unknown report format %q; choose text or json", *format)
		}
		profiles, relations, err := flags.read(args)
		if err != nil {
			return err
		}
		comparison := profile.Compare(profiles[0], profiles[1], relations)
		return outputOf(cmd, flags.output, args...).WriteOutput(*format, cmd.OutOrStdout(), func(w io.Writer) error {
			if *format == "json" {
				encoder := json.NewEncoder(w)
				encoder.SetIndent("", "  ")
				return encoder.Encode(comparison)
			}
			for _, line := range comparison.Lines() {
				if _, err := fmt.Fprintln(w, text.Harmless(line)); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return cmd
}
