package folder

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
)

// A top folder that the site lacks is built in the staging folder, and moved
// in whole. That spares a first build a check and a move for every page.
const freshName = stagingName + "/fresh"

// isFresh reports whether a folder is in a top folder that the site lacks.
func (f *Folder) isFresh(dir string) bool {
	top, _, _ := strings.Cut(dir, "/")
	f.mutex.Lock()
	defer f.mutex.Unlock()
	fresh, known := f.tops[top]
	if !known {
		_, err := f.root.Lstat(top)
		fresh = errors.Is(err, fs.ErrNotExist)
		f.tops[strings.Clone(top)] = fresh
	}
	return fresh
}

func (f *Folder) makeFolder(dir string) error {
	err := f.disk.mkdir(dir)
	if errors.Is(err, fs.ErrNotExist) && dir != freshName {
		if err = f.makeFolder(path.Dir(dir)); err == nil {
			err = f.disk.mkdir(dir)
		}
	}
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	return err
}

func (f *Folder) writeFresh(dir string, files []File) error {
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = dir + "/" + file.Name
	}
	if err := f.list(names...); err != nil {
		return err
	}
	err := f.makeFolder(freshName + "/" + dir)
	for i := 0; i < len(files) && err == nil; i++ {
		staged := freshName + "/" + names[i]
		if err = f.disk.create(staged, files[i].Data); errors.Is(err, fs.ErrExist) && f.root.Remove(staged) == nil {
			err = f.disk.create(staged, files[i].Data) // the later content counts
		} else {
			f.written.Add(1)
		}
	}
	return err
}

// moveFreshIn is the first step of Commit that changes the site. Nothing links to what it adds.
func (f *Folder) moveFreshIn() error {
	for _, top := range slices.Sorted(maps.Keys(f.tops)) {
		if f.tops[top] {
			if err := f.move(freshName+"/"+top, top); err != nil {
				return err
			}
		}
	}
	return nil
}
