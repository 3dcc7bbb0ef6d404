package rdfxml

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"regexp"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

var declaredEncoding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']+)`)
})

// decode returns a document as UTF-8 without a byte-order mark. The encoding
// is the one named, or else what the document's first bytes say.
func decode(source io.Reader, name string) (*bufio.Reader, error) {
	const declarationSize = 256
	document := bufio.NewReader(&stickyReader{source: source})
	head, _ := document.Peek(declarationSize) // The error will come again.
	if mark := []byte("\uFEFF"); bytes.HasPrefix(head, mark) {
		_, err := document.Discard(len(mark))
		return document, err
	}
	from, err := encodingOf(head, name)
	if err != nil || from == unicode.UTF8 {
		return document, err
	}
	return bufio.NewReader(from.NewDecoder().Reader(document)), nil
}

// stickyReader repeats its source's first error, so that a Peek cannot lose it.
type stickyReader struct {
	source io.Reader
	err    error
}

func (r *stickyReader) Read(p []byte) (n int, _ error) {
	if r.err == nil {
		n, r.err = r.source.Read(p)
	}
	return n, r.err
}

func encodingOf(head []byte, name string) (encoding.Encoding, error) {
	switch string(head[:min(2, len(head))]) {
	case "\xFF\xFE", "<\x00":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case "\xFE\xFF", "\x00<":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	if name == "" {
		name = "utf-8"
		if match := declaredEncoding().FindSubmatch(head); match != nil {
			name = string(match[1])
		}
	}
	from, err := htmlindex.Get(name)
	if err != nil || from == encoding.Replacement {
		return nil, fmt.Errorf("unknown encoding %q", name)
	}
	if canonical, _ := htmlindex.Name(from); canonical == "utf-16le" || canonical == "utf-16be" {
		// Its first bytes show otherwise: a program has re-encoded it and kept the declaration.
		return unicode.UTF8, nil
	}
	return from, nil
}
