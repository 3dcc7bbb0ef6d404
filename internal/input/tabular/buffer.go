package tabular

import (
	"bytes"
	"errors"
	"io"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// buffer is a window on a stream, which grows to hold the longest thing that is parsed in one piece.
type buffer struct {
	source io.Reader
	// data is what has been read and not yet consumed. It lies in store.
	data, store []byte
	// err is what ended the source.
	err error
}

func newBuffer(source io.Reader, size int) buffer {
	return buffer{source: source, store: make([]byte, size)}
}

// fill adds to data, and reports false if the source has no more. It fills the
// store to the brim, so that parsing a long piece anew after each call takes linear time.
func (b *buffer) fill() bool {
	if b.err != nil {
		return false
	}
	if len(b.data) > len(b.store)/2 {
		if size := max(min(4*len(b.store), int(limit.RecordSize.Max)+4096), len(b.data)+1024); size > len(b.store) {
			b.store = make([]byte, size)
		}
	}
	had := copy(b.store, b.data)
	n := had
	for n < len(b.store) && b.err == nil {
		var got int
		got, b.err = b.source.Read(b.store[n:])
		n += got
	}
	b.data = b.store[:n]
	return n > had
}

// atEOF reports whether data is all that is left of a source that ended well.
func (b *buffer) atEOF() bool { return errors.Is(b.err, io.EOF) }

// skipLine consumes up to and including the next line end.
func (b *buffer) skipLine() {
	for {
		if i := bytes.IndexAny(b.data, "\r\n"); i >= 0 {
			if b.data = b.data[i:]; len(b.data) == 1 {
				b.fill()
			}
			b.data = b.data[lineEnd(b.data):]
			return
		}
		if b.data = nil; !b.fill() {
			return
		}
	}
}

// lineEnd returns the length of the line end that text starts with.
func lineEnd(text []byte) int {
	if len(text) > 1 && text[0] == '\r' && text[1] == '\n' {
		return 2
	}
	return 1
}

func countLineEnds(text []byte) int {
	n := bytes.Count(text, []byte{'\n'})
	if returns := bytes.Count(text, []byte{'\r'}); returns > 0 {
		n += returns - bytes.Count(text, []byte("\r\n"))
	}
	return n
}
