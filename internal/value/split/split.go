// Package split divides a table's cell or an XML element that holds several values.
package split

import (
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lodpress/lodpress/vocab"
)

// Rule says where text is divided. The zero Rule divides nothing.
type Rule struct {
	// separator always divides.
	separator string
	shape     shape
}

// shape is what else divides, given what the values look like.
type shape uint8

const (
	anyText     shape = iota // nothing
	terms                    // ";" and "|"
	semicolons               // ";"
	phrases                  // "|", since a place or a publisher may have a semicolon of its own
	dates                    // "|", and ";" after digits
	codes                    // "|" and "; " after a value without spaces
	bookNumbers              // the same, and spaces and commas between whole numbers
)

// ForCell returns the Rule for a column. Scheme is the kind of identifier
// that it holds, and separator the user's choice; both may be empty.
func ForCell(field vocab.Field, scheme, separator string) Rule {
	if separator != "" {
		return chosen(field, separator, Rule{separator: "||"})
	}
	switch e := field.Element; {
	case isProse(field):
	case e == vocab.Creator, e == vocab.Contributor, e == vocab.Subject, e == vocab.Type, e == vocab.Language:
		return Rule{"||", terms}
	case e == vocab.Publisher, e == vocab.Coverage:
		return Rule{"||", phrases}
	case e == vocab.Date:
		return Rule{"||", dates}
	case scheme == "ISBN", scheme == "ISSN":
		return Rule{"||", bookNumbers}
	case e == vocab.Identifier:
		return Rule{"||", codes}
	}
	return Rule{separator: "||"}
}

// chosen returns the Rule for the user's separator, or otherwise if that is
// mere punctuation and the field is prose.
func chosen(field vocab.Field, separator string, otherwise Rule) Rule {
	separator = strings.ReplaceAll(separator, `\n`, "\n")
	if isProse(field) && strings.Trim(separator, ",;./ \n") == "" {
		return otherwise
	}
	return Rule{separator: separator}
}

// isProse reports whether a field's values have punctuation of their own.
func isProse(field vocab.Field) bool {
	return field.Element == vocab.Title || field.Element == vocab.Description || field.Element == vocab.Rights ||
		field.Element == vocab.Identifier && !field.Property.IsZero()
}

var betweenStrings = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`['"], ?['"]`) })

// Unbracket rewrites ['tides', 'moon'], as a program prints a list, so that the Rule divides it.
func (r Rule) Unbracket(text string) string {
	const shortest = len(`['a']`)
	if r.shape == anyText || len(text) < shortest || text[0] != '[' || strings.Contains(text, `\`) {
		return text
	}
	if opening, closing := text[:2], text[len(text)-2:]; opening != `['` && opening != `["` || closing != `']` && closing != `"]` {
		return text
	}
	return betweenStrings().ReplaceAllString(text[2:len(text)-2], "||")
}

// Cut returns the first value in text, trimmed, and the text after it.
func (r Rule) Cut(text string) (value, rest string) {
	at := -1
	switch r.shape {
	case anyText:
		if r.separator != "" {
			text, rest, _ = strings.Cut(text, r.separator)
		}
		return strings.TrimSpace(text), rest
	case terms, semicolons:
		at = termEnd(text, r.shape == terms)
	case phrases:
		at = strings.IndexByte(text, '|')
	case dates:
		at = dateEnd(text)
	case codes:
		at = codeEnd(text)
	case bookNumbers:
		if at = numberEnd(text); at < 0 {
			at = codeEnd(text)
		}
	}
	if at < 0 {
		return strings.TrimSpace(text), ""
	}
	return strings.TrimSpace(text[:at]), text[at+1:]
}

// termEnd finds the first ";", or "|" if bars count. A semicolon does not count
// inside brackets, as in "Congress (3rd ; 1999)", or at the end of "&amp;".
func termEnd(text string, bars bool) int {
	const maxBracketLength = 200
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '|':
			if bars {
				return at
			}
		case ';':
			if !endsEntity(text[:at]) {
				return at
			}
		case '(':
			inside := text[at+1 : min(len(text), at+maxBracketLength)]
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

// dateEnd divides "1881; 1882", but not "start=1881; end=1882" or "1881; reprinted 1920".
func dateEnd(text string) int {
	at := strings.IndexAny(text, "|;")
	if at < 0 || text[at] == '|' {
		return at
	}
	next := strings.TrimLeft(text[at+1:], " ")
	if strings.Trim(text[:at], "0123456789-/. ") == "" && (next == "" || isDigit(next[0])) {
		return at
	}
	return strings.IndexByte(text, '|')
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// codeEnd finds a "|", or a ";" before a space, after a first value
// without spaces. A DOI or a URL may hold a semicolon, but no space after it.
func codeEnd(text string) int {
	at := strings.IndexAny(text, "|;")
	for at >= 0 && text[at] == ';' && !strings.HasPrefix(text[at+1:], " ") {
		next := strings.IndexAny(text[at+1:], "|;")
		if next < 0 {
			return -1
		}
		at += 1 + next
	}
	if at >= 0 && strings.Contains(strings.TrimSpace(text[:at]), " ") {
		return strings.Index(text, "||")
	}
	return at
}

// numberEnd finds the end of a whole ISBN or ISSN that another follows.
func numberEnd(text string) int {
	const shortest = len("12345678")
	start := len(text) - len(strings.TrimLeft(text, " "))
	after := strings.TrimLeft(text[start:], "0123456789-Xx")
	next := strings.TrimLeft(after, ",; ")
	at := len(text) - len(after)
	if at-start < shortest || len(next) == len(after) || len(next) < shortest || strings.Trim(next[:shortest], "0123456789-Xx") != "" {
		return -1
	}
	return at
}

// Doubt returns the mark that seems to divide text although the Rule does not, or "".
func (r Rule) Doubt(element vocab.Element, text string) string {
	switch {
	case r.shape == phrases && hasPhrases(text):
		return ";"
	case r.shape == terms && strings.IndexByte(text, '\n') >= 0 && !strings.ContainsAny(text, "|;") && strings.Contains(strings.TrimSpace(text), "\n"):
		return "\n"
	case r.shape == anyText, r.shape == phrases, strings.IndexByte(text, ',') < 0, strings.ContainsAny(text, "|;"):
	case r.shape == codes && strings.Contains(text, ", http"), hasCommaList(element, text):
		return ","
	}
	return ""
}

// hasPhrases passes over DCMI's notation for points, boxes and periods: "east=4; north=52".
func hasPhrases(text string) bool {
	return strings.IndexByte(text, ';') >= 0 && strings.IndexByte(text, '=') < 0 && termEnd(text, false) >= 0
}

// hasCommaList tells "tides, moon, sea" from a heading or a name with commas of its own.
func hasCommaList(element vocab.Element, text string) bool {
	if element == vocab.Subject {
		return strings.Count(text, ",") >= 2 && !strings.ContainsAny(text, "0123456789(") &&
			!strings.Contains(text, "--") && !strings.Contains(text, ", and ")
	}
	return element.Agent() && strings.Count(text, ",") >= 3 && !strings.ContainsAny(text, "0123456789")
}
