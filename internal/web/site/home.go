package site

import (
	"context"
	"html/template"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/mapper/schemaorg"
)

// Home is for home.html.
type Home struct {
	Summary display.Value
	// Count is the number of entries, and Noun what one is called.
	Count int
	Noun  string
	// Figures are the numbers that sum the collection up.
	Figures []Figure
	// Chart is the entries by year or, if they have too few years, by type. It is nil if they have neither.
	Chart  *Facet
	Facets []Facet
	// Cards are the first in the list that All leads to.
	Cards template.HTML
	All   string
	Data  *Data
}

// Figure is a number and the noun for what it counts.
type Figure struct {
	Count int
	Noun  string
}

func (c *catalogue) chart(root string) *Facet {
	const maxTypes = 5
	chart := c.facets[yearFacet].show(root, maxBars)
	if types := c.facets[typeFacet].show(root, maxTypes); len(chart.Values) < 2 && len(types.Values) > len(chart.Values) {
		chart = types
	}
	last := len(chart.Values) - 1
	if last < 0 {
		return nil
	}
	// There is room for five labels, or three long ones.
	gaps := 4
	if chart.Name == "year" && utf8.RuneCountInString(chart.Values[0].Text) > len("2000") {
		gaps = 2
	}
	for i := range gaps + 1 {
		chart.Values[(i*last+gaps/2)/gaps].Marked = true
	}
	return &chart
}

func (b *builder) writeHome(context.Context) error {
	const firstCards, firstValues, root = 20, 6, "./"
	c := &b.catalogue
	home := Home{Summary: b.summary(), Count: len(c.entries), Noun: c.noun(), All: listHref(allList, 1), Data: b.data(""), Chart: c.chart(root)}
	for _, figure := range []Figure{
		{len(c.entries), c.noun()}, {len(c.facets[languageFacet].values), "language"}, {len(c.facets[subjectFacet].values), "subject"},
		{len(b.collection.Links), "ISLI link"}, {b.collection.Triples, "statement"},
	} {
		if figure.Count > 0 {
			home.Figures = append(home.Figures, figure)
		}
	}
	for i := range c.facets {
		if f := &c.facets[i]; i != yearFacet && len(f.values) > 0 {
			home.Facets = append(home.Facets, f.show(root, firstValues))
		}
	}
	cards, err := c.readCards(c.byTitle(c.entries)[:min(len(c.entries), firstCards)]...)
	if err != nil {
		return err
	}
	home.Cards = template.HTML(strings.NewReplacer(`href="`+listRoot, `href="`+root, `src="`+listRoot, `src="`+root).Replace(cards))

	statements := b.describeDataset()
	// The data may speak of the base itself.
	if page := b.collection.PageOf(b.iri("")); page != nil {
		own, err := b.collection.Describe(page)
		if err != nil {
			return err
		}
		statements = append(statements, own.Published...)
	}
	h := new(head)
	h.description(home.Summary)
	h.describedBy(statements, datasetPrefixes...)
	h.link("license", "", b.info.License.Href)
	h.script(schemaorg.Document(b.iri("#dataset"), b.datasetForSearchEngines()))
	_, err = b.writePage("", theme.Home, h, Page{Home: &home})
	return err
}
