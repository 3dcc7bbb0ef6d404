package display

import (
	"cmp"
	"html"
	"html/template"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Resource is what the page of a record, or of any other thing, shows.
type Resource struct {
	// IRI is empty for a blank node.
	IRI string
	// Kind says what the thing is, in a word or two, and Icon names its picture.
	Kind Value
	Icon string

	// Untitled is set if Title only says that there is none.
	Untitled                                      bool
	Title                                         Value
	OtherTitles, Creators, Descriptions, Subjects Values
	// Fields are the further rows, Education those for teachers, Tree a CMDI
	// record's components, and Further what nothing else on the page leads to.
	Fields, Education, Tree, Further Fields

	// Concepts has the broader and narrower ones of each subject.
	Concepts Fields
	// Pictures are for the page. Thumbnail, if not nil, is for cards.
	Pictures  []Picture
	Thumbnail *Picture
	// Names are those of all agents.
	Names Values

	// Types, Languages, Licences, Publishers and Year repeat parts of Fields.
	Types, Languages, Licences, Publishers Values
	Year                                   int
	// Collections are the wholes that are only names.
	Collections Values
	// Open is where the resource itself is, and CiteAs its most lasting address.
	Open, CiteAs string
	// file leads to the first file, which serves if there is no other place to open.
	file string
	// Classes are the IRIs of its schema.org classes.
	Classes []string

	// Link is set on the page of an ISLI link.
	Link *Link
	// Links are the ISLI links that start or end here, and Incoming the pages
	// that refer to this one, by the property that they use.
	Links    []Link
	Incoming Fields
	// MoreLinks and MoreIncoming are set if there are too many to show.
	MoreLinks, MoreIncoming *More
}

// More leads to a list.
type More struct {
	Href  string
	Count int
}

// Address returns the IRI as markup in which a line may break after a slash.
func (r *Resource) Address() template.HTML {
	return template.HTML(strings.ReplaceAll(html.EscapeString(r.IRI), "/", "/<wbr>"))
}

var (
	kindNames = [...]string{collection.Thing: "Resource", collection.Record: "Record", collection.Link: "ISLI link",
		collection.Service: "ISLI service", collection.LinkType: "ISLI link type"}
	kindIcons = [...]string{collection.Thing: "record", collection.Record: "record", collection.Link: "link",
		collection.Service: "service", collection.LinkType: "link"}

	cmdiRecord = ns.CMDI.Term("record")
	schemaURL  = ns.Schema.Term("url")
)

const (
	cmdiComponents = string(ns.CMDI) + "components"
	isliSource     = string(ns.ISLI) + "source"
	isliTarget     = string(ns.ISLI) + "target"
)

// Resource shows a page. Every statement appears in it, or a value that says the same.
func (n Namer) Resource(page *collection.Page, statements []rdf.Statement) *Resource {
	r := &Resource{Kind: n.Say(kindNames[page.Kind]), Icon: kindIcons[page.Kind], Title: n.Page(page).Plain()}
	r.Untitled = page.Kind == collection.Record && n.Collection.Label(page.Subject).IsZero()
	if page.Subject.Kind() == rdf.IRI {
		r.IRI = page.Subject.Value()
	}
	if page.Kind == collection.Link {
		r.Link = new(n.Link(page.Links[0], page))
	}
	t := newTree(n, page, statements)
	defer sparePairs.Put(t.memory)
	if own := t.nodes[page.Subject]; own != nil {
		own.shown = true
		var attachments Fields
		if page.Kind == collection.Record {
			t.liftAlignments(own)
			attachments, r.Concepts = t.takeAttachments(r, own), t.concepts(own.statements)
		}
		files := t.takeFiles(own)
		entries := append(t.rowsOf(withoutPageAddresses(own.statements), 0), files...)
		if page.Kind == collection.Record {
			slices.SortStableFunc(entries, func(a, b entry) int { return a.row.order() - b.row.order() })
		}
		r.Fields = make(Fields, 0, len(entries))
		for _, e := range entries {
			if page.Kind == collection.Record {
				r.lead(n, e)
			}
			r.place(n, e)
		}
		r.Fields = append(r.Fields, attachments...)
		r.findAddresses(own.statements)
	}
	r.Further = t.leftovers()
	if page.Kind == collection.Record {
		r.chooseKind()
		r.spellNumbers()
		r.findCollections(n.Root)
		linkToSearch(n.Root, "type", r.Types)
		linkToSearch(n.Root, "language", r.Languages)
	}
	return r
}

func (r *Resource) place(n Namer, e entry) {
	isTitle := func(v Value) bool { return v.Text == r.Title.Text && len(v.Fields) == 0 }
	flat := !slices.ContainsFunc(e.Values, func(v Value) bool { return len(v.Fields) > 0 || v.Text == "" })
	switch element := e.row.element; {
	case e.IRI == cmdiRecord.Value():
		for _, v := range e.Values {
			r.Tree = append(r.Tree, n.componentsFirst(v.Fields)...)
		}
		if len(r.Tree) > 0 {
			return
		}
	case r.Link != nil && (e.IRI == isliSource || e.IRI == isliTarget) && len(e.Values) == 1:
		return
	case e.row.education:
		if strings.HasPrefix(e.IRI, string(fields.Alignment)) {
			e.IRI = educationalAlignment.Value()
		}
		r.Education = append(r.Education, e.Field)
		return
	case element == vocab.Title && flat:
		r.OtherTitles = append(r.OtherTitles, slices.DeleteFunc(e.Values, isTitle)...)
		return
	case element == vocab.Description && flat:
		r.Descriptions = append(r.Descriptions, e.Values...)
		return
	case element == vocab.Creator:
		if r.Creators = named(e.Values, flat); flat {
			return
		}
	case element == vocab.Subject:
		// A bare address makes a poor keyword, and so stays in the row.
		r.Subjects = slices.DeleteFunc(slices.Clone(named(e.Values, flat)), isBareIRI)
		if flat {
			if e.Values = slices.DeleteFunc(e.Values, func(v Value) bool { return !isBareIRI(v) }); len(e.Values) == 0 {
				return
			}
		}
	case element == vocab.Type:
		r.Types = e.Values
	case element == vocab.Language:
		r.Languages = e.Values
	case element == vocab.Publisher:
		r.Publishers = e.Values
	case element == vocab.Rights:
		r.noteLicences(e.Values)
	case element == vocab.Date:
		r.noteYear(e)
	case e.IRI == ns.Label.Value() && len(e.Values) == 1 && isTitle(e.Values[0]):
		return
	}
	r.Fields = append(r.Fields, e.Field)
}

// componentsFirst lifts a CMDI record's components to the top, and folds its envelope away below them.
func (n Namer) componentsFirst(record Fields) Fields {
	i := slices.IndexFunc(record, func(f Field) bool { return f.IRI == cmdiComponents && len(f.Values) == 1 && f.Values[0].Text == "" })
	if i < 0 || len(record) == 1 {
		return record
	}
	components := record[i].Values[0].Fields
	envelope := Value{Fields: slices.Delete(record, i, i+1), folded: true}
	return append(components, Field{Label: n.Say("Header and resources"), IRI: cmdiRecord.Value(), Values: []Value{envelope}})
}

// named returns the values that have words. Unless they are flat, their trees and anchors stay in their row.
func named(values []Value, flat bool) []Value {
	if flat {
		return values
	}
	var names []Value
	for _, v := range values {
		if v.ID, v.Fields = "", nil; v.Text != "" {
			names = append(names, v)
		}
	}
	return names
}

func (r *Resource) noteLicences(values []Value) {
	for _, v := range values {
		// A level of access grants nothing.
		if rights, known := knownRights(v.Href); known && !rights.Access && v.Href != v.Text {
			r.Licences = append(r.Licences, Value{Text: v.Text, Lang: v.Lang, Href: v.Href})
		}
	}
}

// noteYear prefers the year of publication to any other.
func (r *Resource) noteYear(e entry) {
	const earliest, latest = 1000, 2100
	if r.Year != 0 && e.row.label != rows()[ns.DCTerms.Term("issued")].label {
		return
	}
	for _, v := range e.Values {
		for digits := range strings.FieldsFuncSeq(v.Text, func(r rune) bool { return r < '0' || r > '9' }) {
			if len(digits) != 4 {
				continue
			}
			year := 0
			for _, digit := range digits {
				year = 10*year + int(digit-'0')
			}
			if earliest <= year && year <= latest {
				r.Year = year
				return
			}
		}
	}
}

func (r *Resource) findAddresses(statements []pair) {
	r.CiteAs = WebAddress(r.IRI)
	lasting := ""
	for i := range statements {
		s := &statements[i]
		switch address := WebAddress(s.Object.Value()); {
		case s.Object.Kind() != rdf.IRI:
		case s.Predicate == ns.Type && strings.HasPrefix(address, string(ns.Schema)):
			r.Classes = append(r.Classes, "https://schema.org/"+localName(address))
		case s.Predicate == schemaURL && r.Open == "" && address != r.IRI:
			r.Open = address
		case s.Predicate == ns.SameAs && lasting == "":
			if id, _ := ident.Parse(address, ""); id.Kind == ident.DOI || id.Kind == ident.Handle {
				lasting, r.CiteAs = address, address
			}
		}
	}
	r.Open = cmp.Or(landingPage(statements), r.Open, lasting, r.file)
}

// chooseKind names a record by its first type in VA.2, else by its first type.
func (r *Resource) chooseKind() {
	for _, v := range slices.Backward(r.Types) {
		if icon := cmp.Or(iconOf(v.identity), iconOf(v.Text), "record"); icon != "record" {
			r.Kind, r.Icon = v.Plain(), icon
		} else if r.Icon == icon && v.Text != "" && !v.IsAddress() {
			r.Kind = v.Clip(40)
			r.Kind.Text = Capital(r.Kind.Text)
		}
	}
}

func iconOf(typeName string) string {
	if t, ok := knownTypes(typeName); ok {
		return strings.ReplaceAll(t.Label("en"), " ", "-")
	}
	return ""
}

// Link is an ISLI link as a page shows it.
type Link struct {
	// Code leads to the link's page.
	Code, Type     Value
	Source, Target End
	Cancelled      bool
}

// End is the source or the target of a Link.
type End struct {
	Value
	Fragment string
	// Here is set if the end is what the page is about.
	Here bool
}

// Link shows a link on the page here.
func (n Namer) Link(link *collection.ISLILink, here *collection.Page) Link {
	end := func(e collection.End) End {
		isHere := n.Collection.Resolve(e.Whole) == here || n.Collection.PageOf(e.Whole) == here && here.Kind != collection.Link
		return End{n.thing(0, e.Whole, here), e.Fragment, isHere}
	}
	shown := Link{Code: n.thing(0, link.Subject, here), Type: n.Say("links to"), Source: end(link.Source), Target: end(link.Target), Cancelled: link.Cancelled}
	if !link.Type.IsZero() {
		shown.Type = n.thing(0, link.Type, here)
	}
	return shown
}
