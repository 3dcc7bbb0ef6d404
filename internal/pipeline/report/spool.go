package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/lodpress/lodpress/internal/base/tempfile"
)

// chunkSize is how much of a list stays in memory.
const chunkSize = 64 << 10

// extent is a part of the temporary file, which any number of lists share.
type extent struct{ offset, size int64 }

// list is a sequence of items that is written once and then read from its start.
type list struct {
	spool  *tempfile.File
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
	return len(data), l.spool.Err()
}

func (l *list) append(data []byte) {
	l.tail = append(l.tail, data...)
	if len(l.tail) < chunkSize {
		return
	}
	next := extent{l.spool.Size(), int64(len(l.tail))}
	_, _ = l.spool.Write(l.tail) // the report asks for Err before it is written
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
		parts = append(parts, io.NewSectionReader(l.spool, e.offset, e.size))
	}
	return io.MultiReader(append(parts, bytes.NewReader(l.tail))...)
}

// each decodes the first items of a list of JSON values, at most limit of them.
func each[T string | example | skip](l *list, limit int, use func(T)) error {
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
