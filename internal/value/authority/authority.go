// Package authority gives the IRIs of entries in authority files, such as GND
// and VIAF. Catalogues put search pages and local numbers in the same places,
// so only known forms count.
package authority

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/rdf"
)

//go:embed authorities.tsv
var table string

type pattern struct {
	start, iri string
	rest       *regexp.Regexp
}

var patterns = sync.OnceValue(func() (all []pattern) {
	for line := range strings.Lines(table) {
		if line[0] != '#' {
			cells := strings.Split(strings.TrimSpace(line), "\t")
			all = append(all, pattern{cells[0], cells[1], regexp.MustCompile("^(?:" + cells[2] + ")$")})
		}
	}
	return all
})

// IRI returns the IRI for a number such as "(DE-588)118515527", or for any
// spelling of an entry's address. It returns "" for anything else.
func IRI(text string) string {
	text = strings.TrimPrefix(strings.TrimSpace(text), "(uri)")
	if scheme, rest, found := strings.Cut(text, "://"); found && (strings.HasSuffix(scheme, "http") || strings.HasSuffix(scheme, "https")) {
		text = strings.TrimPrefix(rest, "www.")
	}
	for _, p := range patterns() {
		if len(text) <= len(p.start) || text[0] != p.start[0] || !strings.EqualFold(text[:len(p.start)], p.start) {
			continue
		}
		rest := strings.TrimSuffix(strings.TrimRight(strings.ReplaceAll(text[len(p.start):], " ", ""), "./"), ".html")
		if strings.HasSuffix(p.iri, "/fast/") {
			rest = strings.TrimLeft(rest, "0")
		}
		if p.rest.MatchString(rest) {
			return p.iri + rest
		}
	}
	return ""
}

// IsKnownFile reports whether an address is in one of the authority files, whether or not it is well formed.
func IsKnownFile(address string) bool {
	return slices.ContainsFunc(patterns(), func(p pattern) bool { return strings.Contains(address, p.start) })
}

// Label returns the statement that names an entry by its heading. There is none
// if the IRI is not valid or the heading is empty.
func Label(iri, heading string, at rdf.Position) (rdf.Statement, bool) {
	entry, err := rdf.NewIRI(iri)
	heading, _ = clean.Text(heading)
	return rdf.Statement{Subject: entry, Predicate: ns.Label, Object: rdf.NewLiteral(heading), Position: at}, err == nil && heading != ""
}
