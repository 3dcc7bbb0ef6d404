// Package backlog keeps rows of strings for later, on disk once they are many.
package backlog

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"

	"github.com/lodpress/lodpress/internal/input"
)

const mostInMemory = 1 << 20

// Backlog is a list of rows. The zero Backlog is empty and ready for use.
type Backlog struct {
	rows    int
	pending []byte
	file    *os.File
	release func()
	// err is the first failure of the file. It matters only if the rows are wanted.
	err error
}

// Add appends a row.
func (b *Backlog) Add(fields ...string) {
	b.rows++
	b.pending = binary.AppendUvarint(b.pending, uint64(len(fields)))
	for _, field := range fields {
		b.pending = binary.AppendUvarint(b.pending, uint64(len(field)))
	}
	for _, field := range fields {
		b.pending = append(b.pending, field...)
	}
	if len(b.pending) < mostInMemory {
		return
	}
	if b.file == nil && b.err == nil {
		b.file, b.release, b.err = input.TempFile()
	}
	if b.err == nil {
		_, b.err = b.file.Write(b.pending)
	}
	b.pending = b.pending[:0]
}

// Len returns the number of rows.
func (b *Backlog) Len() int { return b.rows }

// Each calls visit with each row in order, until it returns an error. The
// slice is reused, but its strings may be kept.
func (b *Backlog) Each(visit func(fields []string) error) error {
	var stored io.Reader = bytes.NewReader(b.pending)
	if b.file != nil {
		stored = io.MultiReader(io.NewSectionReader(b.file, 0, 1<<62), stored)
	}
	r := rowReader{source: bufio.NewReaderSize(stored, 64<<10), err: b.err}
	for range b.rows {
		fields := r.next()
		if r.err != nil {
			return fmt.Errorf("temporary file: %w", r.err)
		}
		if err := visit(fields); err != nil {
			return err
		}
	}
	return nil
}

// Close frees the temporary file.
func (b *Backlog) Close() {
	if b.release != nil {
		b.release()
	}
	*b = Backlog{}
}

type rowReader struct {
	source *bufio.Reader
	ends   []int
	fields []string
	text   []byte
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
	r.text = append(r.text[:0], make([]byte, size)...)
	_, r.err = io.ReadFull(r.source, r.text)
	text, start := string(r.text), 0
	for _, end := range r.ends {
		r.fields, start = append(r.fields, text[start:end]), end
	}
	return r.fields
}
