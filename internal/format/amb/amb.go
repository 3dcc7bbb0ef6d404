// Package amb writes records in AMB, the profile of schema.org that portals for
// open education ask for. It follows release 20231019, whose schemas constrain the JSON itself.
package amb

import (
	"maps"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/works"
	"github.com/lodpress/lodpress/rdf"
)

// Document is a record in AMB.
type Document struct {
	// JSON is one line, without its end. It holds no <, > or &, so it is safe in a
	// script element. It is empty if the record lacks a title or an IRI.
	JSON string
	// LeftOut names the field of each value that AMB cannot hold.
	LeftOut []string
	// NoLanguage is set if the language of the title is not known.
	NoLanguage bool
}

// description is the work of writing one record.
type description struct {
	Document
	subject rdf.Term
	nodes   map[rdf.Term][]*fact
	// lang is the language of the title, and others holds that of each key whose text is in another or in none.
	lang   string
	others map[string]string
}

// fact is a statement about a node. Its property is a name of schema.org, or has a prefix.
type fact struct {
	property string
	value    rdf.Term
	written  bool
}

// Describe takes what the statements say of subject in Dublin Core and
// schema.org, as a record's view does. lang chooses among titles in several languages.
func Describe(subject rdf.Term, view []rdf.Statement, lang string) Document {
	d := description{subject: subject, nodes: map[rdf.Term][]*fact{}, others: map[string]string{}}
	facts := make([]fact, len(view))
	for i, s := range view {
		facts[i] = fact{property: propertyName(s.Predicate), value: s.Object}
		d.nodes[s.Subject] = append(d.nodes[s.Subject], &facts[i])
	}
	titles := d.facts(subject, "dc:title")
	if len(titles) == 0 {
		titles = d.facts(subject, "dc:alternative")
	}
	titles = slices.DeleteFunc(titles, func(f *fact) bool { return literal(&d, f.value) == "" })
	if len(titles) == 0 || subject.Kind() != rdf.IRI {
		return Document{}
	}
	title := titles[max(0, slices.IndexFunc(titles, func(f *fact) bool { return lang != "" && primary(f.value.Lang()) == primary(lang) }))]
	title.written, d.lang = true, title.value.Lang()
	members := append([]string{pair("id", uri(&d, subject)), pair("type", d.classes(subject)), pair("name", literal(&d, title.value))}, d.members(subject, resource)...)
	d.JSON = object(append([]string{pair("@context", d.context())}, members...)...)
	d.countTheRest()
	return d.Document
}

var prefixes = []rdf.Prefix{{Name: "dc", Namespace: string(ns.DCTerms)}, {Name: "foaf", Namespace: string(ns.FOAF)}, {Name: "skos", Namespace: string(ns.SKOS)},
	{Name: "rdf", Namespace: string(ns.RDF)}, {Name: "rdfs", Namespace: string(ns.RDFS)}, {Name: "owl", Namespace: string(ns.OWL)}, {Name: "bibo", Namespace: string(ns.BIBO)}}

func propertyName(property rdf.Term) string {
	if name := works.Name(property); name != "" {
		return name
	}
	name, _ := ns.Shorten(property.Value(), prefixes, ns.IsSegment)
	return name
}

// facts returns a node's values of some properties, which are divided by spaces.
func (d *description) facts(node rdf.Term, properties string) (found []*fact) {
	for property := range strings.FieldsSeq(properties) {
		for _, f := range d.nodes[node] {
			if f.property == property {
				found = append(found, f)
			}
		}
	}
	return found
}

// context gives the language that AMB demands, and then takes it back from the
// text that is not known to be in it.
func (d *description) context() string {
	stated := primary(d.lang)
	if !isLanguage(stated) {
		stated = "de" // the default of AMB's schema
		if languages := d.facts(d.subject, "dc:language"); len(languages) == 1 && twoLetters(languages[0].value) != "" {
			stated = twoLetters(languages[0].value)
		}
	}
	tag := func(lang string) string {
		if lang == "" {
			return pair("@language", "null")
		}
		return pair("@language", quote(lang))
	}
	var corrections []string
	if d.NoLanguage = d.lang == ""; primary(d.lang) != stated {
		corrections = append(corrections, tag(d.lang))
	}
	for _, key := range slices.Sorted(maps.Keys(d.others)) {
		corrections = append(corrections, pair(key, object(tag(d.others[key]))))
	}
	return array(quote("https://w3id.org/kim/amb/context.jsonld"), object(tag(stated)), object(corrections...))
}

// restating are the properties whose values the view also has under another.
var restating = strings.Fields("rdf:type rdfs:seeAlso owl:sameAs bibo:authorList bibo:contributorList foaf:page")

func (d *description) countTheRest() {
	said := map[string]bool{d.subject.Value(): true}
	for _, f := range d.nodes[d.subject] {
		if class := works.Name(f.value); f.property == "rdf:type" {
			if _, allowed := works.Class(class); allowed {
				said[works.Words(class)] = true
			}
		} else if f.written {
			said[f.value.Value()] = true
			for _, label := range d.facts(f.value, "skos:prefLabel") {
				said[label.value.Value()] = true
			}
		}
	}
	for _, f := range d.nodes[d.subject] {
		if !said[f.value.Value()] && !restates(f) {
			said[f.value.Value()] = true
			d.LeftOut = append(d.LeftOut, f.property[strings.LastIndexAny(f.property, ":/#")+1:])
		}
	}
}

// restates reports whether a fact only says what another does, in another vocabulary.
func restates(f *fact) bool {
	row := works.Field(f.property)
	return slices.Contains(restating, f.property) || row != nil && !slices.Contains(educational, f.property) ||
		strings.HasPrefix(f.property, "http://purl.iso.org/") || startsWith(f.value, string(ns.DCMIType), string(ns.VA2))
}

// escaper makes a string safe in a script element.
var escaper = text.NewEscaper("\"\\\n", "<>&\u2028\u2029", `\u%04x`)

func quote(value string) string { return string(escaper.Quote(nil, value)) }

// pair, array and object build JSON. What is empty is left out, and "" stands for that.
func pair(key, value string) string {
	if value == "" {
		return ""
	}
	return `"` + key + `":` + value
}

func array(items ...string) string    { return enclose("[", items, "]") }
func object(members ...string) string { return enclose("{", members, "}") }

func enclose(opener string, parts []string, closer string) string {
	seen := map[string]bool{"": true}
	parts = slices.DeleteFunc(parts, func(part string) bool {
		defer func() { seen[part] = true }()
		return seen[part]
	})
	if len(parts) == 0 {
		return ""
	}
	return opener + strings.Join(parts, ",") + closer
}
