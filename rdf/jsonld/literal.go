package jsonld

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// literal returns the term for an expanded value object.
func (r *Reader) literal(object jsonObject, line int) (rdf.Term, error) {
	term, err := literalOf(object)
	if err != nil {
		return term, r.errorAt(line, "%v", err)
	}
	return term, nil
}

func literalOf(object jsonObject) (_ rdf.Term, err error) {
	value := object["@value"]
	var datatype rdf.Term
	switch name := object["@type"].(type) {
	case nil:
	case string:
		if name == "@json" {
			return jsonLiteral(value)
		}
		if datatype, err = rdf.NewIRI(name); err != nil {
			return rdf.Term{}, err
		}
	default:
		return rdf.Term{}, fmt.Errorf("the @type of the value %v must be one string", value)
	}
	text, usual := "", ns.String
	switch value := value.(type) {
	case string:
		if text = value; datatype.IsZero() {
			lang, _ := object["@language"].(string)
			return rdf.NewLangLiteral(text, lang)
		}
	case bool:
		text, usual = strconv.FormatBool(value), ns.Boolean
	case json.Number:
		text, usual, err = number(value, datatype == ns.Double)
	default:
		err = fmt.Errorf("invalid @value %v", value)
	}
	if err != nil {
		return rdf.Term{}, err
	}
	if datatype.IsZero() {
		datatype = usual
	}
	return rdf.NewTypedLiteral(text, datatype)
}

// number spells a JSON number as section 8.6 of the JSON-LD 1.1 API does.
func number(n json.Number, isDouble bool) (text string, datatype rdf.Term, err error) {
	value, err := n.Float64()
	switch {
	case err != nil:
		return "", datatype, fmt.Errorf("the number %.40s is out of range", n)
	case isDouble || value != math.Trunc(value) || math.Abs(value) >= 1e21:
		return ld.GetCanonicalDouble(value), ns.Double, nil
	case layout.IsCanonicalInteger(n.String()):
		return n.String(), ns.Integer, nil
	case value == 0:
		return "0", ns.Integer, nil
	}
	return strconv.FormatFloat(value, 'f', 0, 64), ns.Integer, nil
}

// jsonLiteral returns an rdf:JSON literal in canonical form. json-gold lends
// that form only through ToRDF, and gets it right only for an object.
func jsonLiteral(value any) (rdf.Term, error) {
	wrapped := jsonObject{"@type": "@json", "@value": jsonObject{"": value}}
	node := jsonObject{"@id": "urn:s", "urn:p": []any{wrapped}}
	dataset, err := ld.NewJsonLdApi().ToRDF([]any{node}, new(ld.JsonLdOptions))
	if err != nil {
		return rdf.Term{}, err
	}
	spelled := dataset.GetQuads("@default")[0].Object.GetValue()
	text, ok := strings.CutPrefix(spelled, `{"":`)
	if !ok {
		return rdf.Term{}, fmt.Errorf("invalid JSON literal: %s", spelled)
	}
	return rdf.NewTypedLiteral(strings.TrimSuffix(text, "}"), ns.RDF.Term("JSON"))
}
