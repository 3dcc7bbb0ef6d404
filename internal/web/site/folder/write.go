package folder

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"sync"
	"syscall"
)

// File is a name within a folder, and its content.
type File struct {
	Name string
	Data []byte
}

// Write gives the site a file.
func (f *Folder) Write(name string, data []byte) error {
	return f.WriteIn(path.Dir(name), File{path.Base(name), data})
}

// WriteIn gives the site some files in one of its folders. If that folder is
// new, they appear together.
func (f *Folder) WriteIn(dir string, files ...File) error {
	dir = path.Clean(dir)
	if f.isFresh(dir) {
		return f.wrap(f.writeFresh(dir, files))
	}
	// One call to the system, where asking the root takes several.
	if _, err := os.Lstat(filepath.Join(f.dir, dir)); errors.Is(err, fs.ErrNotExist) {
		if placed, err := f.writeNewFolder(dir, files); placed || err != nil {
			return f.wrap(err)
		}
	}
	old, err := f.root.OpenRoot(dir)
	if err != nil {
		return f.wrap(err)
	}
	defer old.Close()
	for _, file := range files {
		if err := f.update(old, path.Join(dir, file.Name), file); err != nil {
			return f.wrap(err)
		}
	}
	return nil
}

// writeNewFolder reports false if another goroutine has made the folder meanwhile.
func (f *Folder) writeNewFolder(dir string, files []File) (placed bool, err error) {
	staged := f.stagingPath()
	if err := f.disk.mkdir(staged); err != nil {
		return false, err
	}
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = path.Join(dir, file.Name)
		if err := f.disk.create(staged+"/"+file.Name, file.Data); err != nil {
			return false, err
		}
	}
	if err := f.claim(names...); err != nil {
		return false, err
	}
	if err := f.moveIn(staged, dir); err != nil {
		if f.Has(dir) {
			return false, nil
		}
		return false, err
	}
	f.written.Add(int64(len(files)))
	return true, nil
}

// plainFile spares package os the calls with which it prepares a file for polling.
const plainFile = syscall.O_NONBLOCK

func (f *Folder) moveIn(staged, name string) error {
	// A parent that was just made may be replaced by another goroutine's new folder.
	const attempts = 3
	err := f.move(staged, name)
	for i := 0; i < attempts && errors.Is(err, fs.ErrNotExist); i++ {
		if err = f.root.MkdirAll(path.Dir(name), 0o777); err == nil {
			err = f.move(staged, name)
		}
	}
	return err
}

func (f *Folder) update(dir *os.Root, name string, file File) error {
	old, err := dir.OpenFile(file.Name, os.O_RDONLY|plainFile, 0)
	if err == nil {
		same := sameContent(old, bytes.NewReader(file.Data))
		_ = old.Close()
		if same {
			return f.keep(name)
		}
	}
	replaces := !errors.Is(err, fs.ErrNotExist)
	staged := f.stagingPath()
	if err := f.disk.create(staged, file.Data); err != nil {
		return err
	}
	return f.place(staged, name, replaces)
}

// Stream is a file that is too large to hold. The site gets it with Finish.
type Stream struct {
	file         *os.File
	folder       *Folder
	staged, name string
}

// Create starts a Stream.
func (f *Folder) Create(name string) (*Stream, error) {
	staged := f.stagingPath()
	file, err := f.root.Create(staged)
	return &Stream{file, f, staged, name}, f.wrap(err)
}

func (s *Stream) Write(data []byte) (int, error) {
	n, err := s.file.Write(data)
	return n, s.folder.wrap(err)
}

// Discard drops the file, unless it was finished.
func (s *Stream) Discard() { _ = s.file.Close() }

// Finish gives the site the file.
func (s *Stream) Finish() error {
	f := s.folder
	if err := s.file.Close(); err != nil {
		return f.wrap(err)
	}
	if f.isFresh(path.Dir(s.name)) {
		f.written.Add(1)
		if err := f.list(s.name); err != nil {
			return f.wrap(err)
		}
		return f.wrap(f.moveIn(s.staged, freshName+"/"+s.name))
	}
	if f.sameFiles(s.staged, s.name) {
		return f.wrap(f.keep(s.name))
	}
	return f.wrap(f.place(s.staged, s.name, f.Has(s.name)))
}

// list notes that this build makes some files. They are in the manifest after the next claim, or Commit.
func (f *Folder) list(names ...string) error {
	for _, name := range names {
		if !mayOwn(name) {
			return fmt.Errorf("%q is no name for a file of a site", name)
		}
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, name := range names {
		hash := keyOf(name)
		if _, listed := f.files[hash]; !listed {
			if _, err := f.lines.WriteString("file " + name + "\n"); err != nil {
				return err
			}
		}
		f.files[hash] = true
	}
	return nil
}

// claim puts some files in the manifest, before they are in the site.
func (f *Folder) claim(names ...string) error {
	if err := f.list(names...); err != nil {
		return err
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.lines.Flush()
}

func (f *Folder) keep(name string) error {
	f.unchanged.Add(1)
	f.mutex.Lock()
	if _, listed := f.files[keyOf(name)]; !listed {
		f.undo.found[name] = true
	}
	f.mutex.Unlock()
	return f.claim(name)
}

// place moves a new file to its place, and has one that replaces another wait for Commit.
func (f *Folder) place(staged, name string, replaces bool) error {
	f.mutex.Lock()
	made, listed := f.files[keyOf(name)]
	if replaces && listed {
		f.waiting = append(f.waiting, replacement{staged, name})
	}
	f.mutex.Unlock()
	if replaces && !listed {
		return fmt.Errorf("%s is in the way, and lodpress did not make it; move it elsewhere", name)
	}
	if !made || !replaces {
		f.written.Add(1)
	}
	if err := f.claim(name); err != nil || replaces {
		return err
	}
	return f.moveIn(staged, name)
}

func (f *Folder) sameFiles(a, b string) bool {
	first, err := f.root.Open(a)
	if err != nil {
		return false
	}
	defer first.Close()
	second, err := f.root.Open(b)
	if err != nil {
		return false
	}
	defer second.Close()
	return sameContent(first, second)
}

type pairOfBuffers [2][32 << 10]byte

var comparisonBuffers = sync.Pool{New: func() any { return new(pairOfBuffers) }}

func sameContent(a, b io.Reader) bool {
	buffers := comparisonBuffers.Get().(*pairOfBuffers)
	defer comparisonBuffers.Put(buffers)
	for {
		n, errA := io.ReadFull(a, buffers[0][:])
		m, errB := io.ReadFull(b, buffers[1][:])
		if !bytes.Equal(buffers[0][:n], buffers[1][:m]) {
			return false
		}
		if errA != nil || errB != nil {
			return isEnd(errA) && isEnd(errB)
		}
	}
}

func isEnd(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }
