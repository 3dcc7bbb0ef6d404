package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

// chunkSize is how much of a list stays in memory.
const chunkSize = 64 << 10

// spool is a temporary file that any number of lists share. It is made only
// when one of them outgrows memory.
type spool struct {
	file *os.File
	size int64
	// named is set where the system cannot remove a file that is open.
	named bool
	// err is the first failure. After it the lists are no longer whole.
	err error
}

// extent is a part of the spool.
type extent struct{ offset, size int64 }

func (s *spool) store(data []byte) extent {
	if s.err != nil {
		return extent{}
	}
	if err := s.write(data); err != nil {
		s.err = fmt.Errorf("keeping the report in a temporary file: %w", err)
		return extent{}
	}
	stored := extent{s.size, int64(len(data))}
	s.size += stored.size
	return stored
}

func (s *spool) write(data []byte) error {
	if s.file == nil {
		file, err := os.CreateTemp("", "lodpress-report-*")
		if err != nil {
			return err
		}
		// Without a name, the file goes even if the process is killed.
		s.file, s.named = file, os.Remove(file.Name()) != nil
	}
	_, err := s.file.Write(data)
	return err
}

func (s *spool) close() error {
	file := s.file
	s.file, s.err = nil, errors.New("the report is closed")
	if file == nil {
		return nil
	}
	err := file.Close()
	if s.named {
		err = errors.Join(err, os.Remove(file.Name()))
	}
	return err
}

// list is a sequence of items that is written once and then read from its start.
type list struct {
	spool  *spool
	stored []extent
	tail   []byte
	len    int
}

func (l *list) add(item []byte) {
	l.len++
	l.append(item)
}

// Write adds bytes that are not an item of their own.
func (l *list) Write(data []byte) (int, error) {
	l.append(data)
	return len(data), l.spool.err
}

func (l *list) append(data []byte) {
	l.tail = append(l.tail, data...)
	if len(l.tail) < chunkSize {
		return
	}
	next := l.spool.store(l.tail)
	l.tail = l.tail[:0]
	if n := len(l.stored); n > 0 && l.stored[n-1].offset+l.stored[n-1].size == next.offset {
		l.stored[n-1].size += next.size
		return
	}
	l.stored = append(l.stored, next)
}

func (l *list) reader() io.Reader {
	parts := make([]io.Reader, 0, len(l.stored)+1)
	for _, e := range l.stored {
		parts = append(parts, io.NewSectionReader(l.spool.file, e.offset, e.size))
	}
	return io.MultiReader(append(parts, bytes.NewReader(l.tail))...)
}

// each decodes the first items of a list of JSON values, at most limit of them.
func each[T string | example](l *list, limit int, use func(T)) error {
	decoder := json.NewDecoder(l.reader())
	for range min(limit, l.len) {
		var item T
		if err := decoder.Decode(&item); err != nil {
			return fmt.Errorf("reading the report's temporary file: %w", err)
		}
		use(item)
	}
	return nil
}
