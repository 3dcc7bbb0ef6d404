package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// mixedDecoder reads text in which UTF-8 and a code page are mixed.
type mixedDecoder struct {
	transform.NopResetter
	table *charmap.Charmap
	// mostlyLegacy makes UTF-8 the exception, to be believed only where the
	// code page would give nonsense.
	mostlyLegacy bool
	afterUTF8    bool
	line         int
	// odd counts the exceptions, the first of which was at firstLine.
	odd, firstLine int
	warn           Warn
}

func (m *mixedDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		rest := src[read:]
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if rest[0] < utf8.RuneSelf {
			n := copy(dst[written:], rest[:asciiPrefix(rest)])
			m.line += countLines(rest[:n])
			written, read, m.afterUTF8 = written+n, read+n, false
			continue
		}
		if len(rest) < 2*utf8.UTFMax && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		r, size := m.next(rest)
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	if atEOF {
		m.report()
	}
	return written, read, nil
}

func (m *mixedDecoder) next(text []byte) (rune, int) {
	r, size := utf8.DecodeRune(text)
	isUTF8 := size > 1 && (!m.mostlyLegacy || m.afterUTF8 || surelyUTF8(text))
	if m.afterUTF8 = isUTF8; isUTF8 == m.mostlyLegacy {
		if m.odd++; m.odd == 1 {
			m.firstLine = m.line
		}
	}
	if isUTF8 {
		return r, size
	}
	if r = m.table.DecodeByte(text[0]); r == utf8.RuneError {
		// Windows reads an unassigned byte as the control character of that number.
		r = rune(text[0])
	}
	return r, 1
}

// surelyUTF8 judges the valid character that text starts with. In Windows-1252
// "Ã©" and "â€™" are nonsense, but "é" before a no-break space and "»" is French.
func surelyUTF8(text []byte) bool {
	_, size := utf8.DecodeRune(text)
	_, following := utf8.DecodeRune(text[size:])
	// These lead the Latin letters, the combining accents, the Vietnamese letters and the punctuation.
	lead := text[0]
	return lead <= 0xc5 || lead == 0xcc || lead == 0xe1 && text[1] >= 0xb8 || lead == 0xe2 || following > 1
}

func (m *mixedDecoder) report() {
	name := strings.ToLower(strings.ReplaceAll(m.table.String(), " ", "-"))
	switch {
	case m.odd == 0:
	case m.mostlyLegacy:
		m.warn(m.firstLine, fmt.Sprintf("the file mixes encodings: UTF-8 characters (%d, the first on this line) stand among %s, and were read as UTF-8; Options.Encoding overrides this", m.odd, name))
	default:
		m.warn(m.firstLine, fmt.Sprintf("the file is in UTF-8 but for stray bytes (%d, the first on this line), which were read as %s; if the whole file is in another encoding, name it with Options.Encoding", m.odd, name))
	}
	m.odd = 0
}

// checker warns of the first bytes that a decoder can make nothing of.
type checker struct {
	transform.Transformer
	line int
	warn Warn
}

func (c *checker) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = c.Transformer.Transform(dst, src, atEOF)
	if c.warn == nil {
		return written, read, err
	}
	before, _, found := bytes.Cut(dst[:written], []byte("\uFFFD"))
	if c.line += countLines(before); found {
		c.warn(c.line, "some bytes are no characters in the encoding that the file was read in, and became \uFFFD; name the right one with Options.Encoding")
		c.warn = nil
	}
	return written, read, err
}
