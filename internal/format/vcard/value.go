package vcard

import (
	"io"
	"mime/quotedprintable"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// decoded undoes the value's transfer encoding. Its escapes remain.
func (p property) decoded() string {
	if !p.quotedPrintable() {
		return p.value
	}
	raw, err := io.ReadAll(quotedprintable.NewReader(strings.NewReader(p.value)))
	if err != nil {
		return p.value
	}
	var charset encoding.Encoding = charmap.Windows1252
	_, label, _ := strings.Cut(p.params, "CHARSET=")
	label, _, _ = strings.Cut(label, ";")
	if named, err := htmlindex.Get(strings.Trim(label, `"`)); err == nil {
		charset = named
	} else if utf8.Valid(raw) {
		return string(raw)
	}
	text, err := charset.NewDecoder().Bytes(raw)
	if err != nil {
		return p.value
	}
	return string(text)
}

// components cuts a value at its semicolons and resolves its escapes.
func components(value string) []string {
	if !strings.Contains(value, `\`) {
		return strings.Split(value, ";")
	}
	var parts []string
	var part []byte
	for i := 0; i < len(value); i++ {
		switch c := value[i]; {
		case c == ';':
			parts, part = append(parts, string(part)), part[:0]
		case c != '\\' || i+1 == len(value):
			part = append(part, c)
		case value[i+1]|0x20 == 'n':
			part, i = append(part, ' '), i+1
		case strings.IndexByte(`\,;:`, value[i+1]) >= 0:
			part, i = append(part, value[i+1]), i+1
		default:
			part = append(part, c)
		}
	}
	return append(parts, string(part))
}

var contactDetail = sync.OnceValue(func() *regexp.Regexp {
	const (
		email = `(?:e-?mail\s*:\s*|mailto:)?[^\s<>()\[\],;:]+@[^\s<>()\[\],;]+\.[^\s<>()\[\],;]+`
		phone = `(?:\b(?:t[eé]l|phone|fax)[.:\s]+\+?|\+)[\d(][\d\s().-]{5,}\d`
	)
	return regexp.MustCompile(`(?i)[<(\[]?\s*(?:` + email + `|` + phone + `)\s*[>)\]]?`)
})

// asName returns text without contact details, or "" if no name is left.
func asName(text string) string {
	if strings.ContainsAny(text, "@0123456789") {
		if without := contactDetail().ReplaceAllString(text, " "); without != text {
			text = strings.Trim(strings.Join(strings.Fields(without), " "), ` ,;:-"`)
			if strings.HasPrefix(text, "(") && strings.IndexByte(text, ')') == len(text)-1 {
				text = text[1 : len(text)-1]
			}
		}
	}
	text = strings.TrimSpace(text)
	// Normetic has "NIL" written in a mandatory property that does not apply.
	if text == "NIL" || text == "null" || text == "None" || text == "undefined" || !strings.ContainsFunc(text, unicode.IsLetter) {
		return ""
	}
	return text
}
