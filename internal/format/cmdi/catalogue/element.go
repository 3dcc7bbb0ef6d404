package catalogue

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// farthest is how many components of unknown meaning may stand above a title, a description or a date.
const farthest = 2

// element offers the value of an element or an attribute, if it concerns the resource.
func (v *view) element(n, parent *document.Node, c context) {
	if n.Text == "" && len(n.Attrs) == 0 {
		return
	}
	m := v.meaning(n)
	r, field := roleInContext(m, c)
	if r == organisation && c.file == 0 && c.distance == 0 && c.holder == nil {
		r, field = provider, vocab.Field{Element: vocab.Publisher}
	}
	if c.date != none && m.key == "label" && n.Ordinal == 1 && isUndatedTime(parent) {
		r, field = date, date.field()
	}
	if field == (vocab.Field{}) {
		v.label(n, m, c)
		return
	}
	var labelled *document.Node
	if m.key == "preflabel" {
		labelled = parent
	}
	value, ok := valueOf(n, labelled, r)
	if !ok || !concernsResource(m, r, field, &value, c) {
		return
	}
	switch {
	case r == size:
		if value.Text, ok = v.withUnit(n, parent); !ok {
			return
		}
	case r == provider && m.key == "dataprovider":
		r = publisher
	case r == date && c.date != none:
		r, field = c.date, c.date.field()
	case field.Element == vocab.Title && isSecondaryTitle(cmp.Or(n.Attr("@type", "@titleType"), parent.Attr("@type"))):
		r, field = alternative, alternative.field()
	case r == title && parent.Child("nonSort").Value() != "":
		value.Text = withArticle(parent.Child("nonSort").Value(), value.Text)
	case r == subject:
		if c.holder != nil && value.Ref == "" {
			value.Ref = absolute(parent.Child("identifier").Value())
		}
		v.codedSubject(n, &value, c)
	}
	c.group = cmp.Or(c.group, parent)
	v.offer(r, field, value, c)
	v.correct(n, m, c)
}

// roleInContext lets a component that stands for a value give its role to its labels.
func roleInContext(m *meaning, c context) (role, vocab.Field) {
	h := c.holder
	if h == nil || m.element == resourceTitle {
		return m.element, m.field
	}
	isCode := m.key == "code" || m.key == "id"
	switch e := m.field.Element; {
	case m.key == "altlabel" || m.element == ignored:
		return none, vocab.Field{}
	case h.component == language && m.key == "name":
		return languageName, h.holds
	case e == h.holds.Element, h.component == accessRights && m.element == issued:
		return m.element, m.field
	case h.component == license && m.key == "identifier", h.component == accessRights && (m.key == "condition" || m.key == "conditions"):
		return h.component, h.holds
	case h.component == accessRights && m.key != "p" && m.key != "ab":
	case h.component == spatial && m.key == "url":
	case h.component == language && isCode:
		return languageCode, h.holds
	case h.component == spatial && isCode:
		return placeCode, h.holds
	case names().labels[m.key] && (m.key != "id" || h.component == identifier):
		return h.component, h.holds
	}
	switch m.field.Element {
	case vocab.Publisher, vocab.Rights, vocab.Coverage, vocab.Subject, vocab.Language, 0:
		if h.holds.Element != vocab.Language && h.holds.Element != vocab.Format {
			return m.element, m.field
		}
	}
	if h.component == format {
		return format, h.holds
	}
	return none, vocab.Field{} // it tells of the value, as the date of a licence does
}

func concernsResource(m *meaning, r role, field vocab.Field, value *mapper.Value, c context) bool {
	switch {
	case r == format && isMediaType(value.Text):
		return true
	case r == mediaKind || c.file > 0 && (m.key == "type" || r == resourceType):
		kind, known := mediaKinds[strings.ToLower(value.Text)]
		value.Text = cmp.Or(kind, value.Text)
		return known && (c.file > 0 || !c.technical)
	case c.technical || r == format && m.element != format && !names().labels[m.key]:
		return false
	case c.file > 0:
		return field.Element == vocab.Rights || r == publisher || r == rightsHolder
	case c.holder != nil:
		return field.Element != vocab.Description && field.Element != vocab.Identifier || c.distance <= 1
	case r == pid:
		return c.distance <= 1
	case m.vague || r == webPage || r == identifier:
		return c.distance == 0 || r == date && c.date != none
	case field.Element == vocab.Title || field.Element == vocab.Description || field.Element == vocab.Date:
		return c.distance <= farthest || r == resourceTitle
	}
	return true
}

// mediaKinds gives the names that VA.2 has for the broad kinds of media.
var mediaKinds = map[string]string{"audio": "sound", "sound": "sound", "video": "moving image", "image": "image", "text": "text"}

func isMediaType(text string) bool {
	kind, subtype, _ := strings.Cut(strings.ToLower(text), "/")
	switch kind {
	case "application", "audio", "image", "model", "text", "video":
		return subtype != "" && (!strings.Contains(subtype, " ") || strings.Contains(subtype, ";"))
	}
	return false
}

func isSecondaryTitle(kind string) bool {
	kind = strings.ToLower(kind)
	for _, start := range [...]string{"sub", "alt", "short", "abbr", "acronym", "volume", "part"} {
		if strings.HasPrefix(kind, start) {
			return true
		}
	}
	return false
}

// withArticle puts back the start of a title that is kept apart for sorting.
func withArticle(article, rest string) string {
	if strings.HasSuffix(article, "'") || strings.HasSuffix(article, "’") {
		return article + rest
	}
	return article + " " + rest
}

// valueOf reads a node's text, or the attribute that stands in for it, and what
// it refers to. labelled is the thing that the text is the label of, or nil.
func valueOf(n, labelled *document.Node, r role) (mapper.Value, bool) {
	value := mapper.Value{Text: n.Value(), Line: n.Line}
	if n.Decl.Hidden {
		value.Use = mapper.KeyOnly
	}
	if isPlaceholder(value.Text) || r != accessRights && strings.EqualFold(value.Text, "not available") {
		value.Text = ""
	}
	if len(n.Attrs) > 0 {
		fromAttributes(&value, n, r)
	}
	if value.Ref == "" && labelled != nil && takesReference(r) {
		value.Ref = absolute(labelled.Attr("@rdf-about", "@about"))
	}
	if r == pid && value.Scheme == "" {
		if _, err := ident.Parse(value.Text, "Handle"); err == nil && document.Identify(value.Text).Kind == "" {
			value.Scheme = "Handle"
		}
	}
	if value.Text != "" && value.Lang == "" && n.Text != "" {
		value.Lang = n.Language()
	}
	return value, value.Text != "" || value.Ref != ""
}

func takesReference(r role) bool {
	e := r.field().Element
	return e != vocab.Title && e != vocab.Date && e != vocab.Language && e != vocab.Format
}

func fromAttributes(value *mapper.Value, n *document.Node, r role) {
	code := ""
	switch r {
	case language, languageCode, languageName:
		if code = n.Attr("@olac-language", "@ident", "@code", "@iso-639-3", "@id"); code == "" {
			break
		}
		if _, known := codes.ParseLanguage(code); known && !isPlaceholder(code) {
			value.Text = code
		}
	case identifier, pid:
		value.Scheme = n.Attr("@type", "@identifierType", "@dcterms-type", "@scheme")
		if _, err := ident.Parse(value.Text, value.Scheme); err != nil && !strings.HasPrefix(value.Scheme, "IS") {
			value.Scheme = ""
		}
	case accessRights:
		code = n.Attr("@status")
	case resourceType:
		code = strings.ReplaceAll(n.Attr("@olac-linguistic-type", "@olac-discourse-type"), "_", " ")
	case subject:
		code = cmp.Or(strings.ReplaceAll(n.Attr("@olac-linguistic-field", "@olac-discourse-type"), "_", " "), n.Attr("@olac-language"))
	}
	if code = cmp.Or(code, n.Attr("@when", "@value", "@code")); value.Text == "" && !isPlaceholder(code) {
		value.Text = code
	}
	if takesReference(r) {
		value.Ref = absolute(n.Attr("@rdf-resource", "@resource", "@valueURI", "@rightsURI", "@target", "@href", "@src", "@url", "@uri", "@ValueConceptLink"))
	}
	if value.Text == "" && value.Ref != "" && (r == identifier || r == pid) {
		value.Text, value.Ref = value.Ref, ""
	}
}

func absolute(reference string) string {
	if reference == "" || document.Target(reference).IsZero() {
		return ""
	}
	return reference
}

// codedSubject links a subject that is a language, and keeps an OLAC code that stands beside a text.
func (v *view) codedSubject(n *document.Node, value *mapper.Value, c context) {
	code := n.Attr("@olac-language")
	if language, ok := codes.ParseLanguage(code); code != "" && ok {
		if value.Ref = language.IRI.Value(); value.Text == code {
			value.Text, value.Lang = language.Name, "en"
		}
	}
	if field := strings.ReplaceAll(n.Attr("@olac-linguistic-field"), "_", " "); field != "" {
		v.offer(subject, subject.field(), mapper.Value{Text: field, Line: n.Line}, c)
	}
}

// withUnit returns a size with its unit. A bare number tells nothing, and is not ok.
func (v *view) withUnit(n, parent *document.Node) (text string, ok bool) {
	isNumber := func(text string) bool {
		_, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
		return err == nil
	}
	name := n.Attr("@unit", "@type", "@n")
	const nearby = 8
	for i := range parent.Children[:min(len(parent.Children), nearby)] {
		if sibling := &parent.Children[i]; v.meaning(sibling).element == unit {
			name = sibling.Text
		}
	}
	if isPlaceholder(name) || isNumber(name) || strings.EqualFold(name, "other") {
		return n.Text, n.Text != "" && !isNumber(n.Text)
	}
	return n.Text + " " + name, n.Text != ""
}
