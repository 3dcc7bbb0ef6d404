package registry

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/input"
)

// maxComponents ends a chain of references that a faulty registry never would.
const maxComponents = 2000

// Fetch fills a folder with the profiles that records name.
type Fetch struct {
	Client *Client
	Dir    string
	// Refresh downloads also what the folder has.
	Refresh bool
	// Tell is given each line of progress, and Fail each fault.
	Tell func(string)
	Fail func(error)

	folder                   *profile.Folder
	seen                     map[string]bool
	components               int
	fetched, present, faults int
}

// Run reads the inputs and fetches what they need. An input may also be a
// profile's id. One fault does not hide the next; the error counts them.
func (f *Fetch) Run(ctx context.Context, inputs []string, options *input.Options) error {
	f.folder, f.seen = profile.OpenFolder(""), map[string]bool{}
	if err := profile.CheckFolder(f.Dir); err == nil {
		f.folder = profile.OpenFolder(f.Dir)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, fault := range f.folder.Faults {
		f.Tell("warning: " + fault.Error())
	}
	ids := f.wanted(ctx, inputs, options)
	for _, id := range ids {
		f.obtain(ctx, id)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case len(ids) == 0:
		return errors.New("the input names no profile of the Component Registry")
	}
	f.Tell(fmt.Sprintf("%d fetched, %d in %s already", f.fetched, f.present, f.Dir))
	if f.faults > 0 {
		return fmt.Errorf("not everything could be fetched (faults: %d)", f.faults)
	}
	return nil
}

func (f *Fetch) fail(err error) {
	f.faults++
	f.Fail(err)
}

// wanted returns the ids of the inputs' profiles, in the order of their first mention.
func (f *Fetch) wanted(ctx context.Context, inputs []string, options *input.Options) []string {
	var ids, paths []string
	named := map[string]bool{}
	isNew := func(id string) bool {
		seen := named[id]
		named[id] = true
		return !seen
	}
	for _, argument := range inputs {
		if !profile.IsRegistryID(argument) {
			paths = append(paths, argument)
		} else if isNew(argument) {
			ids = append(ids, argument)
		}
	}
	for item := range input.Read(paths, options) {
		record, isRecord := document.Route.From(&item)
		switch {
		case ctx.Err() != nil:
			return nil
		case item.Err != nil:
			f.fail(item.Err)
		case !isRecord:
		case len(record.ProfileIDs) > 0 && profile.IsRegistryID(record.ProfileIDs[0]):
			if isNew(record.ProfileIDs[0]) {
				ids = append(ids, record.ProfileIDs[0])
			}
		case !slices.ContainsFunc(record.ProfileIDs, f.folder.Has) && isNew(""):
			f.Tell(fmt.Sprintf("warning: %s: this record names no profile of the Component Registry; give the id in MdProfile", record.Position))
		}
	}
	return ids
}

// obtain sees that the folder has a profile or a component, and those that it refers to.
func (f *Fetch) obtain(ctx context.Context, id string) {
	if f.seen[id] || ctx.Err() != nil {
		return
	}
	f.seen[id] = true
	source := f.folder.Source(id)
	if source != nil && (!f.Refresh || !profile.IsRegistryID(id)) {
		f.present++
	} else if source = f.download(ctx, id); source == nil {
		return
	}
	for _, component := range source.References() {
		if !f.seen[component] {
			f.components++
		}
		if f.components > maxComponents {
			f.fail(fmt.Errorf("%s: the profiles refer to more than %d components", id, maxComponents))
			return
		}
		f.obtain(ctx, component)
	}
}

func (f *Fetch) download(ctx context.Context, id string) *profile.Source {
	content, source, err := f.Client.get(ctx, id)
	path := ""
	if err == nil {
		path, err = f.save(id, content)
	}
	if err != nil {
		f.fail(fmt.Errorf("%.80s: %w", id, err))
		return nil
	}
	f.fetched++
	f.Tell("fetched " + id + " to " + path)
	return source
}

// save replaces the file that the folder would read the id from, if that is a specification.
func (f *Fetch) save(id string, content []byte) (string, error) {
	path := f.folder.Specification(id)
	if path == "" {
		path = filepath.Join(f.Dir, id[strings.LastIndexByte(id, ':')+1:]+".xml")
		if holder := f.folder.IDAt(path); holder != "" && holder != id {
			return "", fmt.Errorf("%s holds %s and is not replaced; rename it", path, holder)
		} else if holder == "" && holdsRecords(path) {
			return "", fmt.Errorf("%s holds records and is not replaced; rename it", path)
		}
	}
	if err := os.MkdirAll(f.Dir, 0o777); err != nil {
		return "", err
	}
	return path, atomicfile.WriteFile(path, content)
}

// holdsRecords tells a source, which may lie beside the profiles, from a damaged download.
func holdsRecords(path string) bool {
	for item := range input.Read([]string{path}, nil) {
		if item.Err == nil && item.Notice == nil {
			return true
		}
	}
	return false
}
