package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// frequentRoom is how many different values are counted at once.
const frequentRoom = 5000

// frequent finds the values that come most often, in bounded memory, by the
// method of Misra and Gries. A value that makes up more than one in frequentRoom
// of all is never lost.
type frequent struct {
	total  int
	values map[string]*counted
	// thinned is set once a value has had to make room.
	thinned bool
}

type counted struct {
	text  string
	first rdf.Position
	// count is how often the value came since it got its place. weight is less
	// by one for each time that room was made.
	count, weight int
	// atLeast is set if the value may have come and been forgotten before.
	atLeast bool
}

func (f *frequent) add(text string, at rdf.Position) {
	f.total++
	if c := f.values[text]; c != nil {
		c.count++
		c.weight++
		return
	}
	if f.values == nil {
		f.values = map[string]*counted{}
	}
	c := &counted{text: strings.Clone(text), first: at, count: 1, weight: 1, atLeast: f.thinned}
	if len(f.values) == frequentRoom {
		f.thinned = true
		maps.DeleteFunc(f.values, func(_ string, c *counted) bool { c.weight--; return c.weight == 0 })
	}
	if len(f.values) < frequentRoom {
		f.values[c.text] = c
	}
}

// top returns at most n values, the most frequent first.
func (f *frequent) top(n int) []*counted {
	all := slices.SortedFunc(maps.Values(f.values), func(a, b *counted) int {
		return cmp.Or(b.count-a.count, strings.Compare(a.text, b.text))
	})
	return all[:min(n, len(all))]
}
