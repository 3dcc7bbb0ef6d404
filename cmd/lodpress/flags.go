package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/cli/config"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/mapper"
)

// recordFlags are the flags of every command that reads records.
type recordFlags struct {
	// Settings may be changed by a command between load and start.
	cli.Settings
	config, markup              string
	layers                      []string
	defaults, columns, contexts config.Pairs
	skos, matches               config.Pairs
	asIs                        bool
}

// addRecordFlags gives a command the shared flags.
func addRecordFlags(cmd *cobra.Command) *recordFlags {
	f := &recordFlags{
		defaults: config.Pairs{Form: "ELEMENT=VALUE", Check: func(name, value string) error { return addDefault(&mapper.Options{}, name, value) }},
		columns:  config.Pairs{Form: "HEADER=ELEMENT", NameMayHoldEquals: true, Check: func(_, value string) error { _, err := input.ParseTarget(value); return err }},
		contexts: config.Pairs{Form: "URL=FILE", NameMayHoldEquals: true},
		skos:     bindingFlag("ELEMENT=FILE", false),
		matches:  bindingFlag("[ELEMENT=]FILE", true),
	}
	o := &f.Pipeline
	flags := pflag.NewFlagSet("shared", pflag.ContinueOnError)
	flags.StringVar(&o.Mapping.Base, "base", "", "mint IRIs under this `IRI`, such as https://data.example.org/")
	flags.StringVar(&o.Profile, "profile", "ap0002", "the `PROFILE` to write and check: ap0002, ap0001 or none")
	flags.StringSliceVar(&f.layers, "vocab", []string{"mlr", "dcterms"}, "the `VOCABULARIES` to write: mlr, mlr5, dcterms, schema")
	flags.StringVar(&o.Mapping.Lang, "lang", "", "the language `TAG` of text that has none")
	flags.Var(&f.defaults, "default", "a value for the records that lack the element (repeatable)")
	flags.StringVar(&o.Mapping.DateOrder, "date-order", "", "the `ORDER` of dates such as 03/04/2020: dmy or mdy")
	flags.StringVar(&o.Input.From, "from", "", "the input's `FORMAT`, if detection fails: "+strings.Join(input.FormatNames(), ", "))
	flags.StringVar(&o.Input.Encoding, "encoding", "", "the input's character encoding, such as windows-1251, by `NAME`")
	flags.Var(&f.columns, "column", "map a column to an element, a property IRI, id, or - for nothing (repeatable)")
	flags.StringVar(&o.Input.Separator, "separator", "", "the `TEXT` between several values in one cell or XML element")
	flags.StringVar(&o.Input.Delimiter, "delimiter", "", "the `CHARACTER` between columns, if detection fails")
	flags.StringVar(&o.Input.Sheet, "sheet", "", "read only the workbook's sheet of this `NAME`")
	flags.Var(&f.contexts, "context", "read a remote JSON-LD context from a local file (repeatable)")
	flags.Var(&f.skos, "skos", "link an element's values to the concepts of a vocabulary (repeatable)")
	flags.Var(&f.matches, "matches", "apply the decisions in a review file, or a table of label and IRI (repeatable)")
	flags.StringVar(&o.CMDIProfiles, "cmdi-profiles", "", "the `DIR` that holds CMDI profiles")
	flags.StringArrayVar(&o.Relations, "relations", nil, "a `FILE` of SKOS or OWL mappings between CMDI concepts (repeatable)")
	flags.StringArrayVar(&o.Omit, "omit", nil, "leave out a CMDI `ELEMENT`, by name, path or concept (repeatable)")
	flags.BoolVar(&o.OmitPersonal, "omit-personal", false, "leave out contact details, birth dates, speakers' names and the like")
	flags.BoolVar(&o.Contacts, "publish-contacts", false, "publish the contact column of ISLI tables")
	flags.IntVar(&o.Jobs, "jobs", 0, "work on `N` records at once (default: one for each core)")
	flags.BoolVarP(&f.Quiet, "quiet", "q", false, "print nothing but errors on standard error")
	flags.BoolVarP(&f.Verbose, "verbose", "v", false, "list the warnings and errors, not only the first of each kind")
	flags.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{config.Shared: {"true"}} })
	for _, name := range []string{"context", "skos", "matches"} {
		flags.Lookup(name).Annotations[config.PathAfterEquals] = []string{"true"}
	}
	flags.StringVar(&f.config, "config", "", "read these settings from a YAML `FILE`")
	cmd.Flags().AddFlagSet(flags)

	markFiles(cmd, "config", "relations")
	markFolders(cmd, "cmdi-profiles")
	offer(cmd, "profile", "ap0002", "ap0001", "none")
	offer(cmd, "vocab", "mlr", "mlr5", "dcterms", "schema", "mlr,dcterms", "mlr,dcterms,schema", "mlr,mlr5,dcterms,schema")
	offer(cmd, "date-order", "dmy", "mdy")
	offer(cmd, "from", input.FormatNames()...)
	cmd.SetUsageTemplate(usageWithSharedFlags)
	return f
}

// addPublishFlags adds the flags of the commands that publish what they read.
func (f *recordFlags) addPublishFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.Strict, "strict", false, "leave out the records that fall short, and exit 1 if there are any")
	cmd.Flags().BoolVar(&f.KeepGoing, "keep-going", false, "publish what can be read although some input cannot; still exits 2")
}

// addMarkupFlag adds the flag of the commands that put JSON-LD into web pages.
func (f *recordFlags) addMarkupFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.markup, "markup", "schema", "the `PROFILE` of the JSON-LD in pages: schema, for search engines, or amb, for OER portals")
	offer(cmd, "markup", "schema", "amb")
}

func (f *recordFlags) addAllowEmptyFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.AllowEmpty, "allow-empty", false, "replace the output although the input has no records, or --strict leaves none")
}

func (f *recordFlags) addAsIsFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.asIs, "as-is", false, "pass RDF input through, untouched and unchecked")
}

// load completes the flags from --config. Call it before reading any flag.
func (f *recordFlags) load(cmd *cobra.Command, inputs []string) error {
	f.Inputs, f.Stderr = inputs, cmd.ErrOrStderr()
	if f.config != "" {
		configured, err := config.Apply(f.config, cmd)
		if err != nil {
			return err
		}
		if len(inputs) == 0 {
			f.Inputs = configured
		}
	}
	f.Reads = pathsRead(cmd)
	o := &f.Pipeline
	o.Input.Stdin, o.Input.Base = cmd.InOrStdin(), o.Mapping.Base
	o.Input.Columns, o.Input.Contexts = f.columns.Map(), f.contexts.Map()
	o.Match.SKOS, o.Match.Matches = bindings(f.skos), bindings(f.matches)
	o.Profile = strings.ToLower(o.Profile)
	if o.AMB = cli.WantsAMB(f.markup); !o.AMB && cmd.Flags().Changed("markup") && !strings.EqualFold(f.markup, "schema") {
		return fmt.Errorf("--markup: unknown profile %q; choose schema or amb", f.markup)
	}
	if f.asIs {
		o.RDF = pipeline.PassRDF
	}
	for _, pair := range f.defaults.List {
		if err := addDefault(&o.Mapping, pair.Name, pair.Value); err != nil {
			return err
		}
	}
	layers := map[string]mapper.Layers{"mlr": mapper.MLR, "mlr5": mapper.MLR5, "dcterms": mapper.DCTerms, "schema": mapper.SchemaOrg}
	for _, name := range f.layers {
		layer, ok := layers[strings.ToLower(strings.TrimSpace(name))]
		if !ok {
			return fmt.Errorf("--vocab: unknown vocabulary %q; choose among mlr, mlr5, dcterms and schema", name)
		}
		o.Mapping.Layers |= layer
	}
	return nil
}

// start returns the job that the flags describe.
func (f *recordFlags) start() (*cli.Job, error) { return cli.New(f.Settings) }

func addDefault(options *mapper.Options, name, text string) error {
	target, err := input.ParseTarget(name)
	value := mapper.Value{Field: target.Field, Lang: target.Lang, Text: text}
	switch {
	case err != nil:
		return err
	case target.Field == mapper.Value{}.Field:
		return fmt.Errorf("%q is no element", name)
	case strings.TrimSpace(text) == "":
		return fmt.Errorf("%s has no value", name)
	case target.Educational:
		options.EducationalDefaults = append(options.EducationalDefaults, value)
	default:
		options.Defaults = append(options.Defaults, value)
	}
	return nil
}

// offer gives shell completion a flag's values.
func offer(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}
