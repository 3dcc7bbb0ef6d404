// Package config reads the YAML file that holds the settings of a collection.
// Its keys are the names of flags, so it needs no list of its own.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"go.yaml.in/yaml/v3"
)

// version is the only format version so far.
const version = "1"

// Annotations of flags.
const (
	// Shared marks a flag that means the same to every command, and so may
	// stand at the top of the file.
	Shared = "lodpress-shared"
	// PathAfterEquals marks a flag whose values are NAME=PATH.
	PathAfterEquals = "lodpress-path-after-equals"
)

// plurals are the keys that differ from their flag's name.
var plurals = map[string]string{"columns": "column", "defaults": "default", "contexts": "context"}

// switches are the words for a flag that takes no value.
var switches = map[string]string{"true": "true", "yes": "true", "on": "true", "false": "false", "no": "false", "off": "false"}

type file struct {
	path    string
	command *cobra.Command
	// values are the file's, by flag; a command's section replaces the top's.
	values  map[*pflag.Flag][]setting
	inputs  []string
	sources []Source
}

type setting struct {
	text string
	line int
}

// Apply sets those flags of the command that the command line left alone, and
// returns the inputs that the file names. Paths are relative to the file.
func Apply(path string, command *cobra.Command) (inputs []string, err error) {
	f, err := apply(path, command)
	return f.inputs, err
}

func apply(path string, command *cobra.Command) (file, error) {
	top, err := parse(path)
	if err != nil || top == nil {
		return file{}, err
	}
	f := file{path: path, command: command, values: map[*pflag.Flag][]setting{}}
	if err := f.readTop(top); err != nil {
		return file{}, err
	}
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if err == nil {
			err = f.set(flag)
		}
	})
	return f, err
}

func parse(path string) (*yaml.Node, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	var document yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
		return nil, nil
	} else if err != nil {
		return nil, explain(path, text, err)
	}
	if err := decoder.Decode(new(yaml.Node)); !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: it holds more than one YAML document", path)
	}
	return document.Content[0], nil
}

func (f *file) errorAt(node *yaml.Node, message string) error {
	return fmt.Errorf("%s:%d: %s", f.path, node.Line, message)
}

// eachKey visits a mapping's entries, and refuses a key that comes twice.
func (f *file) eachKey(node *yaml.Node, visit func(key, value *yaml.Node) error) error {
	if node.Kind != yaml.MappingNode && node.Tag != "!!null" {
		return f.errorAt(node, "expected lines of the form key: value")
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		key, value := pair[0], pair[1]
		if seen[key.Value] {
			return f.errorAt(key, fmt.Sprintf("the key %q is given twice", key.Value))
		}
		seen[key.Value] = true
		if value.Alias != nil {
			value = value.Alias
		}
		if err := visit(key, value); err != nil {
			return err
		}
	}
	return nil
}

func (f *file) readTop(top *yaml.Node) error {
	sections := map[string]*cobra.Command{}
	for _, command := range f.command.Root().Commands() {
		if command.Flags().Lookup("config") != nil {
			sections[command.Name()] = command
		}
	}
	var own *yaml.Node
	err := f.eachFlag(top, func(key, value *yaml.Node) error {
		switch command := sections[key.Value]; {
		case key.Value == "version":
			if value.Value != version {
				return f.errorAt(value, fmt.Sprintf("this lodpress reads version %s of the format, not %q", version, value.Value))
			}
			return nil
		case key.Value == "inputs":
			settings, err := f.settings(value)
			for _, s := range settings {
				f.inputs = append(f.inputs, f.resolve(s.text))
			}
			return err
		case command == f.command:
			own = value
			return nil
		case command != nil:
			return f.readSection(value, command)
		}
		if flag := lookup(f.command, key.Value); flag != nil && flag.Annotations[Shared] != nil {
			return f.readFlag(flag, value)
		}
		if takesSources(f.command) && isSharedElsewhere(key.Value, sections) {
			return nil
		}
		return f.unknownAtTop(key, sections)
	})
	if err != nil || own == nil {
		return err
	}
	return f.readSection(own, f.command)
}

func lookup(command *cobra.Command, key string) *pflag.Flag {
	if key == "config" || key == "help" {
		return nil
	}
	if name, ok := plurals[key]; ok {
		key = name
	}
	return command.Flags().Lookup(key)
}

func (f *file) unknownAtTop(key *yaml.Node, sections map[string]*cobra.Command) error {
	names := slices.Sorted(maps.Keys(sections))
	for _, name := range append([]string{f.command.Name()}, names...) {
		if command := sections[name]; command != nil && lookup(command, key.Value) != nil {
			return f.errorAt(key, fmt.Sprintf("the key %q belongs to one command; indent it under a line such as %q", key.Value, name+":"))
		}
	}
	names = append(names, "version", "inputs")
	f.command.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Annotations[Shared] != nil {
			names = append(names, flag.Name)
		}
	})
	slices.Sort(names)
	return f.errorAt(key, fmt.Sprintf("unknown key %q; the keys are %s", key.Value, strings.Join(names, ", ")))
}

// readSection checks the keys of any command's section, so that a slip shows at once.
func (f *file) readSection(section *yaml.Node, command *cobra.Command) error {
	return f.eachFlag(section, func(key, value *yaml.Node) error {
		if key.Value == "sources" && takesSources(command) {
			return f.readSources(value, command)
		}
		flag := lookup(command, key.Value)
		if flag == nil {
			return f.errorAt(key, fmt.Sprintf("unknown key %q; under %q the keys are the flags of lodpress %[2]s", key.Value, command.Name()))
		}
		return f.readFlag(flag, value)
	})
}

func (f *file) readFlag(flag *pflag.Flag, value *yaml.Node) error {
	settings, err := f.settings(value)
	_, isList := flag.Value.(pflag.SliceValue)
	_, isPairs := flag.Value.(*Pairs)
	if err == nil && !isList && !isPairs && value.Kind != yaml.ScalarNode {
		return f.errorAt(value, flag.Name+" takes one value")
	}
	if err == nil && flag.Value.Type() == "bool" {
		if settings[0].text = switches[strings.ToLower(value.Value)]; settings[0].text == "" {
			return f.errorAt(value, flag.Name+" is true or false")
		}
	}
	f.values[flag] = settings
	return err
}

// eachFlag is eachKey for keys that may name flags, of which some have two spellings.
func (f *file) eachFlag(node *yaml.Node, visit func(key, value *yaml.Node) error) error {
	spellings := map[string]string{}
	return f.eachKey(node, func(key, value *yaml.Node) error {
		name := cmp.Or(plurals[key.Value], key.Value)
		if other, twice := spellings[name]; twice {
			return f.errorAt(key, fmt.Sprintf("%q and %q are one key; put the values under one of them", other, key.Value))
		}
		spellings[name] = key.Value
		return visit(key, value)
	})
}

// settings flattens a value, a list, or a mapping to values or lists, into
// what the command line would give: "name=value" for a mapping.
func (f *file) settings(node *yaml.Node) (settings []setting, err error) {
	if node.Kind != yaml.MappingNode {
		return f.scalars(node)
	}
	err = f.eachKey(node, func(key, value *yaml.Node) error {
		values, err := f.scalars(value)
		for _, v := range values {
			settings = append(settings, setting{key.Value + "=" + v.text, v.line})
		}
		return err
	})
	return settings, err
}

func (f *file) scalars(node *yaml.Node) ([]setting, error) {
	nodes := []*yaml.Node{node}
	if node.Kind == yaml.SequenceNode {
		nodes = node.Content
	}
	var settings []setting
	for _, n := range nodes {
		if n.Alias != nil {
			n = n.Alias
		}
		if n.Kind != yaml.ScalarNode || n.Tag == "!!null" {
			return nil, f.errorAt(n, "expected a value or a list of values")
		}
		settings = append(settings, setting{n.Value, n.Line})
	}
	return settings, nil
}

// set gives a flag the file's values. The command line wins: over the whole
// flag or, for NAME=VALUE flags, name by name.
func (f *file) set(flag *pflag.Flag) error {
	var given Pairs
	if pairs, ok := flag.Value.(*Pairs); ok {
		given = *pairs
	} else if flag.Changed {
		return nil
	}
	for _, s := range f.values[flag] {
		if given.names(s.text) {
			continue
		}
		if err := f.command.Flags().Set(flag.Name, f.withPaths(flag, s.text)); err != nil {
			return fmt.Errorf("%s:%d: %w", f.path, s.line, err)
		}
	}
	return nil
}

func (f *file) withPaths(flag *pflag.Flag, text string) string {
	_, isFile := flag.Annotations[cobra.BashCompFilenameExt]
	_, isDir := flag.Annotations[cobra.BashCompSubdirsInDir]
	if isFile || isDir {
		return f.resolve(text)
	}
	if at := strings.LastIndexByte(text, '='); at >= 0 && flag.Annotations[PathAfterEquals] != nil {
		return text[:at+1] + f.resolve(text[at+1:])
	}
	if pairs, ok := flag.Value.(*Pairs); ok && pairs.NameIsOptional && flag.Annotations[PathAfterEquals] != nil {
		return f.resolve(text)
	}
	return text
}

func (f *file) resolve(path string) string {
	if path == "-" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(f.path), path)
}
