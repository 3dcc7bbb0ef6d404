// Package clean turns text as people save it into MLR strings.
package clean

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Text collapses white space, trims it, and gives NFC. It removes control
// characters, except that U+0080 to U+009F become the Windows-1252 characters
// that they stood for; controls reports whether it met any.
func Text(text string) (cleaned string, controls bool) {
	start, end := 0, len(text)
	for start < end && isASCIISpace(text[start]) {
		start++
	}
	for start < end && isASCIISpace(text[end-1]) {
		end--
	}
	text = text[start:end]
	if plain := plainPrefix(text); plain == len(text) || isClean(text[plain:]) && !hasStrayEdge(text) {
		return text, false
	}
	return rewrite(text)
}

const zeroWidthSpace = "\u200b"

func isASCIISpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

func hasStrayEdge(text string) bool {
	return strings.HasPrefix(text, zeroWidthSpace) || strings.HasSuffix(text, zeroWidthSpace)
}

// plainPrefix returns the length of a start of text that is printable ASCII
// with single spaces. It stops one byte early before anything else, since that
// byte may be a space or take an accent. Eight bytes are tested at a time.
func plainPrefix(text string) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	i := 0
	for ; i+8 <= len(text); i += 7 {
		s := text[i : i+8]
		word := uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
			uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
		printable := (word + 0x60*ones) &^ (word + ones) &^ word & highs
		spaces := ^(word + 0x5f*ones) & highs
		if printable != highs || spaces&(spaces<<8) != 0 {
			break
		}
	}
	for ; i < len(text); i++ {
		if b := text[i]; b < ' ' || b > '~' || b == ' ' && i > 0 && text[i-1] == ' ' {
			return max(i-1, 0)
		}
	}
	return i
}

func isClean(text string) bool {
	afterSpace, composable := false, false
	for _, r := range text {
		switch {
		case r == ' ':
			if afterSpace {
				return false
			}
		case r < ' ' || 0x7f <= r && r <= 0xa0:
			return false
		case r >= 0x300:
			if r >= 0x1680 && (unicode.IsSpace(r) || isNoncharacter(r) || r == utf8.RuneError) {
				return false
			}
			composable = true
		}
		afterSpace = r == ' '
	}
	return !composable || norm.NFC.QuickSpanString(text) == len(text) || norm.NFC.IsNormalString(text)
}

func isNoncharacter(r rune) bool { return r == 0xfeff || r == 0xfffe || r == 0xffff }

func rewrite(text string) (cleaned string, controls bool) {
	var out strings.Builder
	out.Grow(len(text))
	pendingSpace := false
	for _, r := range text {
		if 0x80 <= r && r <= 0x9f {
			controls = true
			if r = charmap.Windows1252.DecodeByte(byte(r)); r == utf8.RuneError {
				continue
			}
		}
		switch {
		case unicode.IsSpace(r):
			pendingSpace = out.Len() > 0
		case unicode.IsControl(r):
			controls = true
		case isNoncharacter(r):
		default:
			if pendingSpace {
				out.WriteByte(' ')
				pendingSpace = false
			}
			out.WriteRune(r)
		}
	}
	return norm.NFC.String(strings.Trim(out.String(), " "+zeroWidthSpace)), controls
}

// Digits replaces Persian, Arabic and full-width digits with ASCII ones.
func Digits(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= '٠' {
			for _, zero := range [...]rune{'٠', '۰', '０'} {
				if zero <= r && r <= zero+9 {
					return '0' + r - zero
				}
			}
		}
		return r
	}, text)
}

// Code prepares a date or a standard number for parsing: digits and dashes
// become ASCII, and invisible characters, such as direction marks, go.
func Code(text string) string {
	if plainPrefix(text) == len(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Pd, r) || r == '−':
			return '-'
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, Digits(text))
}
