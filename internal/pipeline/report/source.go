package report

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/rdf"
)

const (
	// maxLineLength is the length beyond which a line is taken for minified data.
	maxLineLength = 4 << 10
	// maxLineOffset is how far into a file a line is looked for.
	maxLineOffset = 256 << 20
	// markEvery is how far apart the remembered starts of lines are.
	markEvery = 256 << 10
)

// sources fetches single lines of the input files. It holds one file open, and
// is quickest when asked for ascending lines.
type sources struct {
	name string
	// file is nil if name is not a plain text file.
	file   *os.File
	reader *bufio.Reader
	// next is where reader stands.
	next mark
	// marks spare a second pass over a long file.
	marks map[string][]mark
}

// mark is the start of a line.
type mark struct {
	line   int
	offset int64
}

// quote returns the part of the source line that is worth showing beside an
// example, or "".
func (s *sources) quote(e *example, limit int) string {
	line := strings.TrimSpace(strings.ReplaceAll(s.line(e.Position), "\t", " "))
	at := findValue(line, e.Text)
	if at < 0 {
		// Without the value in it, a line serves only to know the record by.
		markup := strings.HasPrefix(line, "<") && strings.Contains(line, "</")
		if e.Text == "" && onlyTags(line) || markup && columns(line) > limit || e.Text != "" && columns(line) > 3*limit {
			return ""
		}
	}
	return text.Visible(excerpt(line, at, limit))
}

// findValue prefers a place where the text starts an element, a string or a cell.
func findValue(line, text string) int {
	if text == "" {
		return -1
	}
	for _, opening := range []string{">", `"`, ",", ";", ""} {
		if at := strings.Index(line, opening+text); at >= 0 {
			return at + len(opening)
		}
	}
	return -1
}

// onlyTags reports whether a line does no more than open XML elements.
func onlyTags(line string) bool {
	if !strings.HasPrefix(line, "<") {
		return false
	}
	for _, tag := range strings.Split(line[1:], "<") {
		inside, after, _ := strings.Cut(tag, ">")
		name, _, _ := strings.Cut(inside, " ")
		// A slash in the name makes it an IRI of Turtle.
		if strings.TrimSpace(after) != "" || strings.Contains(name, "/") || strings.Contains(inside, "about=") {
			return false
		}
	}
	return true
}

// line returns the text at a position, or "" if it cannot be shown.
func (s *sources) line(at rdf.Position) string {
	if at.Line <= 0 || !s.open(at.File) || !s.seek(at.Line) {
		return ""
	}
	text, _ := s.read()
	text = bytes.TrimPrefix(bytes.TrimRight(text, "\r\n"), []byte("\uFEFF"))
	if len(text) > maxLineLength || !utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00") {
		return ""
	}
	line := string(text)
	if _, err := s.reader.Peek(1); err != nil && at.Line <= 2 && len(line) > 500 {
		return "" // The whole document is on this line.
	}
	return line
}

func (s *sources) open(name string) bool {
	if name == s.name {
		return s.file != nil
	}
	s.close()
	s.name = name
	// Opening a pipe could block, so the kind of file is asked first.
	if stat, err := os.Stat(name); name == input.StdinName || err != nil || !stat.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	if s.reader == nil {
		s.reader, s.marks = bufio.NewReaderSize(file, 32<<10), map[string][]mark{}
	}
	s.reader.Reset(file)
	s.file, s.next = file, mark{line: 1}
	if head, _ := s.reader.Peek(1024); !plainText(head) {
		s.close()
	}
	return s.file != nil
}

// plainText tells text from gzip, Zstandard, ZIP, UTF-16 and other binary data.
func plainText(head []byte) bool {
	for _, magic := range []string{"\x1f\x8b", "\x28\xb5\x2f\xfd", "PK\x03\x04", "BZh", "\xff\xfe", "\xfe\xff"} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return false
		}
	}
	return bytes.IndexByte(head, 0) < 0
}

func (s *sources) seek(line int) bool {
	start, marks := mark{line: 1}, s.marks[s.name]
	if n := sort.Search(len(marks), func(i int) bool { return marks[i].line > line }); n > 0 {
		start = marks[n-1]
	}
	if s.next.line > line || s.next.line < start.line {
		if _, err := s.file.Seek(start.offset, io.SeekStart); err != nil {
			return false
		}
		s.reader.Reset(s.file)
		s.next = start
	}
	for s.next.line < line {
		if _, more := s.read(); !more {
			return false
		}
	}
	return true
}

// read returns the next line, valid until the next call, and whether it was
// complete. A line that is far too long ends the use of the file from there on.
func (s *sources) read() (text []byte, complete bool) {
	start := s.next
	if start.offset > maxLineOffset {
		return nil, false
	}
	text, err := s.reader.ReadSlice('\n')
	size := int64(len(text))
	for errors.Is(err, bufio.ErrBufferFull) && size < 1<<20 {
		var rest []byte
		rest, err = s.reader.ReadSlice('\n')
		text, size = nil, size+int64(len(rest))
	}
	if err != nil {
		s.next = mark{} // Makes the next seek start afresh.
		return text, false
	}
	s.next = mark{start.line + 1, start.offset + size}
	marks, last := s.marks[s.name], int64(0)
	if len(marks) > 0 {
		last = marks[len(marks)-1].offset
	}
	if s.next.offset >= last+markEvery {
		s.marks[s.name] = append(marks, s.next)
	}
	return text, true
}

func (s *sources) close() {
	if s.file != nil {
		s.file.Close()
		s.file = nil
	}
}
