// Package backlog keeps rows of strings, and statements, for later, on disk once they are many.
package backlog

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"unsafe"

	"github.com/lodpress/lodpress/internal/base/tempfile"
)

const (
	maxInMemory = 256 << 10
	partRows    = 4096
)

// Backlog is a list of rows. The zero Backlog is empty and ready for use.
type Backlog struct {
	rows int
	row  []byte
	file tempfile.File
	// parts has the offset at which each starts.
	parts []int64
}

// Add appends a row.
func (b *Backlog) Add(fields ...string) {
	b.row = appendSizes(b.row[:0], fields)
	b.AddRow(b.row)
	for _, field := range fields {
		_, _ = b.file.WriteString(field)
	}
}

// AddRow appends a row that AppendRow has made.
func (b *Backlog) AddRow(row []byte) {
	if b.rows%partRows == 0 {
		b.parts = append(b.parts, b.file.Size())
	}
	b.rows++
	b.file.MaxMemory = maxInMemory
	_, _ = b.file.Write(row) // a failure matters only if the rows are wanted, and Each returns it
}

// AppendRow does most of the work of Add, for another goroutine.
func AppendRow(buffer []byte, fields ...string) []byte {
	buffer = appendSizes(buffer, fields)
	for _, field := range fields {
		buffer = append(buffer, field...)
	}
	return buffer
}

func appendSizes(buffer []byte, fields []string) []byte {
	buffer = binary.AppendUvarint(buffer, uint64(len(fields)))
	for _, field := range fields {
		buffer = binary.AppendUvarint(buffer, uint64(len(field)))
	}
	return buffer
}

// Err returns the first failure to write.
func (b *Backlog) Err() error { return b.file.Err() }

// Len returns the number of rows.
func (b *Backlog) Len() int { return b.rows }

// Each calls visit with each row in order, until it returns an error. The
// slice is reused, but its strings may be kept.
func (b *Backlog) Each(visit func(fields []string) error) error {
	return b.each(rowReader{}, 0, b.rows, visit)
}

// Parts returns the number of stretches that the rows fall into.
func (b *Backlog) Parts() int { return len(b.parts) }

// EachIn is Each for one of the parts, but its strings are valid only during the visit.
// Several goroutines may call it at once.
func (b *Backlog) EachIn(part int, visit func(fields []string) error) error {
	return b.each(rowReader{lends: true}, b.parts[part], min(partRows, b.rows-part*partRows), visit)
}

func (b *Backlog) each(r rowReader, offset int64, rows int, visit func(fields []string) error) error {
	r.source = io.NewSectionReader(&b.file, offset, b.file.Size()-offset)
	for range rows {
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
	source io.Reader
	// lends is set if the fields may be a part of buffer.
	lends bool
	// unread is the end of buffer.
	buffer, unread []byte
	ends           []int
	fields         []string
	err            error
}

// fill tries to have so many bytes unread.
func (r *rowReader) fill(size int) {
	const block = 64 << 10
	if len(r.unread) >= size || r.err != nil {
		return
	}
	r.buffer = slices.Grow(append(r.buffer[:0], r.unread...), max(size, block)-len(r.unread))
	n, err := r.source.Read(r.buffer[len(r.buffer):cap(r.buffer)])
	if r.unread = r.buffer[:len(r.buffer)+n]; !errors.Is(err, io.EOF) {
		r.err = err
	}
}

func (r *rowReader) number() int {
	if len(r.unread) < binary.MaxVarintLen64 {
		r.fill(binary.MaxVarintLen64)
	}
	n, size := binary.Uvarint(r.unread)
	if size <= 0 {
		r.err = cmp.Or(r.err, io.ErrUnexpectedEOF)
		return 0
	}
	r.unread = r.unread[size:]
	return int(n)
}

func (r *rowReader) next() []string {
	r.ends, r.fields = r.ends[:0], r.fields[:0]
	size := 0
	for range r.number() {
		size += r.number()
		r.ends = append(r.ends, size)
	}
	if r.fill(size); len(r.unread) < size {
		r.err = cmp.Or(r.err, io.ErrUnexpectedEOF)
		return nil
	}
	text, start := unsafe.String(unsafe.SliceData(r.unread), size), 0
	if !r.lends {
		text = strings.Clone(text)
	}
	r.unread = r.unread[size:]
	for _, end := range r.ends {
		r.fields, start = append(r.fields, text[start:end]), end
	}
	return r.fields
}
