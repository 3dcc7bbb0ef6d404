// Package rdfa puts statements into a finished page as RDFa 1.1, and reads them back.
//
// A text or link that the page shows gets attributes, and so is stored once,
// however many properties have it as their value. That takes about half the
// room of JSON-LD, which must repeat it for each. Other values go into a hidden
// element at the end. So a page holds every statement, whatever its template shows.
package rdfa

import (
	"bytes"
	"strings"

	"golang.org/x/net/html"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// value is an object, and all the properties by which one subject has it.
type value struct {
	subject, object rdf.Term
	properties      string
	placed          bool
}

// shown is how a value looks in a page: as a text in a language, or as the address of a link.
type shown struct {
	text, lang string
	isLink     bool
}

type embedder struct {
	out   *bytes.Buffer
	names names
	// subjects are in their order, and about has the values of each.
	subjects []rdf.Term
	about    map[rdf.Term][]*value
	waiting  map[shown][]*value
	// classes are those that are not yet written.
	classes map[rdf.Term][]string
}

// Embed writes the page with the statements in it. The IRIs that start with that of own get the shortest names.
func Embed(out *bytes.Buffer, page []byte, own rdf.Term, statements []rdf.Statement) {
	e := embedder{out: out, names: newNames(own), about: map[rdf.Term][]*value{}, waiting: map[shown][]*value{}, classes: map[rdf.Term][]string{}}
	e.gather(statements)
	tokens := html.NewTokenizer(bytes.NewReader(page))
	// inert counts the open template elements, whose content is no part of the page.
	inBody, inert, rest := false, 0, page
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		// The tokenizer changes its own copy.
		raw := rest[:len(tokens.Raw())]
		rest = rest[len(raw):]
		tag, _ := tokens.TagName()
		added := ""
		switch name := string(tag); {
		case kind == html.EndTagToken && name == "body" && inBody:
			e.writeHidden()
		case kind == html.EndTagToken && name == "template":
			inert = max(inert-1, 0)
		case kind != html.StartTagToken:
		case name == "template":
			inert++
		case name == "body" && !inBody:
			inBody, added = true, e.names.declarations()
		case inBody && inert == 0 && (name == "bdi" || name == "a"):
			added = e.place(shownBy(name, attributesOf(tokens), rest))
		}
		if added == "" {
			out.Write(raw)
		} else {
			out.Write(raw[:len(raw)-len(">")])
			out.WriteString(added + ">")
		}
	}
	out.Write(rest)
	if !inBody {
		out.WriteString("<body" + e.names.declarations() + ">") // a parser adds them to the body that it has implied
	}
	e.writeHidden() // a template may leave the end tag out
}

func (e *embedder) gather(statements []rdf.Statement) {
	known := make(map[[2]rdf.Term]*value, len(statements))
	for i := range statements {
		s := &statements[i]
		if e.about[s.Subject] == nil {
			e.subjects, e.about[s.Subject] = append(e.subjects, s.Subject), []*value{}
			e.names.of(s.Subject) // the prefixes are declared before the first name is written
		}
		if s.Predicate == ns.Type && s.Object.Kind() == rdf.IRI {
			e.classes[s.Subject] = append(e.classes[s.Subject], e.names.of(s.Object))
			continue
		}
		key, property := [2]rdf.Term{s.Subject, s.Object}, e.names.of(s.Predicate)
		if v := known[key]; v != nil {
			v.properties += " " + property
			continue
		}
		v := &value{subject: s.Subject, object: s.Object, properties: property}
		known[key], e.about[s.Subject] = v, append(e.about[s.Subject], v)
		if s.Object.Kind() == rdf.Literal {
			e.datatype(s.Object)
		} else {
			e.names.of(s.Object)
		}
		look := shown{s.Object.Value(), s.Object.Lang(), s.Object.Kind() == rdf.IRI}
		if s.Object.Kind() == rdf.Literal || look.isLink && isPlainAddress(look.text) {
			e.waiting[look] = append(e.waiting[look], v)
		}
	}
}

// shownBy returns what an element shows, given the markup after its start tag, or the zero shown.
func shownBy(name string, attributes map[string]string, after []byte) shown {
	for _, own := range [...]string{"rel", "rev", "about", "property", "resource", "content", "typeof"} {
		if _, has := attributes[own]; has {
			return shown{}
		}
	}
	if name == "a" {
		return shown{text: attributes["href"], isLink: true}
	}
	lang, hasLang := attributes["lang"]
	end := bytes.IndexByte(after, '<')
	// A parser would not hand a carriage return on.
	if !hasLang || end < 0 || !bytes.HasPrefix(after[end:], []byte("</bdi>")) || bytes.ContainsAny(after[:end], "\r\x00") {
		return shown{}
	}
	return shown{text: html.UnescapeString(string(after[:end])), lang: lang}
}

// place returns the attributes for the next value that looks so, or "".
func (e *embedder) place(look shown) string {
	values := e.waiting[look]
	if len(values) == 0 || look.text == "" {
		return ""
	}
	v := values[0]
	v.placed, e.waiting[look] = true, values[1:]
	return e.subject(v.subject) + attribute("property", v.properties) + e.datatype(v.object)
}

// subject returns the attributes that name a subject and, the first time, its classes.
func (e *embedder) subject(subject rdf.Term) string {
	classes := e.classes[subject]
	delete(e.classes, subject)
	return attribute("about", e.names.of(subject)) + attribute("typeof", strings.Join(classes, " "))
}

func (e *embedder) datatype(object rdf.Term) string {
	if object.Kind() != rdf.Literal || object.Lang() != "" || object.Datatype() == ns.String {
		return ""
	}
	return attribute("datatype", e.names.of(object.Datatype()))
}

// writeHidden writes the values that have no place yet.
func (e *embedder) writeHidden() {
	if len(e.subjects) == 0 {
		return
	}
	e.out.WriteString(`<div hidden lang="">`)
	for _, subject := range e.subjects {
		var elements strings.Builder
		for _, v := range e.about[subject] {
			switch property := attribute("property", v.properties); {
			case v.placed:
			case v.object.Kind() != rdf.Literal:
				elements.WriteString("<link" + property + attribute("resource", e.names.of(v.object)) + ">")
			default:
				elements.WriteString("<meta" + property + ` content="` + escaper.Replace(v.object.Value()) + `"` + attribute("lang", v.object.Lang()) + e.datatype(v.object) + ">")
			}
		}
		if len(e.classes[subject])+elements.Len() > 0 {
			e.out.WriteString("\n<p" + e.subject(subject) + ">" + elements.String() + "</p>")
		}
	}
	e.out.WriteString("</div>\n")
	e.subjects = nil
}

var escaper = strings.NewReplacer("&", "&amp;", `"`, "&#34;", "<", "&lt;", ">", "&gt;", "\r", "&#13;", "\x00", "\ufffd")

// attribute is empty for an empty text.
func attribute(name, text string) string {
	if text == "" {
		return ""
	}
	return " " + name + `="` + escaper.Replace(text) + `"`
}

func attributesOf(tokens *html.Tokenizer) map[string]string {
	attributes := map[string]string{}
	for more := true; more; {
		var name, text []byte
		name, text, more = tokens.TagAttr()
		attributes[string(name)] = string(text)
	}
	return attributes
}
