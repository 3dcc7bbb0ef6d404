package site

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/rdf"
)

// filesFolder holds the copies, if there is a folder to copy from.
const filesFolder = "files"

// localFiles copies the files that records name from one folder, and from nowhere else.
type localFiles struct {
	// root refuses every path and symbolic link that leads out of the folder.
	root *os.Root
	// name is the folder's own, with which a path may start.
	name string

	mutex sync.Mutex
	// wanted has the paths to copy, and refused says for each other path why not.
	wanted  map[string]bool
	refused map[string]string
}

func openLocalFiles(dir string) (*localFiles, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, fmt.Errorf("Options.Files: %w", err)
	}
	absolute, _ := filepath.Abs(dir)
	return &localFiles{root: root, name: filepath.Base(absolute), wanted: map[string]bool{}, refused: map[string]string{}}, nil
}

// address returns that of the copy, from the site's root, or "" if there will be none.
func (f *localFiles) address(record rdf.Term, given string) string {
	name, err := f.find(given)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if err != nil {
		warning := fmt.Sprintf("%q of <%s> was not copied: %v", given, record.Value(), err)
		if earlier := f.refused[given]; earlier == "" || warning < earlier {
			f.refused[strings.Clone(given)] = warning
		}
		return ""
	}
	f.wanted[strings.Clone(name)] = true
	return (&url.URL{Path: filesFolder + "/" + name}).EscapedPath()
}

func (f *localFiles) find(given string) (string, error) {
	name := path.Clean(strings.TrimLeft(strings.ReplaceAll(given, `\`, "/"), "/"))
	if !filepath.IsLocal(name) {
		return "", errors.New("it lies outside the folder of Options.Files")
	} else if !folder.Public(filesFolder + "/" + name) {
		return "", errors.New("a hidden file is not published")
	}
	info, err := f.root.Stat(name)
	if inside, ok := strings.CutPrefix(name, f.name+"/"); ok && errors.Is(err, fs.ErrNotExist) {
		name = inside
		info, err = f.root.Stat(name)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return "", errors.New("the folder of Options.Files has no such file")
	} else if err != nil {
		return "", fmt.Errorf("it cannot be reached within the folder of Options.Files (%w)", errors.Unwrap(err))
	} else if !info.Mode().IsRegular() {
		return "", errors.New("it is not a plain file")
	}
	return name, nil
}

// copyFile reads a file to see whether it has changed, and only then copies it.
func (b *builder) copyFile(name string) (folder.Note, error) {
	from, err := b.files.root.Open(name)
	if err != nil {
		return folder.Note{}, fmt.Errorf("Options.Files: %w", err)
	}
	defer from.Close()
	name = filesFolder + "/" + name
	found, err := folder.Measure(name, from)
	if err != nil {
		return folder.Note{}, fmt.Errorf("Options.Files: %w", err)
	}
	return b.unlessKept(workKey("file", name), found.Sum(), func() ([]folder.Made, error) {
		to, err := b.folder.Create(name)
		if err != nil {
			return nil, err
		}
		defer to.Discard()
		copied, err := folder.Measure(name, io.TeeReader(io.NewSectionReader(from, 0, math.MaxInt64), to))
		if err != nil {
			return nil, err
		} else if copied != found {
			return nil, fmt.Errorf("Options.Files: %s changed while it was being copied; build again", from.Name())
		}
		return []folder.Made{copied}, to.Finish()
	})
}

// maxFileWarnings is how many files that were not copied are named.
const maxFileWarnings = 10

func (f *localFiles) warnings() []string {
	all := slices.Sorted(maps.Values(f.refused))
	if more := len(all) - maxFileWarnings; more > 0 {
		return append(all[:maxFileWarnings], text.Count(more, "more file")+" could not be copied")
	}
	return all
}

func (b *builder) copyFiles(ctx context.Context) error {
	if b.files == nil {
		return nil
	}
	names := slices.Sorted(maps.Keys(b.files.wanted))
	return inOrder(ctx, b.jobs, len(names), func(i int) (folder.Note, error) { return b.copyFile(names[i]) }, b.remember)
}
