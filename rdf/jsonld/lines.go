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
	text   *bufio.Reader
	number int
	// context is the empty one. All lines share it, so that one which they repeat is processed once.
	context *ld.Context
}

// readLine gives all the statements of the next line, or none.
func (r *Reader) readLine() error {
	r.lines.number++
	var line []byte
	for err := bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		part, err = r.lines.text.ReadSlice('\n')
		switch line = append(line, part...); {
		case int64(len(line)) > limit.RecordSize.Max:
			return r.errorAt(r.lines.number, "%s", limit.RecordSize.Exceeded("this line"))
		case errors.Is(err, io.EOF) && len(line) == 0:
			return io.EOF
		case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull):
			return fmt.Errorf("%s: %w", r.position(r.lines.number), err)
		}
	}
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
