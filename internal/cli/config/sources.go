package config

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"
)

// PerSource marks a flag that may also stand in each entry of the list "sources" in its command's section.
const PerSource = "lodpress-per-source"

// Source is an entry of that list: values by the names of their flags.
type Source map[string]string

// ApplyWithSources is Apply for a command whose section may list sources. An
// entry's values go over the section's, and the command line's over both.
func ApplyWithSources(path string, command *cobra.Command) ([]Source, error) {
	f, err := apply(path, command)
	return f.sources, err
}

func takesSources(command *cobra.Command) (takes bool) {
	command.Flags().VisitAll(func(flag *pflag.Flag) { takes = takes || flag.Annotations[PerSource] != nil })
	return takes
}

func (f *file) readSources(list *yaml.Node, command *cobra.Command) error {
	if list.Kind != yaml.SequenceNode {
		return f.errorAt(list, `sources is a list; start each with "- url:"`)
	}
	for _, entry := range list.Content {
		source, own := Source{}, file{path: f.path, values: map[*pflag.Flag][]setting{}}
		err := f.eachKey(entry, func(key, value *yaml.Node) error {
			flag := lookup(command, key.Value)
			if flag == nil || flag.Annotations[PerSource] == nil {
				return f.errorAt(key, fmt.Sprintf("unknown key %q; a source's keys are the flags of lodpress %s", key.Value, command.Name()))
			}
			err := own.readFlag(flag, value)
			if err == nil && !flag.Changed {
				source[flag.Name] = f.withPaths(flag, own.values[flag][0].text)
			}
			return err
		})
		if err != nil {
			return err
		}
		f.sources = append(f.sources, source)
	}
	return nil
}

// isSharedElsewhere reports whether a key at the top of the file is for the commands that read records.
func isSharedElsewhere(key string, sections map[string]*cobra.Command) bool {
	for _, command := range sections {
		if flag := lookup(command, key); flag != nil && flag.Annotations[Shared] != nil {
			return true
		}
	}
	return false
}
