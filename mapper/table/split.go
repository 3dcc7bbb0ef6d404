package table

import (
	"html"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/vocab"
)

// splitter divides a cell into its values.
type splitter struct {
	// separator always divides. It is "||" unless the user gave another.
	separator string
	// list is set if "|" and ";" divide as well.
	list bool
	// codes is set if they divide only what is free of spaces, such as two URLs.
	codes bool
}

func splitterFor(m meaning, separator string) splitter {
	element := m.field.Element
	list := element == vocab.Creator || element == vocab.Contributor || element == vocab.Subject ||
		element == vocab.Type || element == vocab.Language || m.educational
	switch separator = strings.ReplaceAll(separator, `\n`, "\n"); {
	case separator == "":
		return splitter{separator: "||", list: list, codes: element == vocab.Identifier && m.field.Property.IsZero()}
	case isProse(m.field) && strings.Trim(separator, ",;./ \n") == "":
		return splitter{separator: "||"}
	}
	return splitter{separator: separator}
}

// isProse reports whether a field's values have punctuation of their own.
func isProse(field vocab.Field) bool {
	return field.Element == vocab.Title || field.Element == vocab.Description || field.Element == vocab.Rights ||
		field.Element == vocab.Identifier && !field.Property.IsZero()
}

// cut returns the first value in text, trimmed, and the text after it.
func (s splitter) cut(text string) (value, rest string) {
	if s.list {
		if at := listSeparator(text); at >= 0 {
			return strings.TrimSpace(text[:at]), text[at+1:]
		}
		return strings.TrimSpace(text), ""
	}
	if s.codes {
		if at := codeSeparator(text); at >= 0 {
			return strings.TrimSpace(text[:at]), text[at+1:]
		}
	}
	value, rest, _ = strings.Cut(text, s.separator)
	return strings.TrimSpace(value), rest
}

// listSeparator finds the first "|" or ";". A semicolon does not count inside
// brackets, as in "Congress (3rd ; 1999)", or at the end of "&amp;".
func listSeparator(text string) int {
	const longestBracket = 200
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '|':
			return at
		case ';':
			if !endsEntity(text[:at]) {
				return at
			}
		case '(':
			inside := text[at+1 : min(len(text), at+longestBracket)]
			if end := strings.IndexAny(inside, "()|"); end >= 0 && inside[end] == ')' {
				at += end
			}
		}
	}
	return -1
}

func endsEntity(text string) bool {
	tail := text[max(0, len(text)-8):]
	at := strings.LastIndexByte(tail, '&')
	name := tail[at+1:]
	if at < 0 || len(name) < 2 {
		return false
	}
	return utf8.RuneCountInString(html.UnescapeString("&"+name+";")) == 1
}

// codeSeparator finds a "|", or a ";" before a space, after a first value
// without spaces. A DOI or a URL may hold a semicolon, but no space after it.
func codeSeparator(text string) int {
	at := strings.IndexAny(text, "|;")
	for at >= 0 && text[at] == ';' && !strings.HasPrefix(text[at+1:], " ") {
		next := strings.IndexAny(text[at+1:], "|;")
		if next < 0 {
			return -1
		}
		at += 1 + next
	}
	if at < 0 || strings.Contains(strings.TrimSpace(text[:at]), " ") && !strings.HasPrefix(text[at:], "||") {
		return -1
	}
	return at
}

// doubts reports whether a cell that was left whole looks like a list with commas.
func (s splitter) doubts(element vocab.Element, text string) bool {
	switch {
	case !s.list && !s.codes, strings.IndexByte(text, ',') < 0, strings.ContainsAny(text, "|;"):
		return false
	case s.codes:
		return strings.Contains(text, ", http")
	case element == vocab.Subject:
		return strings.Count(text, ",") >= 2 && !strings.ContainsAny(text, "0123456789(") && !strings.Contains(text, "--")
	}
	return element.Agent() && strings.Count(text, ",") >= 3 && !strings.ContainsAny(text, "0123456789")
}
