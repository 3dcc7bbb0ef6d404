// Package tempfile holds bytes for later in a run, on disk once they are many.
package tempfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
)

// File is written at its end and read anywhere. The zero File is empty and
// ready for use. While nothing writes, any number of goroutines may read.
type File struct {
	// MaxMemory is how many bytes are held before they go to disk; 0 means 256 KiB.
	MaxMemory int

	disk   *os.File
	onDisk int64
	tail   []byte
	// named is set where the system cannot remove a file that is open.
	named bool
	err   error
}

// Size returns the number of bytes written.
func (f *File) Size() int64 { return f.onDisk + int64(len(f.tail)) }

// Err returns the first failure to write. Every later Write and ReadAt returns it too.
func (f *File) Err() error { return f.err }

func (f *File) Write(data []byte) (int, error) { return write(f, data) }

// WriteString implements [io.StringWriter].
func (f *File) WriteString(data string) (int, error) { return write(f, data) }

func write[T string | []byte](f *File, data T) (int, error) {
	if f.err != nil {
		return 0, f.err
	}
	if f.tail = append(f.tail, data...); len(f.tail) >= cmp.Or(f.MaxMemory, 256<<10) {
		f.err = explain(f.spill())
	}
	return len(data), f.err
}

func (f *File) spill() (err error) {
	if f.disk == nil {
		if f.disk, err = os.CreateTemp("", "lodpress-*"); err != nil {
			return err
		}
		// Without a name, the file goes even if the process is killed.
		f.named = os.Remove(f.disk.Name()) != nil
	}
	_, err = f.disk.Write(f.tail)
	f.onDisk, f.tail = f.Size(), f.tail[:0]
	return err
}

// ReadAt implements [io.ReaderAt].
func (f *File) ReadAt(into []byte, offset int64) (n int, err error) {
	if f.err != nil {
		return 0, f.err
	}
	if offset < 0 {
		return 0, explain(os.ErrInvalid)
	}
	if offset < f.onDisk {
		if n, err = f.disk.ReadAt(into[:min(int64(len(into)), f.onDisk-offset)], offset); err != nil {
			return n, explain(err)
		}
	}
	if n += copy(into[n:], f.tail[min(max(offset-f.onDisk, 0), int64(len(f.tail))):]); n < len(into) {
		return n, io.EOF
	}
	return n, nil
}

// Close frees the memory and the disk space.
func (f *File) Close() {
	if f.disk != nil {
		f.disk.Close()
		if f.named {
			os.Remove(f.disk.Name())
		}
	}
	f.disk, f.tail, f.err = nil, nil, errors.New("the temporary file is closed")
}

func explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot use a temporary file (TMPDIR says where): %w", err)
}
