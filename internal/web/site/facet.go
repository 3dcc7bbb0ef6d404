package site

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/search"
	"github.com/lodpress/lodpress/internal/web/words"
)

const (
	typeFacet = iota
	collectionFacet
	languageFacet
	subjectFacet
	nameFacet
	licenceFacet
	yearFacet
)

type facetKind struct {
	// name is the facet's in addresses.
	name, label string
	// listed is how many of the commonest values get lists that need no script.
	listed int
	// least is how many entries a value needs for that. Rarer ones lead to a search.
	least int
}

var facetKinds = [...]facetKind{
	typeFacet:       {"type", "Type", 200, 1},
	collectionFacet: {display.ByCollection, "Part of", 200, 2},
	languageFacet:   {"language", "Language", 500, 1},
	subjectFacet:    {"subject", "Subject", 60, 1},
	nameFacet:       {display.ByName, "Name", 60, 2},
	licenceFacet:    {"licence", "Licence", 200, 1},
	yearFacet:       {"year", "Year", 2 * maxBars, 1},
}

// facet is one way of dividing the entries.
type facet struct {
	facetKind
	words *words.Language
	byKey map[string]*facetValue
	// values has the commonest first, or years in their order.
	values []*facetValue
}

type facetValue struct {
	// key is the folded text, so that spellings which differ in case or accents are one value.
	key, text, lang string
	count           int
	entries         search.Postings
}

func (f *facet) add(key, text, lang string, entry int) {
	v := f.byKey[key]
	if v == nil {
		v = &facetValue{key: strings.Clone(key), text: strings.Clone(text), lang: strings.Clone(lang)}
		f.byKey[v.key] = v
	}
	if v.entries.Add(entry, false) {
		v.count++
	}
}

func (f *facet) rank() {
	f.values = slices.SortedFunc(maps.Values(f.byKey), func(a, b *facetValue) int {
		return cmp.Or(b.count-a.count, strings.Compare(a.key, b.key))
	})
	f.byKey = nil
}

// dropFacetLists makes every value lead to a search.
func (c *catalogue) dropFacetLists() {
	for i := range c.facets {
		c.facets[i].least = math.MaxInt
	}
}

func (f *facet) listedValues() []*facetValue { return f.values[:min(len(f.values), f.listed)] }

func (f *facet) listName(v *facetValue) string { return f.name + "-" + mint.Slug(v.key) }

// maxBars is how many periods the chart of years has at most.
const maxBars = 30

// divideYears makes a value for each period, also an empty one. The few
// earliest years share one value if they would stretch the scale.
func (f *facet) divideYears(years []int16) {
	known := slices.DeleteFunc(slices.Sorted(slices.Values(years)), func(year int16) bool { return year == 0 })
	if len(known) == 0 {
		return
	}
	const earlyShare = 8
	first, usual, last := int(known[0]), int(known[len(known)/earlyShare]), int(known[len(known)-1])
	width := 1
	for _, width = range []int{1, 2, 5, 10, 20, 50, 100} {
		if last/width-usual/width < maxBars-1 {
			break
		}
	}
	start := first / width
	if last/width-start >= maxBars {
		// The scale starts at the earliest year that it has room for.
		i, _ := slices.BinarySearch(known, int16((last/width-maxBars+2)*width))
		start = int(known[i])/width - 1
	}
	for period := start; period <= last/width; period++ {
		text := strconv.Itoa(period * width)
		if period == start && first/width < start {
			text = f.words.Say("Before {1}", strconv.Itoa((period+1)*width))
		} else if width > 1 {
			text += fmt.Sprintf("–%d", (period+1)*width-1)
		}
		f.values = append(f.values, &facetValue{key: search.Fold(f.words.Digits(text)), text: f.words.Digits(text), lang: f.words.Lang()})
	}
	for entry, year := range years {
		if year != 0 {
			v := f.values[max(int(year)/width-start, 0)]
			v.entries.Add(entry, false)
			v.count++
		}
	}
}

// Facet is a facet as a template sees it.
type Facet struct {
	// Heading is as in "By year".
	Name, Label, Heading string
	Values               []FacetValue
	// Total counts all values, also those that are not in Values.
	Total int
}

// FacetValue is a value, with an Href if it has a list.
type FacetValue struct {
	display.Value
	Key   string
	Count int
	// Share is the count as a percentage of the facet's largest.
	Share int
	// Marked is set for the values that a chart has room to name.
	Marked bool
}

// show returns the first values, with links from a page whose way to the root is given.
func (f *facet) show(root string, most int) Facet {
	shown := Facet{Name: f.name, Label: f.words.Say(f.label), Heading: f.words.Say("By " + f.name), Total: len(f.values)}
	largest := 1
	for _, v := range f.values {
		largest = max(largest, v.count)
	}
	for _, v := range f.values[:min(len(f.values), f.listed, most)] {
		value := FacetValue{Value: display.Value{Text: v.text, Lang: v.lang}, Key: v.key, Count: v.count, Share: (100*v.count + largest - 1) / largest}
		if v.count >= f.least {
			value.Href = root + listHref(f.listName(v), 1)
		} else if v.count > 0 {
			value.Href = display.SearchHref(root, f.name, v.text)
		}
		shown.Values = append(shown.Values, value)
	}
	return shown
}
