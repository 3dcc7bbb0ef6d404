package ident

import (
	_ "embed"
	"errors"
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
)

//go:embed authorities.tsv
var authorityTable string

// authority is a register of people and organizations whose numbers are not checked.
type authority struct {
	kind              Kind
	iri               string
	form              *regexp.Regexp
	addresses, labels []string
}

var authorities = sync.OnceValue(func() (all []authority) {
	for line := range strings.Lines(authorityTable) {
		if cells := strings.Split(line, "\t"); line[0] != '#' {
			all = append(all, authority{Kind(cells[0]), cells[1], regexp.MustCompile("^" + cells[2] + "$"), strings.Fields(cells[3]), strings.Fields(cells[4])})
		}
	}
	return all
})

// Agent recognises the identifier of a person or an organization: an ORCID, an
// ISNI, a ROR, or one of a register in authorities.tsv. It may be a URL, have a
// label as in "(DE-588)118540238" or "viaf:24602065", or be a bare number whose
// register the scheme names. Every spelling gives the same IRI. Anything else,
// such as a catalogue's search URL, gives the zero Identifier.
func Agent(text, scheme string) (Identifier, error) {
	if len(text) > maxBareLength || !strings.ContainsAny(text, "0123456789") && !strings.Contains(text, "id.loc.gov") {
		return Identifier{}, nil
	}
	text = strings.TrimRight(strings.TrimSpace(text), ".")
	if label, rest, found := strings.Cut(text, ")"); found && strings.HasPrefix(label, "(") {
		if label = strings.ToUpper(label[1:]); label == "URI" || Kind(label).checksAgents() {
			text, scheme = strings.TrimSpace(rest), label
		}
	}
	id, err := Parse(text, scheme)
	if id.Kind.checksAgents() || err != nil && !errors.Is(err, ErrRounded) {
		return id, err
	}
	bare, isURL := withoutWebPrefix(text)
	for _, a := range authorities() {
		number, found := a.number(bare, scheme, isURL)
		if found && a.form.MatchString(number) {
			return Identifier{Kind: a.kind, IRI: rdf.MustIRI(a.iri + number)}, nil
		}
	}
	return Identifier{}, nil
}

func (k Kind) checksAgents() bool { return k == ORCID || k == ISNI || k == ROR }

// number returns what follows the register's address or label.
func (a *authority) number(text, scheme string, isURL bool) (string, bool) {
	for _, address := range a.addresses {
		if hasPrefixFold(text, address) {
			number, _, _ := strings.Cut(text[len(address):], "#")
			return strings.TrimSuffix(strings.TrimSuffix(number, "/"), ".html"), true
		}
	}
	if isURL {
		return "", false
	}
	declared := false
	for _, label := range a.labels {
		if len(text) > len(label) && strings.EqualFold(text[:len(label)], label) {
			return strings.ReplaceAll(strings.TrimLeft(text[len(label):], ": "), " ", ""), true
		}
		declared = declared || strings.EqualFold(scheme, strings.Trim(label, "()"))
	}
	return strings.ReplaceAll(text, " ", ""), declared
}
