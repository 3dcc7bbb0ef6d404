package site

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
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
	// cardOf, sortKeys and ranks are indexed by page number. A rank is a place in the order of titles.
	cards    collection.Spool
	cardOf   []collection.Span
	sortKeys []string
	ranks    []int32

	index  search.Index
	facets [len(facetKinds)]facet
	years  []int16
	// pictured counts the entries whose cards have a picture.
	pictured int
}

// summary is one page's share of the catalogue.
type summary struct {
	page    *collection.Page
	card    []byte
	sortKey string
	// words has the title's first, and inTitle says how many those are.
	words    []string
	inTitle  int
	facets   [len(facetKinds)][]display.Value
	year     int
	pictured bool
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

// summarize may run for several pages at once.
func (c *catalogue) summarize(page *collection.Page, r *display.Resource, card []byte) summary {
	s := summary{page: page, card: card, sortKey: sortKey(r.Title.Text, c.words), year: r.Year, pictured: r.Thumbnail != nil}
	if r.Untitled {
		s.sortKey = string(unicode.MaxRune)
	}
	if !c.isEntry(page) {
		return s
	}
	s.words = make([]string, 0, 128)
	s.addWords(r.Title)
	s.addWords(r.OtherTitles...)
	s.inTitle = len(s.words)
	for _, values := range [...][]display.Value{r.Creators, r.Subjects, r.Descriptions} {
		s.addWords(values...)
	}
	for _, fields := range [...]display.Fields{r.Fields, r.Education, r.Tree} {
		s.addWords(display.Value{Fields: fields})
	}
	s.facets = [...][]display.Value{typeFacet: r.Types, collectionFacet: r.Collections, languageFacet: r.Languages, subjectFacet: r.Subjects, nameFacet: r.Names, licenceFacet: r.Licences, yearFacet: nil}
	if !c.hasRecords {
		s.facets[typeFacet] = []display.Value{r.Kind}
	}
	return s
}

func (s *summary) addWords(values ...display.Value) {
	for i := range values {
		s.words = slices.AppendSeq(s.words, search.Words(values[i].Text))
		for _, field := range values[i].Fields {
			s.addWords(field.Values...)
		}
	}
}

// add takes the summaries in the order of their pages.
func (c *catalogue) add(s *summary) error {
	span, err := c.cards.Append(s.card)
	c.cardOf, c.sortKeys = append(c.cardOf, span), append(c.sortKeys, s.sortKey)
	if !c.isEntry(s.page) {
		return err
	}
	entry := len(c.entries)
	c.entries, c.years = append(c.entries, s.page), append(c.years, int16(s.year))
	for i, word := range s.words {
		c.index.Add(word, entry, i < s.inTitle)
	}
	if s.pictured {
		c.pictured++
	}
	for _, name := range s.facets[nameFacet] {
		if name.Outside != "" {
			// The search finds all spellings by the start of the term, since an IRI has no space.
			c.index.Add("="+display.ByAgent+"="+name.Outside+" "+name.Text, entry, false)
		}
	}
	for i, values := range s.facets {
		for _, value := range values {
			c.facets[i].add(value, entry)
		}
	}
	return err
}

func (c *catalogue) finish(from *collection.Collection) {
	pages := slices.Clone(from.Pages)
	slices.SortFunc(pages, func(a, b *collection.Page) int {
		return cmp.Or(strings.Compare(c.sortKeys[a.Number], c.sortKeys[b.Number]), a.Number-b.Number)
	})
	c.ranks, c.sortKeys = make([]int32, len(pages)), nil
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
	return slices.SortedFunc(slices.Values(pages), func(a, b *collection.Page) int { return int(c.ranks[a.Number] - c.ranks[b.Number]) })
}
