package oai

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zlib"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/internal/input/charset"
)

// Response is an answer that was read to its end. It must be closed.
type Response struct {
	Envelope
	Records []Record
	text    tempfile.File
}

// Close frees the response's text.
func (r *Response) Close() { r.text.Close() }

// AppendXML appends a record as it was sent, with the namespaces that it needs under Root.
func (r *Response) AppendXML(xml []byte, record Record) ([]byte, error) {
	start, length := len(xml), int(record.End-record.Start)
	xml = slices.Grow(xml, length)[:start+length]
	if n, err := r.text.ReadAt(xml[start:], record.Start); n < length {
		return nil, err
	}
	xml = slices.Insert(xml, start+len("<")+len(record.tag), []byte(record.inherited)...)
	if record.unclosed {
		xml = append(bytes.TrimSpace(xml), "</"+record.tag+">"...)
	}
	return xml, nil
}

// tooLarge is the fault of a response past a limit.
type tooLarge struct{ error }

// read takes in a body. Its text goes to disk if it is long.
func (c *Client) read(body io.Reader, contentEncoding string) (*Response, error) {
	const inMemory, sample = 4 << 20, 1024
	unpacked, err := unpack(body, contentEncoding)
	if err != nil {
		return nil, err
	}
	bounded := &io.LimitedReader{R: unpacked, N: c.MaxSize + 1}
	buffered := bufio.NewReader(bounded)
	start, _ := buffered.Peek(sample) // a failure comes again with the next read
	decoded := charset.NewReader(buffered, slices.Clone(start), "", func(int, string) { c.Recoded = true })

	r := &Response{text: tempfile.File{MaxMemory: inMemory}}
	var largest int64
	r.Envelope, err = Scan(io.TeeReader(decoded, &r.text), "line", func(record Record) {
		r.Records, largest = append(r.Records, record), max(largest, record.End-record.Start)
	})
	switch {
	case bounded.N <= 0:
		err = tooLarge{fmt.Errorf("the answer is past the limit of %d MiB; ask for less at a time with Options.Until", c.MaxSize>>20)}
	case r.text.Err() != nil:
		err = tooLarge{r.text.Err()}
	case err == nil && largest > limit.RecordSize.Max:
		err = errors.New(limit.RecordSize.Exceeded("a record"))
	}
	if err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// unpack goes by the first bytes, since servers compress without saying so, and say so without compressing.
func unpack(body io.Reader, contentEncoding string) (io.Reader, error) {
	const maxLayers = 2
	for range maxLayers {
		buffered := bufio.NewReader(body)
		start, err := buffered.Peek(2)
		switch {
		case errors.Is(err, io.EOF):
			return buffered, nil
		case err != nil:
		case start[0] == 0x1f && start[1] == 0x8b:
			body, err = gzip.NewReader(buffered)
		case start[0] == 0x78 && (int(start[0])<<8|int(start[1]))%31 == 0:
			body, err = zlib.NewReader(buffered)
		case contentEncoding == "deflate" && start[0] != '<':
			body = flate.NewReader(buffered)
		default:
			return buffered, nil
		}
		if contentEncoding = ""; err != nil {
			return nil, err
		}
	}
	return body, nil
}
