package site

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/mapper/schemaorg"
	"github.com/lodpress/lodpress/rdf"
)

// Card is for card.html: a thing in a list, or in the results of a search.
type Card struct {
	// Href leads to the page from a list.
	Href, Icon  string
	Title, Kind display.Value
	// By has the first creators, or else publishers; EtAl is set if there are more.
	By   display.Values
	EtAl bool
	// Facts are the year, language and licence.
	Facts   display.Values
	Summary display.Value
	Link    *display.Link
	Picture *display.Picture
}

// maxReferences is how many links, and how many incoming references, a page shows.
const maxReferences = 50

// layOut runs only for a page that has changed. So it asks the collection through the namer, and leaves the builder as it is.
func (b *builder) layOut(d *draft) (err error) {
	namer := b.notingNamer(d)
	if d.description, err = namer.Collection.Describe(d.page); err != nil {
		return err
	}
	d.resource = namer.Resource(d.page, d.description.Shown)
	connect(d.resource, namer, d.page)
	limitParts(d.resource, namer, d.page)
	return nil
}

func (b *builder) markUp(d *draft) error {
	h, subject, view := &d.head, d.page.Subject, d.description.View
	if d.page.Kind != collection.Record {
		// schema.org has no terms for a link or a service, so its own statements go into the page too.
		view, h.embedsStatements = asThing(subject, d.resource.Title), true
	}
	document := b.amb(subject, view)
	if document == nil && b.info.Compact {
		document = withoutSpace(schemaorg.Document(subject, brief(subject, view)))
	} else if document == nil {
		document = schemaorg.Document(subject, view)
	}
	const usualLinks = 1 << 10
	h.Grow(usualLinks + len(document))
	b.signposts(h, d.resource, subject, d.description.Published)
	h.script(document)
	return nil
}

func (b *builder) writeResource(d *draft) (err error) {
	defer d.description.Release()
	d.files, err = b.writePage(d.page.Path, theme.Resource, &d.head, Page{Title: d.resource.Title, Resource: d.resource})
	return err
}

func asThing(subject rdf.Term, name display.Value) []rdf.Statement {
	return []rdf.Statement{
		{Subject: subject, Predicate: ns.Type, Object: ns.Schema.Term("Thing")},
		{Subject: subject, Predicate: ns.Schema.Term("name"), Object: ns.Tagged(name.Text, name.Lang)},
	}
}

// connect adds what leads to a page.
func connect(r *display.Resource, namer display.Namer, page *collection.Page) {
	if page.Kind != collection.Link {
		for _, link := range page.Links[:min(len(page.Links), maxReferences)] {
			r.Links = append(r.Links, namer.Link(link, page))
		}
	}
	if len(page.Links) > maxReferences {
		r.MoreLinks = &display.More{Href: namer.Root + listHref(linksList(page), 1), Count: len(page.Links)}
	}
	for _, reference := range page.Incoming[:min(len(page.Incoming), maxReferences)] {
		if reference.From.Kind == collection.Link {
			r.Links = append(r.Links, namer.Link(reference.From.Links[0], page))
			continue
		}
		iri := reference.Predicate.Value()
		i := slices.IndexFunc(r.Incoming, func(f display.Field) bool { return f.IRI == iri })
		if i < 0 {
			i, r.Incoming = len(r.Incoming), append(r.Incoming, display.Field{Label: namer.Inverse(reference.Predicate), IRI: iri})
		}
		r.Incoming[i].Values = append(r.Incoming[i].Values, namer.Page(reference.From))
	}
	if len(page.Incoming) > maxReferences {
		r.MoreIncoming = &display.More{Href: namer.Root + listHref(incomingList(page), 1), Count: len(page.Incoming)}
	}
}

// signposts adds the links of FAIR Signposting.
func (b *builder) signposts(h *head, r *display.Resource, subject rdf.Term, statements []rdf.Statement) {
	if len(r.Descriptions) > 0 {
		h.description(r.Descriptions[0])
	}
	h.link("cite-as", "", r.CiteAs)
	if b.info.Compact {
		h.subject, h.statements = subject, statements
	} else {
		h.describedBy(statements)
	}
	// The profile allows a landing page two types: its own, and one for what it describes.
	h.link("type", "", narrowestClass(r.Classes))
	h.link("type", "", "https://schema.org/AboutPage")
	// One of several licences would misstate the terms.
	if len(r.Licences) == 1 {
		h.link("license", "", r.Licences[0].Href)
	}
	for _, creator := range r.Creators {
		h.link("author", "", cmp.Or(creator.Outside, display.WebAddress(creator.Href)))
	}
}

// narrowestClass returns the first class that says more than LearningResource, which every record has.
func narrowestClass(classes []string) (general string) {
	for _, class := range classes {
		if !strings.HasSuffix(class, "/LearningResource") {
			return class
		}
		general = class
	}
	return general
}

func (b *builder) newCard(page *collection.Page, r *display.Resource) *Card {
	const maxTitleLength, maxNameLength, maxSummaryLength, maxNames = 200, 80, 220, 3
	card := &Card{By: make(display.Values, 0, maxNames), Facts: make(display.Values, 0, 3), Href: listRoot + display.PathHref(page.Path), Icon: r.Icon, Title: r.Title.Clip(maxTitleLength), Kind: r.Kind, Link: r.Link}
	if r.Thumbnail != nil {
		card.Picture = r.Thumbnail.From(listRoot)
	}
	names := r.Creators
	if len(names) == 0 {
		names = r.Publishers
	}
	for _, name := range names {
		if len(card.By) == maxNames {
			card.EtAl = true
		} else if name.Text != "" {
			card.By = append(card.By, name.Clip(maxNameLength))
		}
	}
	if page.Qualifier != "" && page.Qualifier != strconv.Itoa(r.Year) {
		card.Facts = append(card.Facts, display.Value{Text: page.Qualifier})
	}
	if r.Year != 0 {
		card.Facts = append(card.Facts, display.Value{Text: b.words.Digits(strconv.Itoa(r.Year)), Lang: b.words.Lang()})
	}
	languages := r.Languages
	if len(languages) > 1 {
		// The first alone would misdescribe a dictionary.
		languages = display.Values{{Text: b.words.Count(len(languages), "language"), Lang: b.words.Lang()}}
	}
	for _, values := range [...][]display.Value{languages, r.Licences} {
		if len(values) > 0 && values[0].Text != "" {
			card.Facts = append(card.Facts, values[0].Clip(maxNameLength))
		}
	}
	if len(r.Descriptions) > 0 {
		inTitleLanguage := slices.IndexFunc(r.Descriptions, func(v display.Value) bool { return strings.EqualFold(v.Lang, r.Title.Lang) })
		card.Summary = r.Descriptions[max(inTitleLanguage, 0)].Clip(maxSummaryLength)
		if b.info.Compact {
			card.Summary = card.Summary.Clip(maxSummaryLength / 2)
		}
	}
	return card
}
