package embed

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// The comments around the block. Pages in the wild hold them, so they must never change.
const (
	beginMark = "<!-- lodpress:begin -->"
	endMark   = "<!-- lodpress:end -->"
)

// insert returns the page with the scripts as its block. The block is ASCII,
// which means the same in whatever encoding the page has.
func insert(name string, page []byte, scripts string) ([]byte, error) {
	units := unitsOf(page)
	text := units.narrow(page)
	start, end, err := findBlock(name, text)
	if err != nil {
		return nil, err
	}
	block := beginMark + "\n" + escapeToASCII(scripts) + endMark
	if start == end {
		if start = endOfHead(text); start < 0 {
			return nil, fmt.Errorf("%s is not an HTML page: it has no tag", name)
		}
		if line := len(bytes.TrimRight(text[:start], " \t")); line == 0 || text[line-1] == '\n' || text[line-1] == '\r' {
			start, block = line, block+"\n"
		}
		end = start
	}
	block = strings.ReplaceAll(block, "\n", lineEnd(text))
	return slices.Concat(page[:start*units.size], units.widen(block), page[end*units.size:]), nil
}

// codeUnits says how a page spells ASCII: in how many bytes, and in which of them.
type codeUnits struct{ size, low int }

func unitsOf(page []byte) codeUnits {
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(page, []byte(prefix)) })
	}
	switch {
	case starts("\xff\xfe\x00\x00", "<\x00\x00\x00"):
		return codeUnits{4, 0}
	case starts("\x00\x00\xfe\xff", "\x00\x00\x00<"):
		return codeUnits{4, 3}
	case starts("\xff\xfe", "<\x00"):
		return codeUnits{2, 0}
	case starts("\xfe\xff", "\x00<"):
		return codeUnits{2, 1}
	}
	return codeUnits{1, 0}
}

// narrow returns a byte for each code unit: itself if it is ASCII, else a stand-in.
func (u codeUnits) narrow(page []byte) []byte {
	const standIn = 0x80
	text := make([]byte, len(page)/u.size)
	shifted := false // ISO-2022-JP spells other characters with ASCII bytes
	for i := range text {
		unit := page[i*u.size : (i+1)*u.size]
		if u.size == 1 && unit[0] == '\x1b' && i+1 < len(page) {
			shifted = page[i+1] == '$'
		}
		text[i] = unit[u.low]
		if shifted || text[i] >= utf8.RuneSelf || bytes.Count(unit, []byte{0}) < u.size-1 {
			text[i] = standIn
		}
	}
	return text
}

func (u codeUnits) widen(ascii string) []byte {
	out := make([]byte, len(ascii)*u.size)
	for i := range len(ascii) {
		out[i*u.size+u.low] = ascii[i]
	}
	return out
}

// escapeToASCII relies on all else being inside JSON strings.
func escapeToASCII(scripts string) string {
	var out []byte
	for _, r := range scripts {
		if r < utf8.RuneSelf {
			out = append(out, byte(r))
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = fmt.Appendf(out, `\u%04x`, unit)
		}
	}
	return string(out)
}

func lineEnd(text []byte) string {
	switch i := bytes.IndexAny(text, "\r\n"); {
	case i < 0 || text[i] == '\n':
		return "\n"
	case bytes.HasPrefix(text[i:], []byte("\r\n")):
		return "\r\n"
	}
	return "\r"
}

type token struct {
	kind       html.TokenType
	tag        atom.Atom
	start, end int
}

// tokens reads as a browser does, so that "</head>" in a script or a comment is not taken for a tag.
func tokens(text []byte) []token {
	var all []token
	tokenizer := html.NewTokenizer(bytes.NewReader(text))
	for at := 0; ; {
		kind := tokenizer.Next()
		if kind == html.ErrorToken {
			return all
		}
		if kind == html.SelfClosingTagToken {
			tokenizer.NextIsNotRawText() // <script/> in XHTML
		}
		end := at + len(tokenizer.Raw())
		name, _ := tokenizer.TagName()
		all = append(all, token{kind, atom.Lookup(name), at, end})
		at = end
	}
}

// findBlock returns where the block is, marks included, or 0 and 0.
func findBlock(name string, text []byte) (start, end int, err error) {
	var marks []token
	for _, t := range tokens(text) {
		if raw := string(text[t.start:t.end]); t.kind == html.CommentToken && (raw == beginMark || raw == endMark) {
			marks = append(marks, t)
		}
	}
	switch {
	case len(marks) == 0:
		return 0, 0, nil
	case len(marks) == 2 && bytes.HasPrefix(text[marks[0].start:], []byte(beginMark)) && bytes.HasPrefix(text[marks[1].start:], []byte(endMark)):
		return marks[0].start, marks[1].end, nil
	}
	line := 1 + bytes.Count(text[:marks[len(marks)-1].start], []byte(lineEnd(text)))
	return 0, 0, fmt.Errorf("%s:%d: the page must hold %s and then %s once, or neither", name, line, beginMark, endMark)
}

var headElements = []atom.Atom{atom.Html, atom.Head, atom.Title, atom.Meta, atom.Link, atom.Base, atom.Style, atom.Script, atom.Noscript, atom.Template}

// endOfHead returns the place of </head> or, as that tag is optional, the place
// after the last thing that belongs in the head. It is -1 if there is no tag.
func endOfHead(text []byte) int {
	all := tokens(text)
	if i := slices.IndexFunc(all, func(t token) bool { return t.kind == html.EndTagToken && t.tag == atom.Head }); i >= 0 {
		return all[i].start
	}
	place := -1
	for _, t := range all {
		switch {
		case t.kind == html.TextToken || t.kind == html.CommentToken:
		case t.kind == html.DoctypeToken || slices.Contains(headElements, t.tag) && (t.kind != html.EndTagToken || t.tag != atom.Html):
			place = t.end
		default:
			return t.start
		}
	}
	return place
}
