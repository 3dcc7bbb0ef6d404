package personal

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/vcard"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/markup"
)

// Gap shows where something stood in a text.
const Gap = "[…]"

var (
	card = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?is)BEGIN: ?VCARD.*?(?:END: ?VCARD|$)`) })
	// email also matches URLs and Handles, which may hold something that looks like an address.
	email = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(\w+://[^\s"<>]+|\b\d[\d.]{3,}/\S+)|(?:mailto:)?[\pL\d][\pL\d._%+'-]*(?:@| ?[(\[]at[)\]] ?)[\pL\d-]+(?:\.[\pL\d-]+)*\.(\pL{2,})` +
			`|[\pL\d][\pL\d._-]*_at_[\pL\d-]+(?:\.[\pL\d-]+)*\.([a-z]{2}|com|edu|org|net)\b`)
	})
	phone = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(?:^|[^\pL\d])(?:t[eé]l|t[eé]l[eé](?:phone|fon[oe]?|foon|fax)|phone|fax|mobile|тел|телефон)(?: ?(?:number|no|nr))?[.:\s]+(\+?\(?\d[\d\s()./-]{5,}\d)` +
			`|(?:^|[\s(:,;])(\+[1-9]\d{0,2}[\s(-]*\d[\d\s()/-]{5,}\d)`)
	})
	fileEndings = []string{"png", "jpg", "jpeg", "gif", "svg", "tif", "pdf", "csv", "txt", "xml", "wav", "zip", "html"}
)

// WithoutContacts returns text with a Gap for each e-mail address and telephone
// number, and with the name alone for each vCard. If HTML hides one, as in
// "ada&#64;example.org", it returns plain text, which the mapper would make of it too.
func WithoutContacts(text string) string {
	if len(text) < len("a@b.de") {
		return text
	}
	found := clues(text)
	text = withGaps(text, found)
	plain := text
	if found.html && markup.MayBeIn(text) {
		plain, _ = markup.Plain(markup.WithoutNonFiling(text))
		plain, _ = clean.Text(plain)
	}
	if found.digit {
		// Typography keeps a number on one line with these.
		plain = strings.ReplaceAll(strings.ReplaceAll(plain, "\u00a0", " "), "\u202f", " ")
	}
	if plain != text {
		if screened := withGaps(plain, clues(plain)); screened != plain {
			return screened
		}
	}
	return text
}

// showsContacts is for counting. To save time it looks behind HTML only where there is a numbered entity.
func showsContacts(text string) bool {
	if found := clues(text); !found.html || !strings.Contains(text, "&#") {
		return (found.card || found.at.end > 0 || found.number.end > 0) && withGaps(text, found) != text
	}
	return WithoutContacts(text) != text
}

func withGaps(text string, found signs) string {
	if found.card {
		text = card().ReplaceAllStringFunc(text, func(found string) string {
			var names []string
			for _, agent := range vcard.Agents(found) {
				names = append(names, agent.Name)
			}
			return strings.Join(names, "; ")
		})
		found = clues(text)
	}
	if found.at.end > 0 {
		text = replace(text, found.at.widened(text, len("(at) ")), email(), func(at []int) (int, int) {
			if at[2] >= 0 || at[4] >= 0 && slices.Contains(fileEndings, strings.ToLower(text[at[4]:at[5]])) {
				return 0, 0
			}
			return at[0], at[1]
		})
		found = clues(text)
	}
	if found.number.end == 0 {
		return text
	}
	if near := found.number.widened(text, 64); mayBeLabelled(text[near.start:near.end]) {
		text = replace(text, near, phone(), func(at []int) (int, int) { return max(at[2], at[4]), max(at[3], at[5]) })
	}
	return text
}

var labelStarts = text.NewPhrases("tel", "tél", "phone", "fax", "mobile", "тел")

// mayBeLabelled spares the pattern a text such as "published on 2020-05-17".
func mayBeLabelled(text string) bool {
	return strings.Contains(text, "+") || labelStarts.In(strings.ToLower(text))
}

// span is a part of a text. The patterns are too slow for the whole of an abstract.
type span struct{ start, end int }

func (s *span) add(start, end int) {
	if s.end == 0 {
		s.start = start
	}
	s.end = end
}

// widened takes in the words that a label, an address or a number may reach to.
func (s span) widened(text string, margin int) span {
	s.start = max(strings.LastIndexByte(text[:max(s.start-margin, 0)], ' '), 0)
	s.end = min(s.end+margin, len(text))
	word, _, _ := strings.Cut(text[s.end:], " ")
	return span{s.start, s.end + len(word)}
}

// signs are where a text may have an address's "@" and a telephone number, and whether it may have a vCard, HTML or any digit.
type signs struct {
	at, number        span
	card, html, digit bool
}

var clueStarts = text.NewByteSet(func(b byte) bool { return '0' <= b && b <= '9' || strings.IndexByte("@([:_&<", b) >= 0 })

// clues rules out most texts in one pass, since every value of a run comes here.
func clues(text string) (found signs) {
	const fewestDigits = 7
	digits, start := 0, 0
	for i := 0; i < len(text); i++ {
		if digits == 0 {
			if i = clueStarts.Next(text, i); i == len(text) {
				break
			}
		}
		switch c := text[i]; {
		case '0' <= c && c <= '9':
			if digits++; digits == 1 {
				start, found.digit = i, true
			} else if digits == fewestDigits && mayPrecedeNumber(text[:start]) || digits >= fewestDigits && found.number.end > 0 {
				found.number.add(start, i)
			}
		case c == '@' || c == '_' && strings.HasPrefix(text[i:], "_at_"):
			found.at.add(i, i+1)
			digits = 0
		case c == '(' || c == '[':
			if len(text) > i+3 && text[i+1]|0x20 == 'a' && text[i+2]|0x20 == 't' && (text[i+3] == ')' || text[i+3] == ']') {
				found.at.add(i, i+1)
			}
		case c == '&' || c == '<':
			found.html = true
		case c == ':':
			digits, found.card = 0, found.card || i >= len("BEGIN") && text[i-1]|0x20 == 'n' && strings.EqualFold(text[i-len("BEGIN"):i], "BEGIN")
		case c >= 'A' || c == '+' || c == ',' || c == ';':
			digits = 0
		}
	}
	return found
}

// mayPrecedeNumber tells a telephone number from a date or an ISBN, by the end of the text before it.
func mayPrecedeNumber(before string) bool {
	for before != "" && afterLabel.Has(before[len(before)-1]) {
		before = before[:len(before)-1]
	}
	var buffer [2]byte
	switch end := text.LowerInto(buffer[:0], before[max(0, len(before)-2):]); string(end) {
	case "el", "ne", "on", "no", "ax", "le", "er", "nr", "л", "Л", "н", "Н":
		return true
	case "él"[1:], "Él"[1:]:
		return strings.EqualFold(before[max(0, len(before)-len("él")):], "él")
	}
	return strings.HasSuffix(before, "+")
}

var afterLabel = text.AnyOf(" \t\n.:(")

// replace puts a Gap for the part of each match that choose returns, unless that is empty.
func replace(text string, within span, pattern *regexp.Regexp, choose func(match []int) (start, end int)) string {
	var out strings.Builder
	done := 0
	for _, match := range pattern.FindAllStringSubmatchIndex(text[within.start:within.end], -1) {
		for i := range match {
			if match[i] >= 0 {
				match[i] += within.start
			}
		}
		if start, end := choose(match); start < end {
			out.WriteString(text[done:start])
			out.WriteString(Gap)
			done = end
		}
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

var closedGaps = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)[<(\[]?\s*(?:\b(?:e-?mail|t[eé]l|telephone|phone|fax)[.:\s]*)?\[…\][\s,;]*[>)\]]?`)
})

// CloseGaps returns a name without its Gaps, and without the brackets and labels around them.
func CloseGaps(name string) string {
	return strings.Trim(strings.Join(strings.Fields(closedGaps().ReplaceAllString(name, " ")), " "), " ,;:")
}
