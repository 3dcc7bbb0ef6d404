package report

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/lodpress/lodpress/internal/base/text"
)

// percent never rounds "a few" to none or "nearly all" to all.
func percent(part, whole int) string {
	if part == 0 || whole == 0 {
		return "0%"
	}
	rounded := int(100*float64(part)/float64(whole) + 0.5)
	switch {
	case rounded == 0:
		return "<1%"
	case rounded == 100 && part < whole:
		return ">99%"
	}
	return strconv.Itoa(rounded) + "%"
}

// oneLine makes running text, such as a message, a single harmless line.
// Spaces within a line are kept, since they may be what is wrong with a value.
func oneLine(value string) string {
	lines := strings.FieldsFunc(value, func(r rune) bool { return r == '\n' || r == '\r' || r == '\t' })
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return text.Visible(strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), " "))
}

// columns estimates how wide a terminal draws the text.
func columns(text string) int {
	n := 0
	for _, r := range text {
		n += runeColumns(r)
	}
	return n
}

func runeColumns(r rune) int {
	if r <= unicode.MaxASCII {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// clip cuts the text to a number of columns, and ends it with "…" if it did.
func clip(text string, limit int) string {
	used, cut := 0, 0
	for at, r := range text {
		if used < limit {
			cut = at
		}
		// The second test stops an endless run of combining marks.
		if used += runeColumns(r); used > limit || at > 16*limit {
			return strings.TrimRight(text[:cut], " ") + "…"
		}
	}
	return text
}

// excerpt is clip, but leaves out the start of the text where that is needed to
// show the byte at the given offset.
func excerpt(text string, offset, limit int) string {
	if offset <= 0 || columns(text) <= limit || columns(text[:offset]) <= limit/2 {
		return clip(text, limit)
	}
	before := []rune(text[:offset])
	return clip("…"+string(before[max(0, len(before)-limit/4):])+text[offset:], limit)
}

// wrap breaks a line between words. A limit of 0 or less leaves it whole.
func wrap(text string, limit int) []string {
	if limit <= 0 || columns(text) <= limit {
		return []string{text}
	}
	var lines []string
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		switch {
		case line == "":
			line = word
		case columns(line)+1+columns(word) > limit:
			lines, line = append(lines, line), word
		default:
			line += " " + word
		}
	}
	return append(lines, line)
}

func padRight(text string, to int) string {
	return text + strings.Repeat(" ", max(0, to-columns(text)))
}
func padLeft(text string, to int) string { return strings.Repeat(" ", max(0, to-columns(text))) + text }
