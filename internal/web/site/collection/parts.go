package collection

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
)

var isPartOfTerm, hasPartTerm = ns.DCTerms.Term("isPartOf"), ns.DCTerms.Term("hasPart")

// connectParts lists each record's parts. Where part and whole name each other,
// both pages show that already, so it is taken out of what is incoming.
func (c *Collection) connectParts(byKey map[key]*Page) {
	type tie struct{ whole, part *Page }
	const down, up = 1, 2
	ties := map[tie]uint8{}
	hasPart, isPartOf := c.codec.Number(hasPartTerm), c.codec.Number(isPartOfTerm)
	for _, e := range c.pending.edges {
		if e.predicate != hasPart && e.predicate != isPartOf {
			continue
		}
		switch from, to := byKey[e.from], byKey[e.to]; {
		case from == nil || to == nil || from == to || from.Kind != Record || to.Kind != Record:
		case e.predicate == isPartOf:
			ties[tie{to, from}] |= up
		case ties[tie{from, to}]&down == 0:
			ties[tie{from, to}] |= down
			from.Parts = append(from.Parts, to)
		}
	}
	if len(ties) == 0 {
		return
	}
	for _, page := range c.Pages {
		page.Incoming = slices.DeleteFunc(page.Incoming, func(r Reference) bool {
			isTie := r.Predicate == isPartOfTerm || r.Predicate == hasPartTerm || strings.HasPrefix(r.Predicate.Value(), string(ns.CMDI))
			return isTie && (ties[tie{page, r.From}] == down|up || ties[tie{r.From, page}] == down|up)
		})
	}
}
