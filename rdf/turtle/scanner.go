package turtle

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/rdf"
)

const (
	// eof is what peek gives where the input ends, or cannot be read further.
	eof = -1

	firstBufferSize = 4 << 10
	usualBufferSize = 64 << 10
	maxEmptyReads   = 100
)

// scanner is a window on the input. A token is looked at by offsets from pos,
// and pos moves past it only once it has proved good. So a refill keeps the
// whole token, and a column is worked out only when there is an error.
type scanner struct {
	source io.Reader
	name   string
	buf    []byte
	pos    int
	// stopped is why there is no more input: io.EOF, or a failure.
	stopped error

	line int
	// lineStart is where the line starts in buf, after lineDropped characters
	// of it that have left the window.
	lineStart, lineDropped int
}

// peek returns the byte n places ahead, or eof.
func (s *scanner) peek(n int) int {
	if n += s.pos; n < len(s.buf) {
		return int(s.buf[n])
	}
	return s.peekFurther(n - s.pos)
}

func (s *scanner) peekFurther(n int) int {
	for s.pos+n >= len(s.buf) {
		if !s.fill() {
			return eof
		}
	}
	return int(s.buf[s.pos+n])
}

// peekRune returns the character n bytes ahead. Its size is 0 at the end of
// the input and where the bytes are not UTF-8.
func (s *scanner) peekRune(n int) (r rune, size int) {
	if b := s.peek(n); b == eof {
		return eof, 0
	} else if b < utf8.RuneSelf {
		return rune(b), 1
	}
	s.peek(n + utf8.UTFMax - 1)
	if r, size = utf8.DecodeRune(s.buf[s.pos+n:]); size == 1 {
		return r, 0
	}
	return r, size
}

// ahead returns bytes that have been peeked at. They are valid until the next peek.
func (s *scanner) ahead(from, to int) []byte { return s.buf[s.pos+from : s.pos+to] }

// span returns the offset of the first byte from n on that is not of the class.
func (s *scanner) span(n int, class byteClass) int {
	for {
		if class <= inString { // these are long
			n = spanEnds[class].NextIn(s.buf, s.pos+n) - s.pos
		}
		for i, b := range s.buf[s.pos+n:] {
			if byteClasses[b]&class == 0 {
				return n + i
			}
		}
		if n = len(s.buf) - s.pos; !s.fill() {
			return n
		}
	}
}

// fill reads more input, and reports whether there was any.
func (s *scanner) fill() bool {
	if len(s.buf) == cap(s.buf) && s.stopped == nil {
		s.makeRoom()
	}
	for tries := 0; s.stopped == nil; tries++ {
		var n int
		n, s.stopped = s.source.Read(s.buf[len(s.buf):cap(s.buf)])
		if s.buf = s.buf[:len(s.buf)+n]; n > 0 {
			return true
		}
		if tries == maxEmptyReads {
			s.stopped = io.ErrNoProgress
		}
	}
	return false
}

func (s *scanner) makeRoom() {
	// delimiters allows for the quotes around a value and the look beyond them.
	const delimiters = 8
	kept, largest := s.buf[s.pos:], int(limit.ValueSize.Max)+delimiters
	if len(kept) >= largest {
		s.stopped = s.errorAt(0, "%s", limit.ValueSize.Exceeded("the value that starts here"))
		return
	}
	s.lineDropped += countCharacters(s.buf[s.lineStart:s.pos])
	if size := cap(s.buf); size < usualBufferSize || len(kept) > size/2 {
		s.buf = make([]byte, 0, min(max(2*size, firstBufferSize), largest))
	}
	s.buf, s.pos, s.lineStart = append(s.buf[:0], kept...), 0, 0
}

func countCharacters(text []byte) (n int) {
	for _, b := range text {
		if utf8.RuneStart(b) {
			n++
		}
	}
	return n
}

// skipSpace passes white space and comments, and returns the next byte.
func (s *scanner) skipSpace() int {
	for {
		b := s.skipBlanks()
		if b != '\n' && b != '\r' {
			return b
		}
		if b == '\r' && s.peek(1) == '\n' {
			s.pos++
		}
		s.pos++
		s.line, s.lineStart, s.lineDropped = s.line+1, s.pos, 0
	}
}

// skipBlanks is skipSpace within one line.
func (s *scanner) skipBlanks() int {
	for {
		switch b := s.peek(0); b {
		case ' ', '\t':
			s.pos++
		case '#':
			for ; b != '\n' && b != '\r' && b != eof; b = s.peek(0) {
				s.pos++
			}
		default:
			return b
		}
	}
}

// advanceLines moves past n bytes that may hold line ends.
func (s *scanner) advanceLines(n int) {
	text := s.ahead(0, n)
	if last := bytes.LastIndexAny(text, "\r\n"); last >= 0 {
		s.line += bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
		s.lineStart, s.lineDropped = s.pos+last+1, 0
	}
	s.pos += n
}

func (s *scanner) position() rdf.Position { return rdf.Position{File: s.name, Line: s.line} }

// failure returns what kept the input from being read to its end, if anything.
func (s *scanner) failure() error {
	var tooLong *rdf.SyntaxError
	switch {
	case s.stopped == nil || s.stopped == io.EOF: //nolint:errorlint // Only io.EOF itself is a proper end.
		return nil
	case errors.As(s.stopped, &tooLong):
		return s.stopped
	}
	return fmt.Errorf("%s: %w", s.position(), s.stopped)
}

// errorAt returns a syntax error n bytes ahead. Input that broke off is
// reported as that, not as the syntax error that follows from it.
func (s *scanner) errorAt(n int, format string, args ...any) error {
	if err := s.failure(); err != nil {
		return err
	}
	there := *s
	there.advanceLines(n)
	return &rdf.SyntaxError{
		Position: there.position(),
		Column:   there.lineDropped + countCharacters(there.buf[there.lineStart:there.pos]) + 1,
		Message:  fmt.Sprintf(format, args...),
	}
}

// expected returns the error for finding something else than what should come.
func (s *scanner) expected(what string) error {
	return s.errorAt(0, "expected %s, found %s", what, s.describe(0))
}

// describe names what stands n bytes ahead.
func (s *scanner) describe(n int) string {
	const maxLength = 40
	switch r, size := s.peekRune(n); {
	case r == eof:
		return "the end of the input"
	case size == 0:
		return fmt.Sprintf("the byte 0x%02X, which is not UTF-8", s.peek(n))
	case r == '\n' || r == '\r':
		return "the end of the line"
	case r <= ' ':
		return fmt.Sprintf("%q", r)
	}
	end := n
	for r, size := s.peekRune(end); size > 0 && r > ' ' && end-n < maxLength; r, size = s.peekRune(end) {
		end += size
	}
	return fmt.Sprintf("%q", s.ahead(n, end))
}
