package charset

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// aliases are names in common use that neither the WHATWG nor the IANA list has.
var aliases = map[string]string{
	"latin-1": "latin1", "latin-2": "latin2", "latin-9": "iso-8859-15", "ansi": "windows-1252",
	"macroman": "macintosh", "mac-roman": "macintosh", "cp932": "shift_jis", "shiftjis": "shift_jis", "cp936": "gbk", "cp949": "euc-kr",
	"utf-8-sig": "utf-8", "utf16": "utf-16", "utf16le": "utf-16le", "utf16be": "utf-16be", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be",
	"koi8r": "koi8-r",
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
)

// Known reports whether NewReader accepts the name of an encoding.
func Known(name string) bool { return lookup(name) != nil }

// lookup reads Latin-1 and ASCII as Windows-1252, as browsers do.
func lookup(name string) encoding.Encoding {
	name = strings.ToLower(strings.TrimSpace(name))
	for _, spelling := range []string{name, strings.NewReplacer("_", "-", " ", "-").Replace(name)} {
		if alias, ok := aliases[spelling]; ok {
			spelling = alias
		}
		switch spelling {
		case "":
			return nil
		case "utf-32", "utf-32le":
			return utf32LE
		case "utf-32be":
			return utf32BE
		}
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e
		}
	}
	return nil
}

// byMark returns the encoding that a byte-order mark shows, and the mark's length.
func byMark(start []byte) (encoding.Encoding, int) {
	for _, m := range []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xef\xbb\xbf\xef\xbb\xbf", unicode.UTF8}, {"\xef\xbb\xbf", unicode.UTF8},
		{"\xff\xfe\x00\x00", utf32LE}, {"\x00\x00\xfe\xff", utf32BE},
		{"\xff\xfe\xff\xfe", utf16LE}, {"\xff\xfe", utf16LE}, {"\xfe\xff", utf16BE},
	} {
		if bytes.HasPrefix(start, []byte(m.mark)) {
			return m.encoding, len(m.mark)
		}
	}
	return nil, 0
}

// unmarkedUTF16 recognises UTF-16 by the high bytes of Latin, Cyrillic and
// Arabic letters, which no other text has in every second place.
func unmarkedUTF16(start []byte) encoding.Encoding {
	start = start[:min(len(start), 1024)]
	var low [2]int
	for i, b := range start {
		if b <= 6 {
			low[i%2]++
		}
	}
	enough := max(3, len(start)/20)
	switch {
	case low[1] >= enough && low[1] > 4*low[0]:
		return utf16LE
	case low[0] >= enough && low[0] > 4*low[1]:
		return utf16BE
	}
	return nil
}

// declared returns the encoding that an XML declaration names.
func declared(start []byte) string {
	start = bytes.TrimSpace(start[:min(len(start), 512)])
	if !bytes.HasPrefix(start, []byte("<?xml")) {
		return ""
	}
	declaration, _, _ := bytes.Cut(start, []byte(">"))
	_, value, _ := bytes.Cut(declaration, []byte("encoding"))
	value = bytes.TrimLeft(value, " \t\r\n=\"'")
	if end := bytes.IndexAny(value, "\"'"); end >= 0 {
		return string(value[:end])
	}
	return ""
}

// keepsASCII reports whether an encoding is a legacy one that reads ASCII as ASCII.
func keepsASCII(e encoding.Encoding) bool {
	if e == nil || e == unicode.UTF8 {
		return false
	}
	text, err := e.NewDecoder().String("<?xml ")
	return err == nil && text == "<?xml "
}
