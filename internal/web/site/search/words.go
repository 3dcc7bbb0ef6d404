package search

import (
	"iter"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/unicode/norm"

	basetext "github.com/lodpress/lodpress/internal/base/text"
)

// The script search.js folds and splits queries in the same way as this file does text.

// Spellings gives, for a letter that readers type in more than one way, the
// way that the index has. The script gets this table with the index.
var Spellings = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ",
	'ي': "ی", 'ى': "ی", 'ك': "ک", 'ة': "ه", 'ە': "ه", 'ٱ': "ا", 'ـ': "", '\u00ad': "", '\u200d': "",
}

// nonJoiner parts a Persian word from its affixes. Readers type it, a space or nothing.
const nonJoiner = '\u200c'

// Fold drops case, accents and the differences between Arabic and Persian letters and digits.
func Fold(text string) string {
	if !basetext.BeyondASCII.In(text) {
		return strings.ToLower(text)
	}
	return string(appendFolded(make([]byte, 0, 128), text))
}

func appendFolded(out []byte, text string) []byte {
	start := len(out)
	for i := 0; i < len(text); {
		if b := text[i]; b < utf8.RuneSelf {
			if b-'A' < 26 {
				b += 'a' - 'A'
			}
			out, i = append(out, b), i+1
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		folded := foldRune(r)
		if folded == reordered {
			return append(out[:start], foldWhole(text)...)
		}
		out, i = append(out, folded...), i+size
	}
	return out
}

// reordered stands for a mark that is kept, and whose place depends on the marks around it.
const reordered = "\x00"

// foldedBlocks has the folded forms of 128 characters in each, from when one of them is first met.
var foldedBlocks [1 << 9]atomic.Pointer[[128]string]

func foldRune(r rune) string {
	if int(r>>7) >= len(foldedBlocks) {
		return reordered
	}
	block := foldedBlocks[r>>7].Load()
	if block == nil {
		block = new([128]string)
		for i := range block {
			block[i] = foldWhole(string(r&^127 + rune(i)))
			if strings.ContainsFunc(block[i], func(r rune) bool { return norm.NFKD.PropertiesString(string(r)).CCC() != 0 }) {
				block[i] = reordered
			}
		}
		foldedBlocks[r>>7].Store(block)
	}
	return block[r&127]
}

func foldWhole(text string) string {
	var out strings.Builder
	for _, r := range norm.NFKD.String(text) {
		r = unicode.ToLower(r)
		if other, ok := Spellings[r]; ok {
			out.WriteString(other)
		} else if '٠' <= r && r <= '٩' || '۰' <= r && r <= '۹' {
			out.WriteRune('0' + r%16)
		} else if !unicode.Is(unicode.Mn, r) {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func inWord(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' || '0' <= r && r <= '9'
	}
	return 'а' <= r && r <= 'я' || r == nonJoiner || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

// standsAlone is true for the scripts that put no spaces between words, which are indexed sign by sign.
func standsAlone(r rune) bool {
	return r >= 0xe00 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}

// Words yields the folded words of a text. A word with a non-joiner is given in its parts and whole.
func Words(text string) iter.Seq[string] { return new(Splitter).Words(text) }

// Splitter reuses its memory, so the words of one text are valid only until it is given the next.
type Splitter struct{ folded []byte }

// Words is like the function of that name.
func (s *Splitter) Words(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		s.folded = appendFolded(s.folded[:0], text)
		text := unsafe.String(unsafe.SliceData(s.folded), len(s.folded))
		// A run is letters in a row. It is plain if it is one word.
		start, plain := 0, true
		for i := 0; i <= len(text); {
			for i < len(text) && text[i]-'a' < 26 {
				i++
			}
			r, size := ' ', 1
			if i < len(text) {
				r, size = utf8.DecodeRuneInString(text[i:])
			}
			if inWord(r) {
				plain = plain && r != nonJoiner && !standsAlone(r)
			} else if start < i && (plain && !yield(text[start:i]) || !plain && !split(text[start:i], yield)) {
				return
			} else {
				start, plain = i+size, true
			}
			i += size
		}
	}
}

func split(run string, yield func(string) bool) bool {
	start, joined := 0, false
	for i, r := range run {
		if r != nonJoiner && !standsAlone(r) {
			continue
		}
		end := i + utf8.RuneLen(r)
		if start < i && !yield(run[start:i]) || r != nonJoiner && !yield(run[i:end]) {
			return false
		}
		start, joined = end, joined || r == nonJoiner
	}
	if start < len(run) && !yield(run[start:]) {
		return false
	}
	whole := strings.ReplaceAll(run, string(nonJoiner), "")
	return !joined || whole == "" || yield(whole)
}
