// Package concept tells which concept links mean the same.
package concept

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
)

// The starts of the canonical spellings. That of ISOcat stands for the Concept
// Registry too, whose handles cannot be worked out from a concept's number.
const (
	ISOcat   = "http://www.isocat.org/datcat/DC-"
	Wikidata = "http://www.wikidata.org/entity/"
)

var spelling = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:https?://)?(?:www\.)?(?:` +
		`(?:(?:hdl\.handle\.net/|hdl:)11459/CCR_C-|(?:isocat\.org|datcatinfo\.net)/(?:datcat/DC-|rest/dc/))(\d+)(?:[_./#].*)?|` +
		`wikidata\.org/(?:entity|wiki|prop|prop/direct)/(?:Property:)?([PQ]\d+)/?|` +
		`purl\.org/dc/(.+))$`)
})

// Canonical returns the one spelling that all spellings of a link share.
func Canonical(link string) string {
	link = strings.TrimSpace(link)
	switch parts := spelling().FindStringSubmatch(link); {
	case parts == nil:
		return link
	case parts[1] != "":
		return ISOcat + parts[1]
	case parts[2] != "":
		return Wikidata + strings.ToUpper(parts[2])
	default:
		return "http://purl.org/dc/" + parts[3]
	}
}

// Relations is a relation registry. The nil *Relations is an empty one.
type Relations struct {
	// implied leads from a concept to those that are the same or broader.
	implied map[string][]string
}

// NewRelations reads the SKOS, OWL, RDFS and RELcat mappings in a graph. It
// returns nil if there is none.
func NewRelations(graph *rdf.Graph) *Relations {
	implied := map[string][]string{}
	for s := range graph.All() {
		if s.Subject.Kind() != rdf.IRI || s.Object.Kind() != rdf.IRI {
			continue
		}
		from, to := Canonical(s.Subject.Value()), Canonical(s.Object.Value())
		switch _, name, _ := strings.Cut(s.Predicate.Value(), "#"); name {
		case "exactMatch", "closeMatch", "sameAs", "almostSameAs", "equivalentProperty", "equivalentClass":
			implied[from] = append(implied[from], to)
			implied[to] = append(implied[to], from)
		case "broadMatch", "broader", "broaderTransitive", "subPropertyOf", "subClassOf":
			implied[from] = append(implied[from], to)
		case "narrowMatch", "narrower", "narrowerTransitive", "superClassOf":
			implied[to] = append(implied[to], from)
		}
	}
	if len(implied) == 0 {
		return nil
	}
	return &Relations{implied}
}

// Concepts returns, in canonical spelling and nearest first, all that a link
// stands for: its own concept, that concept in the other registry, and those
// that the relations make the same or broader.
func (r *Relations) Concepts(link string) []string {
	if link = Canonical(link); link == "" {
		return nil
	}
	found := slices.Concat([]string{link}, counterparts()[link])
	if r == nil {
		return found
	}
	seen := map[string]bool{}
	for _, c := range found {
		seen[c] = true
	}
	for i := 0; i < len(found); i++ {
		for _, related := range r.implied[found[i]] {
			for _, c := range slices.Concat([]string{related}, counterparts()[related]) {
				if !seen[c] {
					seen[c], found = true, append(found, c)
				}
			}
		}
	}
	return found
}
