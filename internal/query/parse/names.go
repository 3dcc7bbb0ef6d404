package parse

import "strings"

// name reads a name, which never ends in a full stop.
func (l *lexer) name(starts, continues func(rune) bool) string {
	var text strings.Builder
	end, length := l.at, 0
	for fits := starts; ; fits = continues {
		r, size := l.peek()
		if size == 0 || !fits(r) {
			l.at = end
			return text.String()[:length]
		}
		text.WriteRune(r)
		if l.at += size; r != '.' {
			end, length = l.at, text.Len()
		}
	}
}

func (l *lexer) wordOrPrefixed() (tokenKind, string) {
	start := l.at
	name := l.name(startsName, continuesName)
	if l.byteAt(0) == ':' {
		l.at++
		return prefixedToken, name + ":" + l.localName()
	}
	// A keyword needs no space before "." or "-", as in "true.FILTER".
	l.at = start
	word := l.name(startsName, continuesVariable)
	if word == "a" {
		return wordToken, word
	}
	return wordToken, strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' {
			return r - 'a' + 'A'
		}
		return r
	}, word)
}

func (l *lexer) localName() string {
	var text strings.Builder
	end, length := l.at, 0
	for fits := startsLabel; ; fits = continuesName {
		r, size := l.peek()
		switch {
		case size == 1 && r == '\\' && strings.IndexByte("_~.-!$&'()*+,;=/?#@%", l.byteAt(1)) >= 0:
			r, size = rune(l.byteAt(1)), 2
		case r == '%' && isHex(l.byteAt(1)) && isHex(l.byteAt(2)):
		case size == 0 || r != ':' && !fits(r):
			l.at = end
			return text.String()[:length]
		}
		text.WriteRune(r)
		if l.at += size; r != '.' || size > 1 {
			end, length = l.at, text.Len()
		}
	}
}

func isDigit(b byte) bool        { return '0' <= b && b <= '9' }
func isLetter(b byte) bool       { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isAlphanumeric(b byte) bool { return isLetter(b) || isDigit(b) }
func isHex(b byte) bool          { return isDigit(b) || 'a' <= b|0x20 && b|0x20 <= 'f' }

// nameRanges is PN_CHARS_BASE.
var nameRanges = [...][2]rune{
	{'a', 'z'}, {'A', 'Z'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF},
	{0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF},
	{0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
}

func startsName(r rune) bool {
	for _, bounds := range &nameRanges {
		if bounds[0] <= r && r <= bounds[1] {
			return true
		}
	}
	return false
}

func startsLabel(r rune) bool { return r == '_' || '0' <= r && r <= '9' || startsName(r) }

func continuesVariable(r rune) bool {
	return startsLabel(r) || r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

func continuesName(r rune) bool { return r == '-' || r == '.' || continuesVariable(r) }
