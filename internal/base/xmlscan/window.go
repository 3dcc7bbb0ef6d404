package xmlscan

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/text"
)

const (
	firstChunk = 8 << 10
	fullChunk  = 128 << 10
)

// window is the stretch of input being scanned. It is a string, so that names
// and values can be slices of it and cost no allocation of their own.
type window struct {
	// Verbatim leaves line ends and references as they are written.
	Verbatim bool

	reader  io.Reader
	scratch []byte
	chunk   int
	// maxChunk is what chunk grows to.
	maxChunk int
	afterCR  bool
	// ended is why the reader gives no more: io.EOF or a failure.
	ended error

	buf string
	pos int
	// before counts the bytes that precede buf.
	before int64
	// line is the line of buf[counted].
	line, counted int
	// column counts the characters before it on its line, if strict.
	column   int
	repaired Repaired
	// entity is the one whose text buf is, if any.
	entity *entity
}

func (w *window) strict() bool { return w.repaired == nil }

// SetBlockSize fixes how many bytes are read at a time.
func (w *window) SetBlockSize(size int) { w.chunk, w.maxChunk = size, size }

// lineAt returns the line of buf[i]. Successive calls must not go backwards.
func (w *window) lineAt(i int) int {
	if i > w.counted {
		passed := w.buf[w.counted:i]
		w.line += strings.Count(passed, "\n")
		w.counted = i
		if w.strict() {
			if end := strings.LastIndexByte(passed, '\n'); end >= 0 {
				w.column, passed = 0, passed[end+1:]
			}
			w.column += utf8.RuneCountInString(passed)
		}
	}
	return w.line
}

// fill drops what precedes pos and reads on. It reports false if the reader
// had ended already. A long token doubles the window, so that scanning it
// afresh after each fill takes linear time in all.
func (w *window) fill() bool {
	if w.ended != nil {
		return false
	}
	w.lineAt(w.pos)
	kept := w.buf[w.pos:]
	want := max(w.chunk, min(len(kept), int(limit.ValueSize.Max)-len(kept)))
	w.chunk = min(4*w.chunk, w.maxChunk)
	w.scratch = slices.Grow(w.scratch[:0], want)
	fresh := w.read(w.scratch[:want])
	// Most blocks have no carriage return, nor any other such character.
	unusual := w.afterCR || forbidden.NextIn(fresh, 0) < len(fresh)
	if unusual {
		fresh = w.unifyLineEnds(fresh)
	}

	var joined strings.Builder
	joined.Grow(len(kept) + len(fresh))
	joined.WriteString(kept)
	joined.Write(fresh)
	w.before += int64(w.pos)
	w.buf, w.counted, w.pos = joined.String(), w.counted-w.pos, 0

	if !unusual || w.strict() {
		return true
	}
	if first, count := controls(fresh); count > 0 {
		line := w.line + strings.Count(w.buf[w.counted:len(kept)+first], "\n")
		w.repaired(ControlCharacter, "", line, count)
	}
	return true
}

// read is io.ReadFull, except that it keeps a reader's own
// io.ErrUnexpectedEOF, as of a truncated archive, apart from a plain end.
func (w *window) read(p []byte) []byte {
	n := 0
	for n < len(p) && w.ended == nil {
		var got int
		got, w.ended = w.reader.Read(p[n:])
		n += got
	}
	return p[:n]
}

// Failure returns the error with which the reader ended, if any.
func (w *window) Failure() error {
	if errors.Is(w.ended, io.EOF) {
		return nil
	}
	return w.ended
}

// unifyLineEnds turns CR and CR LF into LF, in place.
func (w *window) unifyLineEnds(p []byte) []byte {
	if len(p) == 0 || w.Verbatim {
		return p
	}
	rest := p
	if w.afterCR && p[0] == '\n' {
		rest = p[1:]
	}
	w.afterCR = p[len(p)-1] == '\r'
	if bytes.IndexByte(rest, '\r') < 0 {
		return rest
	}
	out := p[:0]
	for {
		i := bytes.IndexByte(rest, '\r')
		if i < 0 {
			return append(out, rest...)
		}
		out = append(append(out, rest[:i]...), '\n')
		rest = bytes.TrimPrefix(rest[i+1:], []byte{'\n'})
	}
}

var forbidden = text.NewByteSet(func(b byte) bool { return b < ' ' && b != '\n' && b != '\t' })

// controls finds the characters below U+0020 that XML forbids.
func controls(p []byte) (first, count int) {
	first = forbidden.NextIn(p, 0)
	for at := first; at < len(p); at = forbidden.NextIn(p, at+1) {
		count++
	}
	return first, count
}
