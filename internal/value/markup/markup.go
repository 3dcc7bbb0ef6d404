// Package markup finds HTML and non-filing marks in what should be plain text.
// Angle brackets are taken for tags only where they can be nothing else.
package markup

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/memo"
	"github.com/lodpress/lodpress/internal/base/text"
)

// Plain returns text without its tags and entities, however often they were
// escaped, and the targets of its links. White space is left to the caller.
func Plain(text string) (plain string, links []string) {
	const maxEscapings = 5
	stripped := false
	for range maxEscapings {
		before := text
		// Tags that were escaped inside HTML are its content, unless they wrap all of it.
		if strings.IndexByte(text, '<') >= 0 && (!stripped || strings.HasPrefix(strings.TrimSpace(text), "<p>")) {
			text = withoutTags(text, &links)
			stripped = stripped || text != before
		}
		if text = unescape(text); text == before {
			break
		}
	}
	return text, links
}

var characterOf = memo.Of(func(entity string) (string, bool) {
	char := html.UnescapeString(entity)
	// A longer result is that of a prefix, as of "&not" in "&notes;".
	return char, utf8.RuneCountInString(char) == 1 && char != "\ufffd"
})

var endsEntity = text.AnyOf("; &")

// unescape reads only entities that end in a semicolon, so "?a=1&copy=2" stays.
func unescape(text string) string {
	const maxEntity = 34
	var out strings.Builder
	done := 0
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], '&')
		if next < 0 {
			break
		}
		at += next
		near := text[:min(len(text), at+maxEntity)]
		end := endsEntity.Next(near, at+1)
		if end == len(near) || text[end] != ';' {
			continue
		}
		entity := text[at : end+1]
		if char, known := characterOf(entity); known {
			out.Grow(len(text) - done)
			out.WriteString(text[done:at])
			out.WriteString(char)
			done = at + len(entity)
		}
	}
	if done == 0 {
		return text
	}
	out.WriteString(text[done:])
	return out.String()
}

var (
	blocks = text.NewWords(`p br hr div li ul ol dl dt dd h1 h2 h3 h4 h5 h6 table thead tbody tfoot tr td th caption blockquote pre center
		section article header footer figure figcaption address html head body title sec abstract list list-item break main nav aside details summary form`)
	inlines = text.NewWords(`a b i u s em strong span font sub sup inf small big tt code cite q abbr acronym mark ins del strike var kbd samp dfn
		img wbr nobr bdi time meta link col colgroup iframe script style italic bold underline sc scp ext-link uri inline-formula tex-math
		math mi mn mo mrow msub msup msubsup mtext mfrac video audio source object embed param label input button`)
	emphases = []string{"i", "b", "em", "strong"}

	tagPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^<(/?)((?:[A-Za-z][\w]*:)?[A-Za-z][\w-]*)((?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)*)\s*(/?)>`)
	})
	// cutTagPattern has the same groups, for a tag in which the text was cut short.
	cutTagPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^<()([A-Za-z]\w*)(\s+[\w-]+="[^<>]*)()$`) })
	hrefPattern   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)href\s*=\s*["']?\s*([^\s"']+)`) })
)

// tag is what looks like one. A comment has no name.
type tag struct {
	start, end       int
	name, attributes string
	// outer is the open tag of the same name before it, counted from 1.
	outer         int
	closes, empty bool
	// sure is set if it cannot be mathematics or a mention of the element.
	sure bool
}

// findTags appends to tags.
func findTags(tags []tag, text string) []tag {
	const maxTag = 4096
	// open has, by name, the last tag that is not closed, counted from 1.
	open := map[string]int{}
	for at := 0; ; at++ {
		next := strings.IndexByte(text[at:], '<')
		if next < 0 {
			return tags
		}
		at += next
		rest := text[at:min(len(text), at+maxTag)]
		if size := commentSize(rest); size > 0 {
			tags = append(tags, tag{start: at, end: at + size})
			at += size - 1
			continue
		}
		if len(rest) < len("<p>") || rest[1] != '/' && rest[1] < 'A' {
			continue // as in "p < 0.01", which is common
		}
		match, found := matchTag(rest)
		if !found && at+len(rest) == len(text) {
			found = copy(match[:], cutTagPattern().FindStringSubmatch(rest)) > 0
		}
		if !found {
			continue
		}
		prefix, name, prefixed := strings.Cut(strings.ToLower(match[2]), ":")
		if !prefixed {
			name = prefix
		}
		t := tag{start: at, end: at + len(match[0]), name: name, attributes: match[3], closes: match[1] != "", empty: match[4] != ""}
		known := blocks[name] || inlines[name]
		if prefixed {
			known = slices.Contains([]string{"jats", "mml", "o", "w", "st1", "xhtml", "html"}, prefix)
		}
		if !known || t.attributes != "" && !strings.Contains(t.attributes, "=") || isMentioned(text[:at], text[t.end:]) {
			continue
		}
		if last := open[name]; !t.closes {
			t.outer, open[name] = last, len(tags)+1
		} else if last > 0 {
			tags[last-1].sure, open[name] = true, tags[last-1].outer
		}
		t.sure = t.closes || t.empty || strings.ContainsAny(t.attributes, `"'/`) || name == "br" || name == "hr" ||
			at == 0 && slices.Contains(emphases, name) && !strings.HasPrefix(text[t.end:]+" ", " ") ||
			match[2] == "p" || name == "p" && (at == 0 || strings.ContainsAny(text[at-1:at], ". >"))
		tags = append(tags, t)
		at = t.end - 1
	}
}

// commentSize returns the length of the comment, or the instruction of Word's, that text starts with.
func commentSize(text string) int {
	for _, marks := range [...][2]string{{"<!--", "-->"}, {"<?xml:namespace", ">"}} {
		if strings.HasPrefix(text, marks[0]) {
			if end := strings.Index(text, marks[1]); end >= 0 {
				return end + len(marks[1])
			}
		}
	}
	return 0
}

// standsAsWord reports whether a tag has a word on each side, as in "how to close </div> properly".
func (t tag) standsAsWord(text string) bool {
	before, spaced := strings.CutSuffix(text[:t.start], " ")
	after, followed := strings.CutPrefix(text[t.end:], " ")
	last, _ := utf8.DecodeLastRuneInString(before)
	first, _ := utf8.DecodeRuneInString(after)
	return spaced && followed && unicode.IsLetter(last) && unicode.IsLower(first) && t.name != "br" && t.name != "img"
}

// matchTag returns the parts of tagPattern, and does without it for a tag that is written in the usual way.
func matchTag(text string) (parts [5]string, found bool) {
	name := strings.TrimPrefix(text[1:], "/")
	attributes := name[notInName.Next(name, 0):]
	after := attributes
	for strings.HasPrefix(after, " ") {
		end := notInName.Next(after, 1)
		value, quoted := strings.CutPrefix(after[end:], `="`)
		_, next, closed := strings.Cut(value, `"`)
		if end == 1 || !quoted || !closed {
			break
		}
		after = next
	}
	if len(attributes) < len(name) && name[0] >= 'a' && strings.HasPrefix(after, ">") {
		return [5]string{text[:len(text)-len(after)+1], text[1 : len(text)-len(name)], name[:len(name)-len(attributes)], attributes[:len(attributes)-len(after)]}, true
	}
	if end := strings.IndexAny(text, `>"'`); end >= 0 && text[end] == '>' {
		text = text[:end+1] // the pattern takes time for all that it is given
	}
	found = copy(parts[:], tagPattern().FindStringSubmatch(text)) > 0
	return parts, found
}

var notInName = text.NewByteSet(func(b byte) bool { return (b < 'a' || b > 'z') && (b < '0' || b > '9') && b != '-' })

// isMentioned knows "the <br> element" and "la balise <p>".
func isMentioned(before, after string) bool {
	const near = 12
	if after != "" && after[0] != ' ' && after[0] != '-' {
		return false
	}
	before, after = before[max(0, len(before)-near):], after[:min(len(after), near)]
	if before != "" && !strings.HasSuffix(before, " ") {
		return false
	}
	before, after = strings.ToLower(before), strings.ToLower(after)
	for _, word := range [...]string{"element", "tag", "élément", "balise", "etiqueta", "elemento"} {
		rest, follows := strings.CutPrefix(strings.TrimLeft(after, " -"), word)
		rest = strings.TrimPrefix(rest, "s")
		follows = follows && (after[0] == ' ' || after[0] == '-') && (rest == "" || strings.ContainsAny(rest[:1], " .,:;)?"))
		if follows && (before == "" || strings.HasSuffix(before, " ")) || strings.HasSuffix(before, word+" ") && strings.HasPrefix(after+" ", " ") {
			return true
		}
	}
	return false
}

func withoutTags(text string, links *[]string) string {
	if inner, found := strings.CutPrefix(text, "<![CDATA["); found && strings.HasSuffix(inner, "]]>") {
		text = strings.TrimSuffix(inner, "]]>")
	}
	tags := findTags(make([]tag, 0, 32), text)
	if !slices.ContainsFunc(tags, func(t tag) bool { return t.sure }) || len(tags) == 1 && tags[0].standsAsWord(text) {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	var maths formula
	done := 0
	for i, t := range tags {
		// In HTML, a tag may lack its end because the text was cut short. One between spaces is spoken of.
		if t.start < done || !t.sure && t.name != "" && t.name != "li" && strings.HasSuffix(text[:t.start], " ") && strings.HasPrefix(text[t.end:], " ") {
			continue
		}
		out.WriteString(text[done:t.start])
		out.WriteString(maths.signBefore(t))
		done = t.end
		closed := !t.closes && i+1 < len(tags) && tags[i+1].closes && tags[i+1].name == t.name
		switch {
		case blocks[t.name]:
			out.WriteByte(' ')
		case closed && (t.name == "script" || t.name == "style"):
			if t.name == "script" && t.start == 0 && tags[i+1].end == len(text) {
				return text // it is all that the value says
			}
			done = tags[i+1].end
		case closed && t.name == "sup":
			out.WriteString(raised(unescape(text[t.end:tags[i+1].start])))
			done = tags[i+1].end
		case t.name == "a" || t.name == "ext-link":
			if href := hrefIn(t.attributes); href != "" {
				*links = append(*links, unescape(href))
			}
		}
	}
	out.WriteString(text[done:])
	return out.String()
}

func hrefIn(attributes string) string {
	if rest, usual := strings.CutPrefix(attributes, ` href="`); usual {
		if end := endsHref.Next(rest, 0); end > 0 {
			return rest[:end]
		}
	}
	if match := hrefPattern().FindStringSubmatch(attributes); match != nil {
		return match[1]
	}
	return ""
}

var endsHref = text.AnyOf(" \t\n\f\r\"'")

var superscripts = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹",
	"+", "⁺", "-", "⁻", "−", "⁻", "–", "⁻")

// raised keeps 10<sup>3</sup> from becoming 103.
func raised(text string) string {
	if strings.Trim(text, "0123456789+-−–., ") != "" {
		return text
	}
	return superscripts.Replace(text)
}
