package profile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmltree"
)

// Folder finds profiles and components by the ids inside its files. It reads
// only the headers until a profile is asked for.
type Folder struct {
	files      map[string][]entry
	components map[string]*Source
	// Faults name the files that could not be read. The caller may take them.
	Faults []error
}

type entry struct {
	path string
	// rank puts CMDI 1.2, which says more, before 1.1, and a specification before an XSD.
	rank            int
	isSpecification bool
}

// CheckFolder reports whether dir can be a folder of profiles, without reading it.
func CheckFolder(dir string) error {
	info, err := os.Stat(dir)
	if err == nil && !info.IsDir() {
		err = fmt.Errorf("%s is a file; name the folder that holds the profiles", dir)
	}
	return err
}

// OpenFolder lists the profiles in dir and below it. An empty dir gives an empty Folder.
func OpenFolder(dir string) *Folder {
	f := &Folder{files: map[string][]entry{}, components: map[string]*Source{}}
	if dir != "" {
		f.list(dir, true)
	}
	return f
}

func (f *Folder) list(dir string, descend bool) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		f.Faults = append(f.Faults, err)
	}
	for _, e := range entries {
		switch path := filepath.Join(dir, e.Name()); {
		case strings.HasPrefix(e.Name(), "."):
		case !e.IsDir():
			// A file of any name may be a profile, but only XML is missed if it is none.
			err := f.index(path)
			_, unopened := errors.AsType[*fs.PathError](err)
			if ext := strings.ToLower(filepath.Ext(path)); err != nil && (unopened || ext == ".xml" || ext == ".xsd") {
				f.Faults = append(f.Faults, err)
			}
		case descend:
			f.list(path, true)
		}
	}
}

// index reads a file as far as its header.
func (f *Folder) index(path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	decoder := xmltree.NewDecoder(decode(file), path)
	root, err := decoder.Next(nil)
	switch {
	case root == nil:
		return cmp.Or(err, fmt.Errorf("%s: there is no XML in the file", path))
	case root.Is("CMD") || root.Is("OAI-PMH"):
		return nil // records may lie beside their profiles
	case !isSpecification(root) && !root.Is("schema"):
		return fmt.Errorf("%s: this is no CMDI profile: its root element is <%.80s>", path, root.Tag())
	}
	for headerOf(root) == nil {
		child, err := decoder.Next(root)
		if child != nil {
			err = decoder.Finish(child)
		}
		if err != nil {
			return err
		}
		if child == nil {
			break
		}
	}
	id := idOf(root)
	if id == "" {
		return fmt.Errorf("%s: there is no profile id in its header", path)
	}
	e := entry{path: path, isSpecification: isSpecification(root)}
	if !root.Is("ComponentSpec") && FindID(root.Attr("targetNamespace")) == "" {
		e.rank += 2
	}
	if !e.isSpecification {
		e.rank++
	}
	f.files[id] = append(f.files[id], e)
	slices.SortStableFunc(f.files[id], func(a, b entry) int { return a.rank - b.rank })
	return nil
}

// Has reports whether some file claims the id.
func (f *Folder) Has(id string) bool { return len(f.files[id]) > 0 }

// Profile reads the profile with an id that the folder Has. Where the best
// file fails and another serves, the failure is added to Faults.
func (f *Folder) Profile(id string) (*Profile, error) {
	var failures []error
	for _, e := range f.files[id] {
		p, err := f.read(e.path)
		if err == nil {
			f.Faults = append(f.Faults, failures...)
			return p, nil
		}
		failures = append(failures, err)
	}
	if len(failures) == 0 {
		return nil, fmt.Errorf("the profile %s is not in the profile folder", id)
	}
	f.Faults = append(f.Faults, failures[1:]...)
	return nil, failures[0]
}

func (f *Folder) read(path string) (*Profile, error) {
	source, err := parseFile(path)
	if err != nil {
		return nil, err
	}
	return f.build(source)
}

// Open reads the profile at a path, or with an id in dir. The components that
// it refers to are looked for in dir or, if that is empty, beside the file.
func Open(path, dir string) (*Profile, error) {
	if err := CheckFolder(cmp.Or(dir, ".")); err != nil {
		return nil, err
	}
	f := OpenFolder(dir)
	if IsRegistryID(path) {
		return f.Profile(path)
	}
	source, err := parseFile(path)
	if err != nil {
		return nil, err
	}
	if dir == "" && len(source.References()) > 0 {
		f.list(filepath.Dir(path), false)
	}
	return f.build(source)
}

// Source returns the best file with the id that can be parsed, or nil.
func (f *Folder) Source(id string) *Source {
	for _, e := range f.files[id] {
		if source, err := parseFile(e.path); err == nil {
			return source
		}
	}
	return nil
}

// component returns the specification of a component, or nil if the folder has none.
func (f *Folder) component(id string) (source *Source, err error) {
	if path := f.Specification(id); path != "" && f.components[id] == nil {
		f.components[id], err = parseFile(path)
	}
	return f.components[id], err
}

// Specification returns the path of the best specification with the id, or "".
func (f *Folder) Specification(id string) string {
	for _, e := range f.files[id] {
		if e.isSpecification {
			return e.path
		}
	}
	return ""
}

// IDAt returns the id that the file at a path claims, or "".
func (f *Folder) IDAt(path string) string {
	for id, entries := range f.files {
		if slices.ContainsFunc(entries, func(e entry) bool { return e.path == path }) {
			return id
		}
	}
	return ""
}
