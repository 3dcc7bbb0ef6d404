package turtle

import (
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
)

// byteClass is a set of bytes that a token can run over without a closer look.
type byteClass uint8

const (
	inIRI byteClass = 1 << iota
	inString
	inName
	inLanguage
	inDigits
)

var byteClasses = func() (table [256]byteClass) {
	for b := range table {
		if b > ' ' && strings.IndexByte("<>\"{}|^`\\", byte(b)) < 0 {
			table[b] |= inIRI
		}
		if strings.IndexByte("\"'\\\r\n", byte(b)) < 0 {
			table[b] |= inString
		}
		if isLetter(b) || isDigit(b) || b == '-' {
			table[b] |= inName | inLanguage
		}
		if isDigit(b) {
			table[b] |= inDigits
		}
	}
	table['_'] |= inName
	return table
}()

var spanEnds = [...]*text.ByteSet{
	inIRI:    text.NewByteSet(func(b byte) bool { return byteClasses[b]&inIRI == 0 }),
	inString: text.NewByteSet(func(b byte) bool { return byteClasses[b]&inString == 0 }),
}

func isLetter(b int) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b int) bool  { return '0' <= b && b <= '9' }

// hexValue returns the value of a hexadecimal digit, or -1.
func hexValue(b int) int {
	switch {
	case isDigit(b):
		return b - '0'
	case 'a' <= b|0x20 && b|0x20 <= 'f':
		return b | 0x20 - 'a' + 10
	}
	return -1
}

// startsPrefix is the grammar's PN_CHARS_BASE.
func startsPrefix(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(int(r))
	}
	return 0xC0 <= r && r <= 0x1FFF && r != 0xD7 && r != 0xF7 && r != 0x37E && !isCombining(r) ||
		r == 0x200C || r == 0x200D || 0x2070 <= r && r <= 0x218F || 0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF || 0xF900 <= r && r <= 0xFDCF ||
		0xFDF0 <= r && r <= 0xFFFD || 0x10000 <= r && r <= 0xEFFFF
}

// startsLabel reports whether r can start a blank node label or a local name.
func startsLabel(r rune) bool { return startsPrefix(r) || r == '_' || isDigit(int(r)) }

// continuesName is the grammar's PN_CHARS.
func continuesName(r rune) bool {
	return startsLabel(r) || r == '-' || r == 0xB7 || isCombining(r) || r == 0x203F || r == 0x2040
}

func isCombining(r rune) bool { return 0x300 <= r && r <= 0x36F }
