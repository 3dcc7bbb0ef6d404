package site

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/search"
	"github.com/lodpress/lodpress/internal/web/words"
)

// catalogue is what lists and searches need to know of the pages.
type catalogue struct {
	words *words.Language
	// hasRecords decides what can be searched: the records or, if there are none, everything.
	hasRecords bool
	// entries are the pages that can be searched, in the order of the input.
	entries []*collection.Page
	// cardOf, cardSums, sortKeys and ranks are indexed by page number. A rank is a place in the order of titles.
	cards    collection.Spool
	cardOf   []collection.Span
	cardSums []wire.Sum
	sortKeys []string
	ranks    []int32
	// ranked has all pages in that order.
	ranked []*collection.Page

	index  search.Index
	facets [len(facetKinds)]facet
	years  []int16
	// pictured counts the entries whose cards have a picture.
	pictured int
}

func (c *catalogue) start(from *collection.Collection) {
	c.hasRecords = slices.ContainsFunc(from.Pages, func(page *collection.Page) bool { return page.Kind == collection.Record })
	for i, kind := range facetKinds {
		c.facets[i] = facet{facetKind: kind, words: c.words, byKey: map[string]*facetValue{}}
	}
}

func (c *catalogue) isEntry(page *collection.Page) bool {
	return page.Kind == collection.Record || !c.hasRecords
}

// noun is what the entries are called.
func (c *catalogue) noun() string {
	if c.hasRecords {
		return "record"
	}
	return "item"
}

func (c *catalogue) finish(from *collection.Collection) {
	pages := slices.Clone(from.Pages)
	slices.SortFunc(pages, func(a, b *collection.Page) int {
		return cmp.Or(strings.Compare(c.sortKeys[a.Number], c.sortKeys[b.Number]), a.Number-b.Number)
	})
	c.ranks, c.ranked, c.sortKeys = make([]int32, len(pages)), pages, nil
	for rank, page := range pages {
		c.ranks[page.Number] = int32(rank)
	}
	for i := range c.facets {
		c.facets[i].rank()
	}
	c.facets[yearFacet].divideYears(c.years)
}

// byTitle returns the pages in the order of their titles.
func (c *catalogue) byTitle(pages []*collection.Page) []*collection.Page {
	ranks, sorted := make([]int32, len(pages)), make([]*collection.Page, len(pages))
	for i, page := range pages {
		ranks[i] = c.ranks[page.Number]
	}
	slices.Sort(ranks)
	for i, rank := range ranks {
		sorted[i] = c.ranked[rank]
	}
	return sorted
}

func (c *catalogue) sumCards(sum wire.Sum, pages []*collection.Page) wire.Sum {
	for _, page := range pages {
		sum = sum.With(c.cardSums[page.Number])
	}
	return sum
}
