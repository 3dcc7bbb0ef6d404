package folder

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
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

// batch is files for fresh folders. They are written in bursts, because the
// program and the system both run faster when they do not take turns for each page.
type batch struct {
	data  []byte
	files []batched
}

// batched is a file whose content ends at a place in the batch's data.
type batched struct {
	name string
	end  int
}

const batchSize = 1 << 20

var spareBatches = sync.Pool{New: func() any { return &batch{data: make([]byte, 0, 2*batchSize)} }}

func (f *Folder) writeFresh(dir string, files []File) error {
	// A goroutine has a batch to itself while it fills or writes it.
	var b *batch
	select {
	case b = <-f.batches:
	default:
		b = spareBatches.Get().(*batch)
	}
	for _, file := range files {
		b.data = append(b.data, file.Data...)
		b.files = append(b.files, batched{dir + "/" + file.Name, len(b.data)})
	}
	if len(b.data) < batchSize {
		select {
		case f.batches <- b:
			return nil
		default:
		}
	}
	return f.writeBatch(b)
}

func (f *Folder) writeBatch(b *batch) error {
	defer func() {
		b.data, b.files = b.data[:0], b.files[:0]
		spareBatches.Put(b)
	}()
	before := ""
	for _, file := range b.files {
		if err := f.list(file.name); err != nil {
			return err
		}
		if dir := path.Dir(file.name); dir != before {
			if err := f.makeFolder(freshName + "/" + dir); err != nil {
				return err
			}
			before = dir
		}
	}
	start := 0
	for _, file := range b.files {
		staged, data := freshName+"/"+file.name, b.data[start:file.end]
		err := f.disk.create(staged, data)
		if errors.Is(err, fs.ErrExist) && f.root.Remove(staged) == nil {
			err = f.disk.create(staged, data) // as on a disk that ignores case
		}
		if err != nil {
			return err
		}
		start = file.end
	}
	f.written.Add(int64(len(b.files)))
	return nil
}

func (f *Folder) writeBatches() (err error) {
	for len(f.batches) > 0 && err == nil {
		err = f.writeBatch(<-f.batches)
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
