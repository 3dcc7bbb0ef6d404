// Package clean turns text as people save it into MLR strings.
package clean

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	basetext "github.com/lodpress/lodpress/internal/base/text"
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
	if inertPrefix(text) == len(text) {
		return text, false
	}
	return rewrite(text)
}

const zeroWidthSpace = "\u200b"

func isASCIISpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

var notPlain = basetext.NewByteSet(func(b byte) bool { return b < ' ' || b > '~' })

// plainPrefix returns the length of a start of text that is printable ASCII
// with single spaces. It stops one byte early before anything else, since that
// byte may be a space or take an accent.
func plainPrefix(text string) int {
	if i := notPlain.FirstOrDoubleSpace(text); i < len(text) {
		return max(i-1, 0)
	}
	return len(text)
}

// inertPrefix is plainPrefix with those letters and signs that NFC never changes:
// most of Latin and Cyrillic, dashes and quotation marks. It does not end in a space.
func inertPrefix(text string) int {
	i := plainPrefix(text)
	for i < len(text) {
		switch b, rest := text[i], text[i+1:]; {
		case '!' <= b && b <= '~' || b == ' ' && rest != "" && rest[0] > ' ':
			if i++; b != ' ' && rest != "" && rest[0] < utf8.RuneSelf {
				i += plainPrefix(rest)
			}
		case rest != "" && rest[0]&0xc0 == 0x80 && (0xc3 <= b && b <= 0xcb || b|1 == 0xd1 || b == 0xc2 && rest[0] > 0xa0):
			i += 2
		case b == 0xe2 && len(rest) > 1 && rest[0] == 0x80 && 0x90 <= rest[1] && rest[1] <= 0xa7:
			i += 3
		default:
			return len(strings.TrimRight(text[:i], " "))
		}
	}
	return len(strings.TrimRight(text, " "))
}

func isNoncharacter(r rune) bool { return r == 0xfeff || r == 0xfffe || r == 0xffff }

// mayCompose reports whether the character that text starts with can make NFC change anything.
func mayCompose(text string) bool {
	const startsU3000 = 0xe3 // from there on, NFC also counts some letters as marks
	p := norm.NFC.PropertiesString(text)
	return text[0] >= startsU3000 || !p.BoundaryBefore() || p.Decomposition() != nil
}

// rewrite takes memory only once there is something to change.
func rewrite(text string) (cleaned string, controls bool) {
	var out strings.Builder
	// What stands between kept and i is to be copied as it is.
	kept, pendingSpace, composable := 0, false, false
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		stays := r != utf8.RuneError && !unicode.IsSpace(r) && !unicode.IsControl(r) && !isNoncharacter(r)
		if stays || r == ' ' && i > kept && i+1 < len(text) && text[i-1] != ' ' {
			if pendingSpace {
				out.WriteByte(' ')
			}
			pendingSpace, composable = false, composable || r >= 0x300 && mayCompose(text[i:])
			if i += size; stays {
				i += inertPrefix(text[i:])
			}
			continue
		}
		if out.Len() == 0 {
			out.Grow(len(text))
		}
		run := strings.TrimSuffix(text[kept:i], " ")
		out.WriteString(run)
		pendingSpace = pendingSpace || len(run) < i-kept || unicode.IsSpace(r) && r != 0x85 && out.Len() > 0
		controls = controls || unicode.IsControl(r) && (r >= 0x80 || !unicode.IsSpace(r))
		if r == utf8.RuneError || 0x80 <= r && r <= 0x9f && charmap.Windows1252.DecodeByte(byte(r)) != utf8.RuneError {
			if pendingSpace {
				out.WriteByte(' ')
			}
			if pendingSpace = false; r != utf8.RuneError {
				r = charmap.Windows1252.DecodeByte(byte(r))
			}
			out.WriteRune(r)
		}
		i += size
		kept = i
	}
	if kept > 0 {
		out.WriteString(text[kept:])
		text = out.String()
	}
	if text = strings.Trim(text, " "+zeroWidthSpace); composable {
		text = norm.NFC.String(text)
	}
	return text, controls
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
