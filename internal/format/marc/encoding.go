package marc

import (
	"bufio"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lodpress/lodpress/internal/format/marc/marc8"
	"github.com/lodpress/lodpress/internal/input/charset"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

var (
	unmarkedUTF8  = xmltree.Remark{Level: mapper.Note, Kind: "encoding", Message: "a record whose leader says MARC-8 is in UTF-8, and was read so"}
	unmarkedMARC8 = xmltree.Remark{Kind: "encoding", Message: "a record whose leader says UTF-8 is in MARC-8, and was read so; Options.Encoding overrides this"}
	guessed       = xmltree.Remark{Kind: "encoding", Message: "a record is in neither UTF-8 nor MARC-8; it was read as %s, which is a guess; if that is wrong, name the encoding with Options.Encoding"}
)

// encodings decides the encoding of each binary record by its bytes, since
// leaders are often wrong and one file may join the exports of several systems.
type encodings struct {
	file *file
	in   *bufio.Reader
	// named is the encoding that the user gave, unless that is MARC-8.
	named   encoding.Encoding
	isMARC8 bool

	// surveyed is set once the records ahead have been looked at. If most of
	// those that are not UTF-8 are not MARC-8 either, mostlyOther is set too.
	surveyed, mostlyOther bool
	other                 encoding.Encoding
	otherName             string
}

func newEncodings(f *file, in *bufio.Reader) *encodings {
	return &encodings{file: f, in: in, named: charset.Named(f.Options.Encoding), isMARC8: charset.IsMARC8(f.Options.Encoding)}
}

// decode turns the fields that parse took from raw into UTF-8.
func (e *encodings) decode(r *record, raw string) {
	decode := e.choose(raw, r.position.Line)
	for i, f := range r.fields {
		if decode != nil && !isPlain(f.data) {
			f.data = decode(f.data)
		}
		if number(f.tag) < 0 {
			f.tag = strings.ToValidUTF8(f.tag, "?")
		}
		r.fields[i] = newField(f.tag, f.data, r.position.Line)
	}
}

// choose returns nil for a record that needs no decoding.
func (e *encodings) choose(raw string, line int) func(string) string {
	saysUTF8, valid := raw[9] == 'a', utf8.ValidString(raw)
	switch {
	case e.isMARC8:
		return marc8.Decode
	case e.named != nil:
		return decoderOf(e.named)
	case valid && (saysUTF8 && !hasEscapes(raw) || isPlain(raw)):
		return nil
	case valid && utf8.RuneCountInString(raw) < len(raw), !valid && isMostlyUTF8(raw):
		if !saysUTF8 {
			e.file.Remark(unmarkedUTF8, line)
		}
		if valid {
			return nil
		}
		return decoderOf(unicode.UTF8)
	}
	if !hasEscapes(raw) {
		plausible := marc8.Plausible(raw)
		if !e.surveyed || !plausible && e.other == nil {
			e.survey(raw)
		}
		if !plausible || e.mostlyOther {
			e.file.Remark(guessed.About(e.otherName), line)
			return decoderOf(e.other)
		}
	}
	if saysUTF8 {
		e.file.Remark(unmarkedMARC8, line)
	}
	return marc8.Decode
}

// survey judges by raw and the records that follow it, since one record may have too few letters to tell.
func (e *encodings) survey(raw string) {
	ahead, _ := e.in.Peek(lookAhead) // a fault comes again with the next read
	var sample []byte
	asMARC8, asOther := 0, 0
	for next := range strings.SplitSeq(raw+string(rune(recordEnd))+string(ahead), string(rune(recordEnd))) {
		switch {
		case !hasEscapes(next) && (utf8.ValidString(next) || isMostlyUTF8(next)):
		case hasEscapes(next) || marc8.Plausible(next):
			asMARC8++
		default:
			asOther++
			for part := range strings.SplitSeq(next, subfieldStart) {
				sample = append(append(sample, part[min(1, len(part)):]...), ' ')
			}
		}
	}
	if e.surveyed, e.mostlyOther = true, !e.surveyed && asOther > 2*asMARC8; asOther > 0 {
		e.otherName, e.other = charset.Guess(sample)
	}
}

func decoderOf(e encoding.Encoding) func(string) string {
	decoder := e.NewDecoder()
	return func(text string) string {
		decoded, _ := decoder.String(text) // decoders write U+FFFD for what they cannot read
		return decoded
	}
}

func hasEscapes(text string) bool { return strings.IndexByte(text, 0x1b) >= 0 }

// isPlain reports whether text is the same in every encoding.
func isPlain(text string) bool {
	var bits byte
	for i := range len(text) {
		bits |= text[i]
	}
	return bits < utf8.RuneSelf && !hasEscapes(text)
}

// isMostlyUTF8 recognises UTF-8 in which a few characters were cut or pasted in.
func isMostlyUTF8(text string) bool {
	good, bad := 0, 0
	for _, r := range text {
		if r == utf8.RuneError {
			bad++
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	return good >= 2*bad && good > 0
}

var directionMarks = strings.NewReplacer("\u200e", "", "\u200f", "", "\u202a", "", "\u202b", "", "\u202c", "", "\u202d", "", "\u202e", "")

// mend undoes what the way through other systems does to a field: references
// to characters, marks of direction around subfields, and UTF-8 encoded again.
func mend(data string) (mended string, twice bool) {
	if mayBeEncodedTwice(data) {
		for once, ok := decodedOnce(data); ok; once, ok = decodedOnce(data) {
			data, twice = once, true
		}
	}
	if strings.Contains(data, "&#x") {
		var out strings.Builder
		for at := strings.IndexByte(data, '&'); at >= 0; at = strings.IndexByte(data, '&') {
			r, size := marc8.Reference(data[at:])
			out.WriteString(data[:at])
			out.WriteRune(r)
			data = data[at+size:]
		}
		data = out.String() + data
	}
	if strings.Contains(data, "\u200e"[:2]) {
		data = directionMarks.Replace(data)
	}
	return data, twice
}

// mayBeEncodedTwice reports whether the first accented letter has another character outside ASCII after it.
func mayBeEncodedTwice(text string) bool {
	at := strings.IndexByte(text, "Ã"[0])
	return at >= 0 && at+2 < len(text) && text[at+2] >= utf8.RuneSelf
}

// decodedOnce returns the text whose UTF-8, read as Latin-1 or Windows-1252, is text.
func decodedOnce(text string) (string, bool) {
	bytes := make([]byte, 0, len(text))
	telling := 0
	for _, r := range text {
		b, ok := byte(r), true
		if r > 0xff {
			b, ok = charmap.Windows1252.EncodeRune(r)
		}
		if bytes = append(bytes, b); !ok {
			return "", false
		}
		// "ß«" or "É»" may be meant, but "Ã©" and a control character never are.
		if r == 'Â' || r == 'Ã' || r == 'Ä' || r == 'Å' || r == 'Ì' || r == 'â' || 0x80 <= r && r < 0xa0 {
			telling += 3
		} else if b >= 0xc0 {
			telling++
		}
	}
	return string(bytes), telling >= 3 && utf8.Valid(bytes)
}
