package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lodpress/lodpress/internal/input"
)

// Source is a file or folder that a run reads beside its inputs.
type Source struct {
	// Role is what a message calls it: "the query", "the file of --shapes".
	Role string
	Path string
}

func (s Settings) toStdout() bool { return s.Output == "" || s.Output == "-" }

func (s Settings) sources() []Source {
	sources := slices.Clone(s.Reads)
	for _, path := range s.Inputs {
		sources = append(sources, Source{"input", path})
	}
	return sources
}

func (s Source) overwritten() error {
	if s.Role == "input" {
		return fmt.Errorf("%s is both input and output; give -o another name", s.Path)
	}
	return fmt.Errorf("%s is both %s and the output; give -o another name", s.Path, s.Role)
}

// CheckOutput refuses an output that the run is also told to read, under any name.
func (s Settings) CheckOutput() error {
	target, err := os.Stat(s.Output)
	if s.toStdout() || err != nil || !target.Mode().IsRegular() && !target.IsDir() {
		return nil //nolint:nilerr // what does not exist yet is no source
	}
	for _, source := range s.sources() {
		info, err := os.Stat(source.Path)
		if stdin, isFile := s.Pipeline.Input.Stdin.(*os.File); isFile && source.Path == "-" {
			info, err = stdin.Stat()
			source.Path = s.Output
		}
		if err == nil && os.SameFile(info, target) {
			return source.overwritten()
		}
	}
	return nil
}

// CheckFolder is for an output folder in which the run replaces or removes the
// files that it owns. It refuses to read one of those. The paths that owns is
// given are relative to the folder, with slashes.
func (s Settings) CheckFolder(owns func(path string) bool) error {
	if !isFolder(s.Output) {
		return nil
	}
	dir := resolve(s.Output)
	for _, source := range s.sources() {
		if path, inside := within(dir, resolve(source.Path)); inside && owns(path) {
			return fmt.Errorf("%s is %s, but a run into %s replaces or removes it; give -o another folder", source.Path, source.Role, s.Output)
		}
	}
	return nil
}

// CheckNoRecordsInFolder refuses an output folder that lies in an input folder
// and holds records. The walk passes over the output, so they would go missing.
func (s Settings) CheckNoRecordsInFolder(owns func(path string) bool) error {
	if !isFolder(s.Output) || !liesIn(s.Output, s.Inputs) {
		return nil
	}
	options := s.Pipeline.Input
	options.Skip = func(path string) bool {
		path, _ = within(filepath.Clean(s.Output), path)
		return owns(path)
	}
	for item := range input.Read([]string{s.Output}, &options) {
		if item.Notice == nil && item.Err == nil {
			return fmt.Errorf("%s holds records of the input, which would be left out; give -o another folder", s.Output)
		}
	}
	return nil
}

// skipOwnFiles keeps a walk from reading as records the run's earlier output, its vocabularies and its decisions.
func (s Settings) skipOwnFiles(options *input.Options) {
	var own []fs.FileInfo
	if info, err := os.Stat(s.Output); err == nil && !s.toStdout() {
		own = append(own, info)
	}
	for _, binding := range slices.Concat(s.Pipeline.Match.SKOS, s.Pipeline.Match.Matches) {
		if info, err := os.Stat(binding.Path); err == nil && !info.IsDir() {
			own = append(own, info)
		}
	}
	skip := options.Skip
	options.Skip = func(path string) bool {
		return skip != nil && skip(path) || isReceipt(path) || slices.ContainsFunc(own, func(file fs.FileInfo) bool { return isFile(path, file) })
	}
}

// folderThatHolds returns the folder through which the run would read the file, or "".
func (s Settings) folderThatHolds(file fs.FileInfo) string {
	onlyFile := input.Options{Skip: func(path string) bool {
		info, err := os.Stat(path)
		return err != nil || !info.IsDir() && !os.SameFile(info, file)
	}}
	for _, dir := range s.Inputs {
		if isFolder(dir) && input.Size([]string{dir}, &onlyFile) > 0 {
			return dir
		}
	}
	for _, source := range s.Reads {
		if isFolder(source.Path) && holds(source.Path, file) {
			return source.Path
		}
	}
	return ""
}

func holds(dir string, file fs.FileInfo) (found bool) {
	// What cannot be listed cannot be read by the run either.
	_ = filepath.WalkDir(resolve(dir), func(path string, _ fs.DirEntry, _ error) error {
		if found = isFile(path, file); found {
			return fs.SkipAll
		}
		return nil
	})
	return found
}

func isFile(path string, file fs.FileInfo) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, file)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// resolve returns a path as absolute and free of links, as far as it can.
func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if dir, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		return filepath.Join(resolve(dir), path)
	}
	return path
}

func within(dir, path string) (relative string, inside bool) {
	relative, err := filepath.Rel(dir, path)
	return filepath.ToSlash(relative), err == nil && filepath.IsLocal(relative)
}

func liesIn(path string, dirs []string) bool {
	path = resolve(path)
	return slices.ContainsFunc(dirs, func(dir string) bool {
		if !isFolder(dir) {
			return false
		}
		_, inside := within(resolve(dir), path)
		return inside
	})
}
