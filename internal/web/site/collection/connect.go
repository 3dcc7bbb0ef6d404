package collection

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/rdf"
)

var (
	conceptLink = ns.CMDI.Term("conceptLink")
	webPage     = ns.FOAF.Term("page")
	schemaURL   = ns.Schema.Term("url")
)

type pending struct {
	edges, sames, addresses []edge
}

// edge is a statement between two nodes, and the page that it came with, if any.
type edge struct {
	from, to  key
	owner     *Page
	predicate uint32
}

func (e edge) joinsTheSame(other edge) bool {
	return e.from == other.from && e.to == other.to && e.owner == other.owner
}

// index remembers the labels and links in a chunk.
func (c *Collection) index(owner *Page, statements []rdf.Statement) {
	for i := range statements {
		s := &statements[i]
		c.noteKind(s)
		switch {
		case s.Predicate == terms.Hidden:
			c.hidden[keyOf(s.Subject)] = s.Object.Value() == "true"
		case s.Predicate == terms.ItemOf:
			c.itemized[keyOf(s.Object)] = true
		case s.Object.Kind() == rdf.Literal:
			if s.Predicate == isliCode {
				c.noteLink(s, statements)
			} else if rank := c.properties.of(s.Predicate).labelRank; rank > 0 && (owner == nil || s.Subject == owner.Subject || !isPartOf(s.Subject, owner)) {
				k := keyOf(s.Subject)
				if earlier := c.labels[k]; c.Outdoes(s.Object, rank, earlier.text, earlier.rank) {
					c.labels[k] = label{detach(s.Object), rank}
				}
			}
		case s.Predicate == conceptLink:
			c.concepts[keyOf(s.Subject)] = strings.Clone(s.Object.Value())
		default:
			c.hierarchy.note(owner, s)
			c.noteEdge(owner, s)
		}
	}
}

func (c *Collection) noteEdge(owner *Page, s *rdf.Statement) {
	underBase := strings.HasPrefix(s.Object.Value(), c.base)
	if s.Predicate == ns.Type && !underBase || s.Predicate != ns.SameAs && isPartOf(s.Object, owner) && isPartOf(s.Subject, owner) {
		return
	}
	e := edge{keyOf(s.Subject), keyOf(s.Object), owner, c.codec.Number(s.Predicate)}
	switch {
	case s.Predicate == ns.SameAs:
		c.pending.sames = append(c.pending.sames, e)
	case s.Predicate == schemaURL:
		c.pending.addresses = append(c.pending.addresses, e)
	case len(c.pending.edges) > 0 && c.pending.edges[len(c.pending.edges)-1].joinsTheSame(e):
		// A view says most things twice in a row.
	default:
		c.pending.edges = append(c.pending.edges, e)
	}
}

// Finish connects the pages and gives them their paths, avoiding those that reserved reports.
func (c *Collection) Finish(reserved func(path string) bool) error {
	c.Triples = c.statistics.finish(&c.withdrawn)
	byKey := make(map[key]*Page, len(c.Pages))
	for _, page := range c.Pages {
		byKey[keyOf(page.Subject)] = page
	}
	c.findTwins(byKey)
	if err := c.connectLinks(); err != nil {
		return err
	}
	c.connectEdges(byKey)
	c.connectParts(byKey)
	c.pending = pending{}
	c.assignPaths(reserved)
	err := c.qualifyNamesakes()
	c.sumUpAnswers()
	return err
}

// findTwins finds the other names of records: what they are owl:sameAs, in
// either direction, and a web address that only one record has.
func (c *Collection) findTwins(byKey map[key]*Page) {
	record := func(k key) *Page {
		if page := byKey[k]; page != nil && page.Kind == Record {
			return page
		}
		return nil
	}
	for _, e := range c.pending.addresses {
		if twin, taken := c.twins[e.to]; !taken {
			c.twins[e.to] = record(e.from)
		} else if twin != record(e.from) {
			c.twins[e.to] = nil
		}
	}
	for _, e := range c.pending.edges {
		if e.to != 0 && c.codec.Term(e.predicate) == webPage {
			delete(c.twins, e.to) // a landing page may be that of a whole collection
		}
	}
	for _, e := range slices.Backward(c.pending.sames) {
		if page := record(e.from); page != nil {
			c.twins[e.to] = page
		} else if page := record(e.to); page != nil {
			c.twins[e.from] = page
		}
	}
}

func (c *Collection) connectEdges(byKey map[key]*Page) {
	for _, e := range c.pending.edges {
		from, to := cmp.Or(byKey[e.from], e.owner), byKey[e.to]
		if to == nil || to.Kind != Record {
			to = cmp.Or(c.twins[e.to], to)
		}
		// The ends of a link show it among their Links.
		if from == nil || to == nil || from == to || from.Kind == Link && to.Kind != Service && to.Kind != LinkType {
			continue
		}
		if n := len(to.Incoming); n == 0 || to.Incoming[n-1].From != from {
			to.Incoming = append(to.Incoming, Reference{from, c.codec.Term(e.predicate)})
		}
	}
	for _, page := range c.Pages {
		slices.SortStableFunc(page.Incoming, func(a, b Reference) int { return a.From.Number - b.From.Number })
		page.Incoming = slices.CompactFunc(page.Incoming, func(a, b Reference) bool { return a.From == b.From })
	}
}
