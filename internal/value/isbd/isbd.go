// Package isbd takes off the punctuation that cataloguing rules put between the
// parts of a description, and keeps that which belongs to the words.
package isbd

import (
	_ "embed"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

//go:embed abbreviations.txt
var abbreviationList string

var abbreviations = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for line := range strings.Lines(abbreviationList) {
		if line[0] != '#' {
			for word := range strings.FieldsSeq(line) {
				words[word] = true
			}
		}
	}
	return words
})

// Trim removes from the end of a title, name or heading the marks that lead on
// to the next part, and a full stop unless it ends an initial, an abbreviation
// or an ellipsis.
func Trim(text string) string {
	text = TrimMarks(text)
	if rest, stop := strings.CutSuffix(text, "."); stop && !ownsStop(rest) {
		return TrimMarks(rest)
	}
	return text
}

// TrimMarks is Trim for sentences: it leaves a full stop.
func TrimMarks(text string) string {
	for {
		text = strings.TrimFunc(text, isBlank)
		last, size := utf8.DecodeLastRuneInString(text)
		rest := text[:len(text)-size]
		switch last {
		case ',', ':', ';', '=', '،', '؛', '，', '：', '；', '／', '．':
		case '/':
			if strings.Contains(rest[strings.LastIndexByte(rest, ' ')+1:], "://") {
				return text
			}
		case '+':
			if !strings.HasSuffix(rest, " ") {
				return text
			}
		case '-':
			var dash bool
			if rest, dash = strings.CutSuffix(text, "--"); !dash || rest != "" && '0' <= rest[len(rest)-1] && rest[len(rest)-1] <= '9' {
				return text // "1950-" and "19--" are dates
			}
		default:
			return text
		}
		text = rest
	}
}

// isBlank includes the marks of direction, which surround text in Hebrew and Arabic.
func isBlank(r rune) bool {
	return r == ' ' || (r < ' ' || r > '~') && (unicode.IsSpace(r) || r == '\u200e' || r == '\u200f' || '\u202a' <= r && r <= '\u202e')
}

// ownsStop reports whether a full stop after text is part of its last word.
func ownsStop(text string) bool {
	if strings.HasSuffix(text, "..") {
		return true
	}
	start, letters := len(text), 0
	var first, before rune
	for start > 0 {
		r, size := utf8.DecodeLastRuneInString(text[:start])
		if unicode.IsLetter(r) {
			first = r
			letters++
		} else if !unicode.IsMark(r) {
			before = r
			break
		}
		start -= size
	}
	switch {
	case letters == 0 || letters > len("facsims") || unicode.IsDigit(before) || before == '\'' || before == '’':
		return false
	case letters == 1:
		return unicode.IsUpper(first) || unicode.IsLower(first)
	case letters == 2 && (before == '.' || strings.ContainsAny(text[start:], "\u0361\ufe20")): // "Ph.D.", "I͡U."
		return true
	}
	return abbreviations()[strings.ToLower(text[start:])]
}

// Unbracket removes the square brackets around text that the cataloguer
// supplied, and one whose partner stands in another part of the description.
func Unbracket(text string) string {
	open, shut := strings.IndexByte(text, '['), strings.IndexByte(text, ']')
	switch {
	case open == 0 && shut == len(text)-1:
		return text[1:shut]
	case open >= 0 && shut < 0:
		return text[:open] + text[open+1:]
	case shut >= 0 && (open < 0 || shut < open):
		return text[:shut] + text[shut+1:]
	}
	return text
}

var nonFiling = strings.NewReplacer("\u0098", "", "\u009c", "", "\u0088", "", "\u0089", "")

// WithoutNonFiling removes the marks around words that sorting passes over, as in "<<The>> tide".
func WithoutNonFiling(text string) string {
	if strings.IndexByte(text, "\u0098"[0]) >= 0 {
		text = nonFiling.Replace(text)
	}
	if !strings.Contains(text, "<<") {
		return text
	}
	var out strings.Builder
	for {
		before, rest, _ := strings.Cut(text, "<<")
		word, after, closed := strings.Cut(rest, ">>")
		if !closed {
			return out.String() + text
		}
		out.WriteString(before)
		out.WriteString(word)
		text = after
	}
}

// unknowns start the phrases that stand in for a name.
var unknowns = []string{"publishernotidentified", "publisherunknown", "nopublisher", "verlagnichtermittelbar", "éditeurnonidentifié", "éditeurinconnu", "editornoidentificado", "sinenomine", "producernotidentified"}

// IsUnknown reports whether text only says that the publisher is not known, as "[s.n.]" does.
func IsUnknown(text string) bool {
	if len(text) > 40 {
		return false
	}
	letters := strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
	switch letters {
	case "", "unknown", "出版者不明", "出版者不詳":
		return true
	case "sn", "sl", "slsn", "np", "ov", "se", "би", "bi", "חמול", "ḥmol", "hmol":
		return strings.ContainsAny(text, `.[]"״`)
	}
	for _, phrase := range unknowns {
		if strings.HasPrefix(letters, phrase) {
			return true
		}
	}
	return false
}
