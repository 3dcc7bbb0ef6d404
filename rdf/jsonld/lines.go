package jsonld

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/piprate/json-gold/ld"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// lines is the state of reading JSON Lines.
type lines struct {
	text   *bufio.Scanner
	number int
	// context is the empty one. All lines share it, so that one which they repeat is processed once.
	context *ld.Context
}

func newLines(r io.Reader, empty *ld.Context) *lines {
	text := bufio.NewScanner(r)
	text.Buffer(make([]byte, 64<<10), int(limit.RecordSize.Max))
	text.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		// A carriage return alone ends a line too.
		if end := bytes.IndexAny(data, "\r\n"); end >= 0 && end+1 < len(data) && data[end] == '\r' && data[end+1] != '\n' {
			return end + 1, data[:end], nil
		}
		return bufio.ScanLines(data, atEOF)
	})
	return &lines{text: text, context: empty}
}

// readLine gives all the statements of the next line, or none.
func (r *Reader) readLine() error {
	if r.lines.number++; !r.lines.text.Scan() {
		switch err := r.lines.text.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return r.errorAt(r.lines.number, "%s", limit.RecordSize.Exceeded("this line"))
		case err != nil:
			return fmt.Errorf("%s: %w", r.position(r.lines.number), err)
		}
		return io.EOF
	}
	line := r.lines.text.Bytes()
	// Lines cut from an array keep their commas, and JSON text sequences have a separator.
	if line = bytes.TrimLeft(bytes.TrimRight(line, ", \t\r\n"), "\x1e\uFEFF"); len(line) == 0 {
		return nil
	}
	document, err := parseJSON(r.options.Name, line, r.lines.number)
	r.stack = append(r.stack[:0], nodeRun{rest: document, context: r.lines.context, isDocument: true})
	for err == nil {
		err = r.advance()
	}
	if !errors.Is(err, io.EOF) {
		r.statements = r.statements[:0]
		r.options.InvalidLine(err)
	}
	return nil
}
