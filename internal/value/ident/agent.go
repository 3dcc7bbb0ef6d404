package ident

import (
	"errors"
	"path"
	"strings"

	"github.com/lodpress/lodpress/internal/value/authority"
	"github.com/lodpress/lodpress/rdf"
)

// Agent recognises the identifier of a person or an organization: an ORCID, an
// ISNI, a ROR, or an entry in an authority file, whose host is then the Kind. It
// may be a URL, have a label as in "(DE-588)118540238" or "viaf:24602065", or be
// a bare number whose file the scheme names. Every spelling gives the same IRI.
// Anything else, such as a catalogue's search URL, gives the zero Identifier.
func Agent(text, scheme string) (Identifier, error) {
	if len(text) > maxBareLength || !strings.ContainsAny(text, "0123456789") {
		return Identifier{}, nil
	}
	text = strings.TrimRight(strings.TrimSpace(text), ".")
	if label, rest, found := strings.Cut(text, ")"); found && strings.HasPrefix(label, "(") {
		text, scheme = strings.TrimSpace(rest), label[1:]
	}
	id, err := Parse(text, scheme)
	if id.Kind == ORCID || id.Kind == ISNI || id.Kind == ROR || err != nil && !errors.Is(err, ErrRounded) {
		return id, err
	}
	iri := authority.IRI(text)
	if iri == "" && scheme != "" {
		iri = authority.IRI("(" + scheme + ")" + text)
	}
	if at := strings.IndexAny(text, ": "); iri == "" && at > 0 {
		iri = authority.IRI("(" + text[:at] + ")" + text[at+1:])
	}
	if bare, _ := withoutWebPrefix(id.IRI.Value()); iri == "" && isLibraryOfCongressAgent(bare) {
		iri = "http://" + strings.TrimSuffix(bare, ".html")
	}
	if iri == "" {
		return Identifier{}, nil
	}
	host, _ := withoutWebPrefix(iri)
	host, _, _ = strings.Cut(host, "/")
	return Identifier{Kind: Kind(host), IRI: rdf.MustIRI(iri)}, nil
}

// isLibraryOfCongressAgent knows the addresses that name an agent, whatever the form of their number.
func isLibraryOfCongressAgent(address string) bool {
	folder, number := path.Split(address)
	return number != "" && !strings.ContainsAny(number, "?#") &&
		(folder == "id.loc.gov/authorities/names/" || folder == "id.loc.gov/rwo/agents/")
}
