package mods

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/mapper"
)

var (
	title       = crosswalk.Field("title")
	alternative = crosswalk.Field("alternative")
)

func (c *conversion) text(e crosswalk.Element) {
	c.Add(e.Node, e.Target, mapper.Value{Text: e.Text(), Lang: langOf(e.Node)})
}

// note keeps the label, without which a note such as "1954" says nothing.
func (c *conversion) note(e crosswalk.Element) {
	text, label := e.Text(), isbd.TrimMarks(e.Attr("displayLabel"))
	if text != "" && label != "" && !strings.HasPrefix(text, label) && !strings.HasPrefix(strings.ToLower(label), "note") {
		text = label + ": " + text
	}
	c.Add(e.Node, e.Target, mapper.Value{Text: text, Lang: langOf(e.Node)})
}

func (c *conversion) term(e crosswalk.Element) {
	c.Add(e.Node, e.Target, mapper.Value{Text: isbd.Trim(e.Text()), Lang: langOf(e.Node), Ref: c.ValueIRI(e.Node)})
}

func (c *conversion) resourceType(e crosswalk.Element) {
	c.term(e)
	if crosswalk.Fold(e.Attr("collection")) == "yes" {
		c.Add(e.Node, e.Target, mapper.Value{Text: "Collection"})
	}
}

func (c *conversion) extent(e crosswalk.Element) {
	text := isbd.TrimMarks(e.Text())
	if unit := e.Attr("unit"); text != "" && strings.Trim(text, "0123456789.,") == "" {
		text = strings.TrimSpace(text + " " + unit)
	}
	c.Add(e.Node, e.Target, mapper.Value{Text: text})
}

func (c *conversion) title(e crosswalk.Element) {
	to := e.Target
	if c.titleGroup != "" && strings.TrimLeft(e.Attr("altRepGroup"), "0") == c.titleGroup {
		to = title
	}
	c.Add(e.Node, to, mapper.Value{Text: titleOf(e.Node), Lang: cmp.Or(langOf(e.Node), e.Child("title").Attr("lang"))})
}

// leadingTitle reads the first title, or the first other title if all have a type.
func (c *conversion) leadingTitle() {
	for _, to := range [...]input.Target{title, alternative} {
		for _, e := range c.elements {
			if e.Target == to && titleOf(e.Node) != "" {
				c.title(crosswalk.Element{Node: e.Node, Row: &crosswalk.Row{Target: title}})
				c.done[e.Node], c.titleGroup = true, strings.TrimLeft(e.Attr("altRepGroup"), "0")
				return
			}
		}
	}
}

// titleOf puts the parts in the order of a title page, whatever order they stand in.
func titleOf(info *xmltree.Node) string {
	if info == nil || info.Leaf() {
		return isbd.Trim(info.Text())
	}
	var t phrase
	for _, names := range [...][]string{{"title"}, {"subTitle"}, {"partNumber", "partName"}} {
		for n := range info.Children() {
			if !slices.ContainsFunc(names, n.Is) {
				continue
			}
			if len(names) == 1 {
				t.add(" : ", strings.TrimSuffix(n.Text(), " /"))
			} else {
				t.add(". ", strings.TrimSuffix(n.Text(), " /"))
			}
		}
	}
	text := isbd.Trim(t.String())
	start := isbd.WithoutNonFiling(info.Child("nonSort").Text())
	if last, _ := utf8.DecodeLastRuneInString(start); start != "" && !strings.ContainsRune(`'’ʼ-[("“„«¿¡`, last) &&
		!unicode.In(last, unicode.Arabic, unicode.Hebrew, unicode.Han) {
		start += " "
	}
	if text == "" || strings.HasSuffix(start, " ") && strings.HasPrefix(text, start) {
		return text
	}
	return start + text
}

// phrase joins the parts of a title or a name.
type phrase struct{ strings.Builder }

// add puts a mark before the part, unless the source has punctuation of its own there.
func (p *phrase) add(mark, part string) {
	if part = isbd.WithoutNonFiling(part); part == "" {
		return
	}
	last, _ := utf8.DecodeLastRuneInString(p.String())
	switch {
	case p.Len() == 0:
	case strings.ContainsRune(",:;=/", last), strings.ContainsRune("(:;=", rune(part[0])), mark == ". " && strings.ContainsRune(".?!", last):
		p.WriteByte(' ')
	default:
		p.WriteString(mark)
	}
	p.WriteString(part)
}

// language reads the codes, since the words beside them name the same language.
func (c *conversion) language(e crosswalk.Element) {
	if e.Leaf() && crosswalk.IsLanguage(e.Text()) {
		c.text(e)
	}
	coded := false
	for _, wantCodes := range [...]bool{true, false} {
		for term := range e.Children() {
			text := term.Text()
			if !term.Is("languageTerm") || text == "" || (term.Attr("type") == "code") != wantCodes || coded && !wantCodes {
				continue
			}
			if coded = wantCodes; crosswalk.IsLanguage(text) {
				c.Add(term, e.Target, mapper.Value{Text: text})
			}
		}
	}
}

func (c *conversion) identifier(e crosswalk.Element) {
	c.Add(e.Node, e.Target, identifierOf(e.Node))
}

func identifierOf(n *xmltree.Node) mapper.Value {
	v := mapper.Value{Text: n.Text(), Scheme: strings.TrimSpace(n.Attr("type"))}
	switch crosswalk.Fold(v.Scheme) {
	case "isbn", "issn":
		v.Text, _, _ = strings.Cut(v.Text, "(")
		v.Text = isbd.Trim(v.Text)
	case "uri", "url":
		v.Scheme = "" // DSpace calls every identifier so
	}
	return v
}

// rights passes over the parts of another schema, such as copyrightMD, which may hold a contact's address.
func (c *conversion) rights(e crosswalk.Element) {
	v := mapper.Value{Lang: langOf(e.Node), Ref: crosswalk.WebAddress(cmp.Or(e.Attr("href"), e.Attr("valueURI")))}
	if e.Leaf() || e.OwnText() != "" {
		v.Text = e.Text()
	} else {
		c.Leave(e.Node, nil)
	}
	c.Add(e.Node, e.Target, v)
}

// related names another resource by its title, and refers to it by its address or else its key.
func (c *conversion) related(e crosswalk.Element) {
	v := mapper.Value{Text: cmp.Or(titleOf(e.Child("titleInfo")), e.OwnText()), Ref: crosswalk.WebAddress(cmp.Or(e.Attr("href"), e.Attr("valueURI")))}
	var numbers []mapper.Value
	address, plain := "", ""
	for n := range e.Children() {
		if n.Is("location") {
			for url := range n.Children() {
				if url.Is("url") && url.Attr("access") != "preview" {
					address = cmp.Or(address, crosswalk.WebAddress(url.Text()))
				}
			}
		}
		if !n.Is("identifier") || n.Attr("invalid") == "yes" {
			continue
		}
		given := identifierOf(n)
		switch id, _ := ident.Work(given.Text, given.Scheme); id.Kind {
		case "":
			plain = cmp.Or(plain, given.Text)
		case ident.ISSN, ident.ISBN:
			numbers = append(numbers, mapper.Value{Ref: id.IRI.Value()})
		default:
			v.Ref = cmp.Or(v.Ref, id.IRI.Value())
		}
	}
	v.Ref = cmp.Or(v.Ref, address)
	switch key := keyOf(e.Node); {
	case v.Ref != "":
	case v.Text != "":
		v.Ref = key
	case key != "":
		v.Text, v.Scheme = key, link.ToFile // a bare number is of use only as a link
	case plain != "":
		v.Text = plain
	case len(numbers) == 0:
		c.Leave(e.Node, nil)
	}
	for _, v := range append([]mapper.Value{v}, numbers...) {
		c.Add(e.Node, e.Target, v)
	}
}
