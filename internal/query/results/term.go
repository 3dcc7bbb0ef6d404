package results

import (
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// termMaker makes terms from the parts that a document gives.
type termMaker struct{ base string }

// term takes the kind as the JSON and XML formats name it.
func (m termMaker) term(kind, value, lang, datatype string) (rdf.Term, error) {
	switch kind {
	case "uri":
		return m.iri(value)
	case "bnode":
		return blank(value)
	case "literal", "typed-literal": // Virtuoso keeps the second from a draft.
		return m.literal(value, lang, datatype)
	}
	return rdf.Term{}, fmt.Errorf("unknown kind of term %q", kind)
}

func (m termMaker) iri(text string) (rdf.Term, error) {
	if term, err := rdf.NewIRI(text); err == nil {
		return term, nil
	}
	var encoded strings.Builder
	for _, r := range text {
		if r <= ' ' || strings.ContainsRune("<>\"{}|^`\\", r) {
			fmt.Fprintf(&encoded, "%%%02X", r)
		} else {
			encoded.WriteRune(r)
		}
	}
	return rdf.NewIRI(iri.Resolve(m.base, encoded.String()))
}

func (m termMaker) literal(text, lang, datatype string) (rdf.Term, error) {
	if lang != "" || datatype == "" {
		return rdf.NewLangLiteral(text, lang)
	}
	datatypeIRI, err := m.iri(datatype)
	if err != nil {
		return rdf.Term{}, err
	}
	return rdf.NewTypedLiteral(text, datatypeIRI)
}

// blank accepts any label, such as Virtuoso's "nodeID://b1", and keeps
// different labels apart.
func blank(label string) (rdf.Term, error) {
	const encoded = "hex-"
	if term, err := rdf.NewBlank(label); err == nil && !strings.HasPrefix(label, encoded) {
		return term, nil
	}
	return rdf.NewBlank(encoded + hex.EncodeToString([]byte(label)))
}

// bareDatatype returns the datatype that Turtle gives to text written without
// quotes, or the zero Term if it cannot be written so.
func bareDatatype(text string) rdf.Term {
	if text == "true" || text == "false" {
		return ns.Boolean
	}
	mantissa, exponent, scientific := text, "", false
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		mantissa, exponent, scientific = text[:i], unsigned(text[i+1:]), true
	}
	whole, fraction, point := strings.Cut(unsigned(mantissa), ".")
	switch {
	case !isDigits(whole + fraction):
	case scientific && isDigits(exponent):
		return ns.Double
	case !scientific && !point:
		return ns.Integer
	case !scientific && fraction != "":
		return ns.Decimal
	}
	return rdf.Term{}
}

// isBare reports whether Turtle can write the term as its text alone.
func isBare(term rdf.Term) bool {
	return hasDatatype(term) && bareDatatype(term.Value()) == term.Datatype()
}

// hasDatatype reports whether the term is a literal whose datatype has to be written.
func hasDatatype(term rdf.Term) bool {
	return term.Kind() == rdf.Literal && term.Lang() == "" && term.Datatype() != ns.String
}

func unsigned(number string) string {
	if strings.HasPrefix(number, "+") || strings.HasPrefix(number, "-") {
		return number[1:]
	}
	return number
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// kindName returns a term's kind as the JSON and XML formats name it.
func kindName(term rdf.Term) string {
	return [...]string{rdf.IRI: "uri", rdf.Blank: "bnode", rdf.Literal: "literal"}[term.Kind()]
}
