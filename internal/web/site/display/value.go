// Package display turns the statements of a page into what people read: rows
// of labelled values, with the nodes that hang from the subject as a tree.
package display

import (
	"html"
	"html/template"
	"net/url"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Value is a piece of text, perhaps a link, perhaps with a tree below it.
type Value struct {
	Text string
	// Lang is the language of Text, or "" if that is not known.
	Lang string
	// Href is empty, relative, or an http or https URL.
	Href string
	// Note says what kind of identifier Href is, such as ORCID.
	Note string
	// Outside is the web address of what Text names, if Href leads within the site instead.
	Outside string
	// ID is the fragment of the node's IRI, if it is part of the page.
	ID     string
	Fields []Field

	// identity is the same for values that say the same thing.
	identity string
	// folded is set for a tree that starts closed, however small it is.
	folded bool
	// more is the word that opens a tree.
	more string
}

// Field is a row: a property and its values.
type Field struct {
	Label Value
	// IRI is the property's.
	IRI    string
	Values []Value
}

// English returns text that is never translated as a Value. For the site's own words, see Namer.Say.
func English(text string) Value { return Value{Text: text, Lang: "en"} }

// Dir is "rtl" if the text starts in a script that runs from right to left, else "ltr".
func (v Value) Dir() string {
	for _, r := range v.Text {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.R, bidi.AL:
			return "rtl"
		case bidi.L:
			return "ltr"
		}
	}
	return "ltr"
}

// IsAddress reports whether the text is only a URL.
func (v Value) IsAddress() bool { return WebAddress(v.Text) != "" }

// Plain returns the value without its link, its anchor and its tree.
func (v Value) Plain() Value { return Value{Text: v.Text, Lang: v.Lang} }

// Clip returns the plain value, cut at a word if it has more than so many characters.
func (v Value) Clip(characters int) Value {
	text := v.Text
	for i := range text {
		if characters--; characters < 0 {
			if space := strings.LastIndexByte(text[:i], ' '); space > i/2 {
				i = space
			}
			text = strings.TrimRight(text[:i], " ,.;:") + "…"
			break
		}
	}
	return Value{Text: text, Lang: v.Lang}
}

// HTML returns the value as markup, without its tree. Values are written here
// and not in a template because a large site has millions of them.
func (v Value) HTML() template.HTML {
	var out strings.Builder
	out.Grow(len(v.Text) + len(v.Text)/16 + len(v.Href) + 48)
	v.write(&out)
	return template.HTML(out.String())
}

var special = text.AnyOf(`<>&'"`)

// escape is html.EscapeString, which is slow to find that there is nothing to do.
func escape(s string) string {
	if special.In(s) {
		return html.EscapeString(s)
	}
	return s
}

func attribute(out *strings.Builder, name, value string) {
	out.WriteString(name)
	out.WriteString(`="`)
	out.WriteString(escape(value))
	out.WriteByte('"')
}

func (v *Value) write(out *strings.Builder) {
	if v.Href != "" {
		if attribute(out, "<a href", v.Href); strings.Contains(v.Href, "/?") && v.Href[0] == '.' {
			out.WriteString(` rel="nofollow"`) // a search
		}
		out.WriteByte('>')
	}
	if attribute(out, "<bdi lang", v.Lang); v.ID != "" {
		attribute(out, " id", v.ID)
	}
	out.WriteByte('>')
	out.WriteString(escape(v.Text))
	out.WriteString("</bdi>")
	if v.Href != "" {
		out.WriteString("</a>")
	}
	if v.Outside != "" {
		attribute(out, ` <a class="note" href`, v.Outside)
		out.WriteString(">" + escape(authorityOf(v.Outside)) + "</a>")
	}
	if v.Note != "" {
		out.WriteString(` <small class="note">` + escape(v.Note) + "</small>")
	}
}

// Values are the values of one property.
type Values []Value

// HTML returns the values one after another, each in a span.
func (values Values) HTML() template.HTML { return values.join("<span>", "</span>") }

// Items returns the values as the items of a list.
func (values Values) Items() template.HTML { return values.join("<li>", "</li>") }

func (values Values) join(before, after string) template.HTML {
	var out strings.Builder
	out.Grow(128 * len(values))
	for i := range values {
		out.WriteString(before)
		values[i].write(&out)
		out.WriteString(after)
	}
	return template.HTML(out.String())
}

// Fields are the rows of one subject.
type Fields []Field

// HTML returns a description list, in which a value with a tree can be folded.
func (fields Fields) HTML() template.HTML {
	// In a large tree only the top levels start open.
	const large, topLevels = 150, 1
	openLevels := deepest
	if fields.size() > large {
		openLevels = topLevels
	}
	var out strings.Builder
	out.Grow(256 * len(fields))
	fields.write(&out, openLevels)
	return template.HTML(out.String())
}

func (fields Fields) size() int {
	n := 0
	for _, field := range fields {
		for _, value := range field.Values {
			n += 1 + Fields(value.Fields).size()
		}
	}
	return n
}

func (fields Fields) write(out *strings.Builder, openLevels int) {
	out.WriteString(`<dl class="fields">`)
	for i := range fields {
		field := &fields[i]
		branches := true
		for _, value := range field.Values {
			branches = branches && len(value.Fields) > 0 && value.Text == ""
		}
		if branches {
			out.WriteString("\n<div class=\"branch\">")
		} else {
			out.WriteString("\n<div>")
		}
		attribute(out, "<dt title", field.IRI)
		out.WriteByte('>')
		if branches {
			out.WriteString(escape(field.Label.Text))
		} else {
			field.Label.write(out)
		}
		out.WriteString("</dt>")
		for j := range field.Values {
			out.WriteString("<dd>")
			field.Values[j].writeWithTree(out, field.Label, openLevels)
			out.WriteString("</dd>")
		}
		out.WriteString("</div>")
	}
	out.WriteString("</dl>")
}

func (v *Value) writeWithTree(out *strings.Builder, label Value, openLevels int) {
	if len(v.Fields) == 0 || v.Text != "" {
		// A few rows qualify a value, but many would bury the next one.
		const few = 3
		if v.write(out); len(v.Fields) > few {
			out.WriteString(`<details class="aside"><summary>` + escape(v.more) + "</summary>")
			Fields(v.Fields).write(out, openLevels)
			out.WriteString("</details>")
		} else if len(v.Fields) > 0 {
			Fields(v.Fields).write(out, openLevels)
		}
		return
	}
	if out.WriteString("<details"); openLevels > 0 && !v.folded {
		out.WriteString(" open")
	}
	out.WriteString("><summary>")
	summary := label.Plain()
	summary.ID = v.ID
	summary.write(out)
	out.WriteString("</summary>")
	Fields(v.Fields).write(out, openLevels-1)
	out.WriteString("</details>")
}

var unusual = text.NewByteSet(func(b byte) bool { return b <= ' ' || b > '~' })

// WebAddress returns text if it is an http or https URL and nothing more, else "".
// No other address in the data ever becomes a link.
func WebAddress(text string) string {
	if text == "" || text[0]|0x20 != 'h' {
		return ""
	}
	scheme, rest, _ := strings.Cut(text[:min(len(text), len("https://x"))], "://")
	if rest == "" || !strings.EqualFold(scheme, "http") && !strings.EqualFold(scheme, "https") ||
		unusual.In(text) && strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r == utf8.RuneError }) {
		return ""
	}
	return text
}

// PathHref returns the address of a folder of the site, relative to the site's root.
func PathHref(path string) string {
	if path == "" {
		return ""
	}
	return (&url.URL{Path: path}).EscapedPath() + "/"
}
