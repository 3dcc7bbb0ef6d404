package search

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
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
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(text)
	}
	var out strings.Builder
	out.Grow(len(text))
	for _, r := range norm.NFKD.String(text) {
		if r = unicode.ToLower(r); r < utf8.RuneSelf {
			out.WriteByte(byte(r))
		} else if other, ok := Spellings[r]; ok {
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
	return r == nonJoiner || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

// standsAlone is true for the scripts that put no spaces between words, which are indexed sign by sign.
func standsAlone(r rune) bool {
	return r >= 0xe00 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}

// Words yields the folded words of a text. A word with a non-joiner is given in its parts and whole.
func Words(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for run := range strings.FieldsFuncSeq(Fold(text), func(r rune) bool { return !inWord(r) }) {
			start, joined := 0, false
			for i, r := range run {
				if r != nonJoiner && !standsAlone(r) {
					continue
				}
				end := i + utf8.RuneLen(r)
				if start < i && !yield(run[start:i]) || r != nonJoiner && !yield(run[i:end]) {
					return
				}
				start, joined = end, joined || r == nonJoiner
			}
			if start < len(run) && !yield(run[start:]) {
				return
			}
			if whole := strings.ReplaceAll(run, string(nonJoiner), ""); joined && whole != "" && !yield(whole) {
				return
			}
		}
	}
}
