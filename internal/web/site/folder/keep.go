package folder

import (
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/wire"
)

// Made is a file as a build made it.
type Made struct {
	name string
	size int64
	sum  wire.Sum
}

// Sum sums up the content.
func (m Made) Sum() wire.Sum { return m.sum }

// MadeIn describes the files that WriteIn is given.
func MadeIn(dir string, files ...File) []Made {
	made := make([]Made, len(files))
	for i, file := range files {
		made[i] = Made{strings.TrimPrefix(dir+"/"+file.Name, "/"), int64(len(file.Data)), wire.SumOf(file.Data)}
	}
	return made
}

// Measure describes the file that some content would make.
func Measure(name string, content io.Reader) (Made, error) {
	buffers := comparisonBuffers.Get().(*pairOfBuffers)
	defer comparisonBuffers.Put(buffers)
	hash := xxh3.New()
	size, err := io.CopyBuffer(hash, struct{ io.Reader }{content}, buffers[0][:])
	return Made{name, size, wire.Sum(hash.Sum64())}, err
}

// Keep gives the site the files of a recalled note, if all are still as they were made.
func (f *Folder) Keep(note Note) bool {
	for _, file := range note.Files {
		if !f.isIntact(file) {
			return false
		}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, file := range note.Files {
		if _, listed := f.files[keyOf(file.name)]; !listed {
			return false
		}
	}
	for _, file := range note.Files {
		f.files[keyOf(file.name)] = true
	}
	f.unchanged.Add(int64(len(note.Files)))
	return true
}

// isIntact reads a file only if it has been touched since the last build ended.
func (f *Folder) isIntact(made Made) bool {
	size, changed, ok := f.disk.stat(made.name)
	if !ok || size != made.size {
		return false
	} else if changed < f.settled {
		return true
	}
	f.doubted.Add(1)
	file, err := f.root.OpenFile(made.name, os.O_RDONLY|plainFile, 0)
	if err != nil {
		return false
	}
	defer file.Close()
	found, err := Measure(made.name, file)
	return err == nil && found == made
}

// OpenOld opens a file that the last build left.
func (f *Folder) OpenOld(name string) (*os.File, error) {
	if _, _, ok := f.disk.stat(name); !ok {
		return nil, fs.ErrNotExist
	}
	return f.root.Open(name)
}
