package folder

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
)

// Write gives the site a file.
func (f *Folder) Write(name string, data []byte) error {
	old, err := f.root.Open(name)
	if err == nil {
		same := sameContent(old, bytes.NewReader(data), len(data))
		_ = old.Close()
		if same {
			return f.keep(name)
		}
	}
	exists := !errors.Is(err, fs.ErrNotExist)
	staged := f.stagingPath()
	if err := f.root.WriteFile(staged, data, 0o666); err != nil {
		return f.wrap(err)
	}
	return f.place(staged, name, exists)
}

// Create is Write for a file that is too large to hold.
func (f *Folder) Create(name string) (*Stream, error) {
	staged := f.stagingPath()
	file, err := f.root.Create(staged)
	return &Stream{file, f, staged, name}, f.wrap(err)
}

// Stream is a file being written. The site gets it with Finish.
type Stream struct {
	file         *os.File
	folder       *Folder
	staged, name string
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
	if f.sameFiles(s.staged, s.name) {
		return f.keep(s.name)
	}
	return f.place(s.staged, s.name, f.Has(s.name))
}

// claim notes that this build has made a file, and puts it in the manifest.
// The caller holds the mutex.
func (f *Folder) claim(name string) error {
	if !mayOwn(name) {
		return f.wrap(fmt.Errorf("%q is no name for a file of a site", name))
	}
	_, listed := f.files[name]
	if f.files[name] = true; listed {
		return nil
	}
	_, err := f.journal.WriteString("file " + name + "\n")
	return f.wrap(err)
}

func (f *Folder) keep(name string) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.counts.Unchanged++
	return f.claim(name)
}

// place moves a new file to its place, and has one that replaces another wait for Commit.
func (f *Folder) place(staged, name string, replaces bool) error {
	if err := f.enlist(staged, name, replaces); err != nil || replaces {
		return err
	}
	err := f.root.Rename(staged, name)
	if errors.Is(err, fs.ErrNotExist) {
		if err = f.root.MkdirAll(path.Dir(name), 0o777); err == nil {
			err = f.root.Rename(staged, name)
		}
	}
	return f.wrap(err)
}

func (f *Folder) enlist(staged, name string, replaces bool) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	made, listed := f.files[name]
	if replaces && !listed {
		return f.wrap(fmt.Errorf("%s is in the way, and lodpress did not make it; move it elsewhere", name))
	}
	if replaces {
		f.waiting = append(f.waiting, replacement{staged, name})
	}
	if !made {
		f.counts.Written++
	}
	return f.claim(name)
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
	return sameContent(first, second, largestRead)
}

const largestRead = 64 << 10

func sameContent(a, b io.Reader, sizeHint int) bool {
	size := min(sizeHint+1, largestRead)
	buffer := make([]byte, 2*size)
	for {
		n, errA := io.ReadFull(a, buffer[:size])
		m, errB := io.ReadFull(b, buffer[size:])
		if !bytes.Equal(buffer[:n], buffer[size:size+m]) {
			return false
		}
		if errA != nil || errB != nil {
			return isEnd(errA) && isEnd(errB)
		}
	}
}

func isEnd(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }
