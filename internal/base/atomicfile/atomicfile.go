// Package atomicfile writes a file that replaces its target whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a file being written. Until Commit, the target is untouched.
type File struct {
	file *os.File
	// name is the target as the user gave it, and target where its links lead.
	name, target string
	// temporary is the file's name until Commit. It is empty while the file
	// has no name, and when a device or a pipe is written directly.
	temporary string
	direct    bool
	// written and flushed count bytes, for starting the write to disk early.
	written, flushed int64
}

// Create starts a file. A target that is a device or a pipe is written directly.
func Create(name string) (*File, error) {
	f := &File{name: name, target: name}
	old, err := os.Stat(name)
	switch {
	case err != nil:
		if f.target, err = endOfLinks(name); err == nil {
			err = f.createTemporary()
		}
	case old.IsDir():
		err = errors.New("it is a folder")
	case !old.Mode().IsRegular():
		f.direct = true
		f.file, err = os.OpenFile(name, os.O_WRONLY, 0)
	default:
		if f.target, err = filepath.EvalSymlinks(name); err == nil {
			err = f.createTemporary()
		}
		if err == nil {
			_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no modes
		}
	}
	if err != nil {
		return nil, f.wrap(err)
	}
	return f, nil
}

// endOfLinks returns where a file that is not there yet belongs, so that a link to it stays a link.
func endOfLinks(name string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		if info, _ := os.Lstat(name); info == nil || info.Mode()&fs.ModeSymlink == 0 {
			return name, nil
		}
		next, err := os.Readlink(name)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(next) {
			dir, err := filepath.EvalSymlinks(filepath.Dir(name))
			if err != nil {
				return "", err
			}
			next = filepath.Join(dir, next)
		}
		name = next
	}
	return "", errors.New("its links lead in a circle")
}

func (f *File) createTemporary() (err error) {
	if f.file = openUnnamed(filepath.Dir(f.target)); f.file == nil {
		f.temporary = f.temporaryName()
		f.file, err = os.OpenFile(f.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	return err
}

func (f *File) temporaryName() string {
	return filepath.Join(filepath.Dir(f.target), ".lodpress-"+rand.Text()[:12]+".tmp")
}

func (f *File) Write(data []byte) (int, error) {
	const flushEvery = 8 << 20
	n, err := f.file.Write(data)
	if f.written += int64(n); f.written-f.flushed >= flushEvery && !f.direct {
		startFlush(f.file, f.flushed, f.written-f.flushed)
		f.flushed = f.written
	}
	return n, f.wrap(err)
}

// Commit puts the file in its target's place.
func (f *File) Commit() error {
	defer f.Discard()
	if f.direct {
		return f.wrap(f.file.Close())
	}
	if err := f.file.Sync(); err != nil {
		return f.wrap(err)
	}
	if f.temporary == "" {
		f.temporary = f.temporaryName()
		if err := giveName(f.file, f.temporary); err != nil {
			return f.wrap(err)
		}
	}
	if err := f.file.Close(); err != nil {
		return f.wrap(err)
	}
	return f.wrap(os.Rename(f.temporary, f.target))
}

// Discard drops the file, unless it was committed.
func (f *File) Discard() {
	_ = f.file.Close()
	if f.temporary != "" {
		_ = os.Remove(f.temporary)
	}
}

// wrap names the target in place of the temporary file.
func (f *File) wrap(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}

// WriteFile replaces a file with data.
func WriteFile(name string, data []byte) error {
	f, err := Create(name)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}
