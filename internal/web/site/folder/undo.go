package folder

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// undo is what it takes to put the folder back as a build found it. The zero value undoes nothing.
type undo struct {
	// from is where this build's lines start in the manifest.
	from int64
	// found has the files among those lines that were there already, with the right content.
	found map[string]bool
	// first is set if there was no manifest.
	first bool
	// folders were made to hold the site. The innermost comes first.
	folders []string
}

func missingFolders(dir string) (missing []string) {
	for dir = filepath.Clean(dir); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(dir); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, dir)
	}
	return missing
}

// Interrupt keeps Close from undoing a first build, so that its notice stays.
func (f *Folder) Interrupt() {
	// To move the pages in is much quicker than to remove them.
	if f.undo.first && f.writeBatches() == nil && f.lines.Flush() == nil {
		_ = f.moveFreshIn() // Close removes the rest
		f.undo = undo{}
	}
}

// removeAdded removes the files that this build added, and then their lines.
// After an error they are still listed, so the next build clears them away.
func (f *Folder) removeAdded() error {
	if f.undo.from == 0 {
		return nil
	}
	manifest, err := f.root.OpenFile(ManifestName, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer manifest.Close()
	end, err := manifest.Seek(0, io.SeekEnd)
	if err != nil || end == f.undo.from {
		return err
	}
	lines := bufio.NewReader(io.NewSectionReader(manifest, f.undo.from, end-f.undo.from))
	for {
		line, err := lines.ReadString('\n')
		if errors.Is(err, io.EOF) {
			return manifest.Truncate(f.undo.from)
		} else if err != nil {
			return err
		}
		if name, ok := strings.CutPrefix(line[:len(line)-1], "file "); ok && mayOwn(name) && !f.undo.found[name] {
			if err := f.remove(name, &Counts{}); err != nil {
				return err
			}
		}
	}
}
