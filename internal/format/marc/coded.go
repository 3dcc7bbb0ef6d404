package marc

import (
	"cmp"
	_ "embed"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

//go:embed codes.tsv
var codeTable string

var meanings = sync.OnceValue(func() map[string]map[string]string {
	lists := map[string]map[string]string{"type": {}, "language": {}}
	for _, row := range rowsOf(codeTable) {
		lists[row[0]][row[1]] = row[2]
	}
	return lists
})

// part returns positions of field 008, or "" if it is too short to have them.
func (c *conversion) part(from, to int) string {
	if to > len(c.fixed.data) {
		return ""
	}
	return c.fixed.data[from:to]
}

func (c *conversion) resourceType() {
	types, kind, leader := meanings()["type"], string(rune(codeAt(c.leader, 6))), &field{}
	detail := c.part(33, 34)
	if kind == "m" {
		detail = c.part(26, 27)
	}
	c.add(leader, vocab.Field{Element: vocab.Type}, mapper.Value{Text: cmp.Or(types[kind+detail], types[kind])})
	if codeAt(c.leader, 7) == 'c' {
		c.add(leader, vocab.Field{Element: vocab.Type}, mapper.Value{Text: "Collection"})
	}
}

func (c *conversion) fixedLanguage() {
	if code := c.part(35, 38); isLanguageCode(code) {
		c.addLanguage(&c.fixed, code)
	}
}

func isLanguageCode(code string) bool {
	return code != "" && len(code)%3 == 0 && strings.Trim(code, "abcdefghijklmnopqrstuvwxyz") == ""
}

// language divides codes that older records run together: "engfre".
func (c *conversion) language(f *field, r *row) {
	for code, text := range f.subfields() {
		switch codes := strings.ToLower(isbd.Trim(text)); {
		case r.subfields[code] == 0, strings.Trim(text, "|# ") == "":
		case f.indicators[1] == '7' || !isLanguageCode(codes) || text != strings.ToLower(text) && len(codes) > 3:
			c.add(f, r.field, mapper.Value{Text: text})
		default:
			for ; codes != ""; codes = codes[3:] {
				c.addLanguage(f, codes[:3])
			}
		}
	}
}

func (c *conversion) addLanguage(f *field, code string) {
	if code != "und" && code != "zxx" && code != "xxx" {
		c.add(f, vocab.Field{Element: vocab.Language}, mapper.Value{Text: cmp.Or(meanings()["language"][code], code)})
	}
}

func isYear(text string) bool { return len(text) == 4 && number(text) > 0 && text != "9999" }

// fixedDates reads the dates of field 008, which are Gregorian whatever the title page has.
func (c *conversion) fixedDates() {
	first, second, to := c.part(7, 11), c.part(11, 15), issued
	if !isYear(first) {
		return
	}
	if strings.IndexByte("dftp", codeAt(c.leader, 6)) >= 0 && c.find("502").tag == "" || codeAt(c.leader, 7) == 'c' {
		to = created // manuscripts and collections were never issued
	}
	date := first
	switch c.fixed.data[6] {
	case 'q', 'b', 'n':
		return
	case 'r':
		if isYear(second) && c.find("533").tag != "" {
			date = second // the record, with its publisher, is of the original, and only a note of the microform
		}
	case 'e':
		if len(second) == 4 && number(second[:2]) > 0 {
			if date += "-" + second[:2]; number(second[2:]) > 0 {
				date += "-" + second[2:]
			}
		}
	case 't':
		if isYear(second) && !c.hasCopyrightDate() {
			c.add(&c.fixed, copyrightDate, mapper.Value{Text: second})
		}
	case 'm', 'i', 'k', 'c', 'd':
		if second == "9999" {
			date += "/.."
		} else if isYear(second) && second > first {
			date += "/" + second
		}
	}
	c.add(&c.fixed, to, mapper.Value{Text: date})
	c.dated = true
}

func (c *conversion) hasCopyrightDate() bool {
	for i := range c.fields {
		if f := &c.fields[i]; f.tag == "264" && f.indicators[1] == '4' {
			return true
		}
	}
	return false
}

// date reads $c. What is not plainly a year keeps the cataloguer's words: "[19--]", "[1999?]".
func (c *conversion) date(f *field, r *row) {
	text := isbd.Trim(f.first("c"))
	if c.twin || c.dated && r.field != copyrightDate || !strings.ContainsAny(text, "0123456789") {
		return
	}
	year := strings.TrimLeft(strings.TrimRight(text, "]. "), "[cCpP©℗ ")
	for _, word := range [...]string{"opyright", "op."} {
		year = strings.TrimLeft(strings.TrimPrefix(year, word), "© ")
	}
	// A year that lies far ahead is of another calendar.
	if isYear(year) && year < "2200" && (c.part(6, 7) != "q" || r.field == copyrightDate) {
		text = year
	} else if !strings.HasPrefix(text, "[") || !strings.HasSuffix(text, "]") {
		text = isbd.Unbracket(text)
	}
	c.add(f, r.field, mapper.Value{Text: text})
}
