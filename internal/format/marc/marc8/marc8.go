// Package marc8 decodes MARC-8, the character encoding of older MARC 21 records.
package marc8

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The final bytes that name sets, and the codes with a meaning of their own.
const (
	ascii, ansel, eacc = 'B', 'E', '1'

	escape, subfieldStart = 0x1b, 0x1f
	// These end a mark that spans two letters. Unicode has one character for both halves.
	ligatureEnd, doubleTildeEnd = 0xec, 0xfb
)

// Decoder decodes one field, which may be written in parts.
type Decoder struct {
	// sets are those of the low and the high half.
	sets  [2]byte
	out   []byte
	marks []rune
}

// NewDecoder returns a Decoder with the sets that every field starts in.
func NewDecoder() *Decoder { return &Decoder{sets: [2]byte{ascii, ansel}} }

// Decode returns a field as UTF-8, with U+FFFD for each code that has no character.
func Decode(field string) string {
	d := NewDecoder()
	d.out = make([]byte, 0, len(field)+len(field)/2)
	d.Write(field)
	return d.String()
}

// String returns the text so far. Marks follow their letters, and are not composed with them.
func (d *Decoder) String() string {
	d.flush()
	return string(d.out)
}

// Put adds a character that is in Unicode already.
func (d *Decoder) Put(r rune) {
	d.out = utf8.AppendRune(d.out, r)
	d.flush()
}

func (d *Decoder) flush() {
	for _, mark := range d.marks {
		d.out = utf8.AppendRune(d.out, mark)
	}
	d.marks = d.marks[:0]
}

// Write decodes text, which must not end inside a character or an escape sequence.
func (d *Decoder) Write(text string) {
	tables := alphabets()
	for text != "" {
		b, size := text[0], 1
		switch set := d.sets[b>>7]; {
		case b == escape:
			size = d.designate(text)
		case b == subfieldStart:
			// A subfield's code is ASCII in any set, and takes no mark.
			d.flush()
			if d.out = append(d.out, b); len(text) > 1 && text[1] < utf8.RuneSelf && text[1] > ' ' {
				d.out, size = append(d.out, text[1]), 2
			}
		case b == '&' && set == ascii && strings.HasPrefix(text, "&#"):
			var r rune
			r, size = Reference(text)
			d.Put(r)
		case b <= ' ' || set == ascii && b < 0x7f:
			d.Put(rune(b))
		case set == eacc && b&0x7f > ' ':
			size = d.ideograph(text)
		case set == ansel && (b|0x80 == ligatureEnd || b|0x80 == doubleTildeEnd):
		default:
			if b&0x7f < ' ' {
				set = ansel // joiners and non-filing marks belong to no half
			}
			switch table := tables[set]; {
			case table == nil || table[b&0x7f].r == 0:
				d.Put(utf8.RuneError)
			case table[b&0x7f].mark:
				d.marks = append(d.marks, table[b&0x7f].r)
			default:
				d.Put(table[b&0x7f].r)
			}
		}
		text = text[size:]
	}
}

// designate reads the escape sequence that text starts with, and returns its length.
func (d *Decoder) designate(text string) int {
	half, end := 0, 1
	for ; end < len(text) && end < 4 && strings.IndexByte("$(,)-!", text[end]) >= 0; end++ {
		if text[end] == ')' || text[end] == '-' {
			half = 1
		}
	}
	switch {
	case end == len(text) || text[end] < '0' || text[end] > '~' || end == 1 && strings.IndexByte("gbps", text[end]) < 0:
		d.Put(utf8.RuneError)
		return end
	case text[end] == 's':
		d.sets[0] = ascii
	default:
		d.sets[half] = text[end]
	}
	return end + 1
}

// ideograph reads one East Asian character, and returns its length.
func (d *Decoder) ideograph(text string) int {
	var code uint32
	size := 0
	// Some systems spell out a code that they have no glyph for: {213021}.
	if len(text) >= 8 && text[0] == '{' && text[7] == '}' && strings.Trim(text[1:7], "0123456789abcdefABCDEF") == "" {
		spelled, _ := strconv.ParseUint(text[1:7], 16, 24)
		code, size = uint32(spelled), 8
	}
	for ; size < 3 && size < len(text) && text[size] >= ' '; size++ {
		code = code<<8 | uint32(text[size]&0x7f)
	}
	if r, known := eastAsian()[code]; known {
		d.Put(r)
	} else {
		d.Put(utf8.RuneError)
	}
	return size
}

// Reference reads a character that no set has, written as in "&#x200F;", from the
// start of text. Anything else that starts with an ampersand is that ampersand.
func Reference(text string) (r rune, size int) {
	digits, _, closed := strings.Cut(text[:min(len(text), len("&#x10FFFF;"))], ";")
	if digits, isHex := strings.CutPrefix(digits, "&#x"); isHex && closed {
		if code, err := strconv.ParseUint(digits, 16, 21); err == nil && code >= ' ' && utf8.ValidRune(rune(code)) {
			return rune(code), len(digits) + len("&#x;")
		}
	}
	return '&', 1
}

// Plausible reports whether text without escape sequences reads as MARC-8. In
// other encodings the same bytes give codes with no character, and accents on
// spaces or on letters that never take them.
func Plausible(text string) bool {
	latin := alphabets()[ansel]
	good, bad := 0, 0
	for i := 0; i < len(text); i++ {
		b := text[i]
		if b < utf8.RuneSelf {
			continue
		}
		next := i + 1
		for next < len(text) && next < i+3 && text[next] >= 0xe0 {
			next++
		}
		switch c := latin[b&0x7f]; {
		case b == ligatureEnd || b == doubleTildeEnd:
			if strings.IndexByte(text[max(0, i-4):i], b-1) < 0 {
				bad++
			}
		case c.r == 0:
			bad++
		case !c.mark:
			if b < 0xc0 {
				good++ // other encodings have few letters here, and many above
			}
		case next < len(text) && takes(text[next], c.r):
			good++
		default:
			bad++
		}
	}
	return 4*bad <= good
}

// takes reports whether the letter with a code is ever given the mark.
func takes(code byte, mark rune) bool {
	switch {
	case code >= utf8.RuneSelf:
		return 0xa1 <= code && code <= 0xbd
	case code|0x20 < 'a' || code|0x20 > 'z':
		return false
	case strings.ContainsRune("\u0361\u0360\u0332\u0333\u0310\u0325\u0324\u0323\u0326\u031c\u0313\u0304", mark):
		return true // romanization puts these on letters for which Unicode has no one character
	}
	return utf8.RuneCountInString(norm.NFC.String(string([]rune{rune(code | 0x20), mark}))) == 1
}
