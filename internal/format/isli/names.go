package isli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/rdf"
)

// name is what an end of a link is called.
type name struct {
	text, kind string
	// key is the same for all spellings of the name.
	key string
	// shared is the name as relations know it, which lets a URL differ more.
	shared string
	// iri is the name's usual IRI, if it has one.
	iri rdf.Term
	// err says why it is not a valid name of its kind.
	err error
}

func parseName(text, kind string) name {
	n := name{text: text, kind: kind, key: fold(kind) + ":" + text}
	if text == "" {
		return n
	}
	var id ident.Identifier
	switch declared := ident.Kind(strings.ToUpper(fold(kind))); declared {
	case ident.ISMN, ident.ISRC, ident.ISWC, ident.ISTC:
		var number string
		if number, n.err = ident.Number(declared, text); n.err == nil {
			n.key = number
		}
		return n
	case "ISBN10", "ISBN13":
		return parseName(text, string(ident.ISBN))
	case ident.ISBN, ident.ISSN, ident.ISAN, ident.ISNI, ident.DOI:
		id, n.err = ident.Parse(text, string(declared))
		if n.err == nil && id.Kind != declared && (declared != ident.ISNI || id.Kind != ident.ORCID) {
			id, n.err = ident.Identifier{}, fmt.Errorf("%q is not a valid %s: %w", text, declared, ident.ErrForm)
		}
	case "URI", "IRI", ident.URL, ident.URN:
		if id, _ = ident.Reference(text); !isAddress(text, declared, id) {
			n.err = fmt.Errorf("%q is not a valid %s: %w", text, declared, ident.ErrForm)
		}
	default:
		// A local number may look like an ISBN, so only what is declared or plainly a link counts.
		id, _ = ident.Parse(text, kind)
		n.err = checkOther(text, declared)
		if !strings.EqualFold(string(id.Kind), kind) && !strings.Contains(text, ":") {
			id = ident.Identifier{}
		}
	}
	if id.Kind != "" {
		n.iri, n.key, n.shared = id.IRI, id.Key(), link.Of(id)
	}
	return n
}

// isAddress reports whether text, recognised as id, is a URI, IRI, URL or URN as declared.
func isAddress(text string, declared ident.Kind, id ident.Identifier) bool {
	_, err := rdf.NewIRI(text)
	switch lower := strings.ToLower(text); {
	case err != nil && !id.Repaired:
		return false
	case declared == ident.URL:
		return strings.Contains(lower, "://")
	case declared == ident.URN:
		return strings.HasPrefix(lower, "urn:") && id.Kind != ""
	}
	return true
}

// checkOther checks the further kinds of name that have a known form.
func checkOther(text string, declared ident.Kind) error {
	for _, kind := range [...]ident.Kind{ident.Handle, ident.ORCID, ident.ROR, ident.UUID} {
		if !strings.EqualFold(string(kind), string(declared)) {
			continue
		}
		id, err := ident.Parse(text, string(kind))
		isHandle := kind == ident.Handle && (id.Kind == ident.DOI || strings.Contains(text, "/handle/"))
		if err == nil && id.Kind != kind && !isHandle {
			err = fmt.Errorf("%q is not a valid %s: %w", text, kind, ident.ErrForm)
		}
		return err
	}
	return nil
}

// spellings appends the keys under which a link may name a record that
// has this identifier. The record need not say what kind it is: the link does.
func spellings(keys []string, n link.Name) []string {
	text := n.Text
	if id, _ := ident.Parse(text, n.Scheme); id.Kind != "" {
		return append(keys, text, id.Key(), cmp.Or(link.Of(id), text))
	}
	if n.IsKey {
		return keys // a table's own numbers mean nothing to a register
	}
	keys = append(keys, text)
	for _, kind := range []ident.Kind{ident.ISBN, ident.ISSN, ident.ISNI, ident.ISAN, ident.Handle} {
		if id, _ := ident.Parse(text, string(kind)); id.Kind != "" {
			keys = append(keys, id.Key())
		}
	}
	for _, kind := range []ident.Kind{ident.ISMN, ident.ISRC, ident.ISWC, ident.ISTC} {
		if number, err := ident.Number(kind, text); err == nil {
			keys = append(keys, number)
		}
	}
	return keys
}

// end is the source or the target of a link.
type end struct {
	role           string
	kind, fragment string
	name           name
}

func (r *Row) ends() [2]end {
	c := &r.cells
	return [2]end{
		{"source", c[sourceType], c[sourceFragment], parseName(c[sourceName], c[sourceNameType])},
		{"target", c[targetType], c[targetFragment], parseName(c[targetName], c[targetNameType])},
	}
}

func (e *end) identity() string { return e.name.key + "\t" + e.fragment }
