package site

import (
	"strings"
	"sync"
	"unicode"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/search"
)

// A summary is one page's share of the catalogue. It is bytes, so that a page
// which is not made again gives it in the same way as one that is.

// summarize may run for several pages at once.
func (c *catalogue) summarize(out *wire.Writer, page *collection.Page, r *display.Resource, card []byte) {
	if out.Bytes(card); r.Untitled {
		out.Text(string(unicode.MaxRune))
	} else {
		out.Text(sortKey(r.Title.Text, c.words))
	}
	if !c.isEntry(page) {
		return
	}
	out.Int(r.Year)
	out.Bool(r.Thumbnail != nil)

	terms := termLists.Get().(*termList)
	defer termLists.Put(terms)
	terms.out, terms.recent = out, [len(terms.recent)]uint32{}
	terms.addWords(r.Title)
	terms.addWords(r.OtherTitles...)
	out.Text("")
	for _, values := range [...][]display.Value{r.Creators, r.Subjects, r.Descriptions} {
		terms.addWords(values...)
	}
	for _, fields := range [...]display.Fields{r.Fields, r.Education, r.Tree} {
		terms.addWords(display.Value{Fields: fields})
	}
	facets := [...][]display.Value{typeFacet: r.Types, collectionFacet: r.Collections, languageFacet: r.Languages, subjectFacet: r.Subjects, nameFacet: r.Names, licenceFacet: r.Licences, yearFacet: nil}
	if !c.hasRecords {
		facets[typeFacet] = []display.Value{r.Kind}
	}
	for _, name := range r.Names {
		if name.Outside != "" {
			// The search finds all spellings by the start of the term, since an IRI has no space.
			out.Text("=" + display.ByAgent + "=" + name.Outside + " " + name.Text)
		}
	}
	out.Text("")
	for _, values := range facets {
		for _, value := range values {
			if key := search.Fold(value.Text); key != "" && !value.IsAddress() {
				out.Text(key)
				out.Text(value.Text)
				out.Text(value.Lang)
			}
		}
		out.Text("")
	}
}

// termList writes a page's words, and leaves most repeats out.
type termList struct {
	search.Splitter
	out *wire.Writer
	// recent has, by a word's hash, where in out such a word was last written.
	recent [1024]uint32
}

var termLists = sync.Pool{New: func() any { return new(termList) }}

func (l *termList) addWords(values ...display.Value) {
	for i := range values {
		for word := range l.Words(values[i].Text) {
			at := &l.recent[xxh3.HashString(word)%uint64(len(l.recent))]
			if known := (*l.out)[*at:]; *at == 0 || len(word) >= 0x80 || int(known[0]) != len(word) || string(known[1:1+len(word)]) != word {
				*at = uint32(len(*l.out))
				l.out.Text(word)
			}
		}
		for _, field := range values[i].Fields {
			l.addWords(field.Values...)
		}
	}
}

// add takes the summaries in the order of their pages.
func (c *catalogue) add(page *collection.Page, in wire.Reader) error {
	card := in.Text()
	span, err := c.cards.Append([]byte(card))
	c.cardOf, c.cardSums, c.sortKeys = append(c.cardOf, span), append(c.cardSums, wire.Sum(0).Text(card)), append(c.sortKeys, strings.Clone(in.Text()))
	if !c.isEntry(page) {
		return err
	}
	entry := len(c.entries)
	c.entries, c.years = append(c.entries, page), append(c.years, int16(in.Int()))
	c.pictured += in.Int()
	for _, inTitle := range [...]bool{true, false} {
		for term := in.Text(); term != ""; term = in.Text() {
			c.index.Add(term, entry, inTitle)
		}
	}
	for i := range c.facets {
		for key := in.Text(); key != ""; key = in.Text() {
			c.facets[i].add(key, in.Text(), in.Text(), entry)
		}
	}
	return err
}
