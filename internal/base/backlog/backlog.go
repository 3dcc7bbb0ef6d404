// Package backlog keeps rows of strings, and statements, for later, on disk once they are many.
package backlog

import (
	"bufio"
	"encoding/binary"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/tempfile"
)

const maxInMemory = 1 << 20

// Backlog is a list of rows. The zero Backlog is empty and ready for use.
type Backlog struct {
	rows int
	row  []byte
	file tempfile.File
}

// Add appends a row.
func (b *Backlog) Add(fields ...string) {
	b.rows++
	b.file.MaxMemory = maxInMemory
	b.row = binary.AppendUvarint(b.row[:0], uint64(len(fields)))
	for _, field := range fields {
		b.row = binary.AppendUvarint(b.row, uint64(len(field)))
	}
	_, _ = b.file.Write(b.row) // a failure matters only if the rows are wanted, and Each returns it
	for _, field := range fields {
		_, _ = b.file.WriteString(field)
	}
}

// Err returns the first failure to write.
func (b *Backlog) Err() error { return b.file.Err() }

// Len returns the number of rows.
func (b *Backlog) Len() int { return b.rows }

// Each calls visit with each row in order, until it returns an error. The
// slice is reused, but its strings may be kept.
func (b *Backlog) Each(visit func(fields []string) error) error {
	r := rowReader{source: bufio.NewReaderSize(io.NewSectionReader(&b.file, 0, b.file.Size()), 64<<10)}
	for range b.rows {
		fields := r.next()
		if r.err != nil {
			return r.err
		}
		if err := visit(fields); err != nil {
			return err
		}
	}
	return nil
}

// Close frees the temporary file.
func (b *Backlog) Close() {
	b.file.Close()
	*b = Backlog{}
}

type rowReader struct {
	source *bufio.Reader
	ends   []int
	fields []string
	err    error
}

func (r *rowReader) number() (n int) {
	if r.err == nil {
		var read uint64
		read, r.err = binary.ReadUvarint(r.source)
		n = int(read)
	}
	return n
}

func (r *rowReader) next() []string {
	r.ends, r.fields = r.ends[:0], r.fields[:0]
	size := 0
	for range r.number() {
		size += r.number()
		r.ends = append(r.ends, size)
	}
	if r.err != nil {
		return nil
	}
	var whole strings.Builder
	for whole.Grow(size); whole.Len() < size && r.err == nil; {
		var part []byte
		if part, r.err = r.source.Peek(min(size-whole.Len(), max(r.source.Buffered(), 1))); r.err != nil {
			return nil
		}
		whole.Write(part)
		_, r.err = r.source.Discard(len(part))
	}
	text, start := whole.String(), 0
	for _, end := range r.ends {
		r.fields, start = append(r.fields, text[start:end]), end
	}
	return r.fields
}
