package display

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
)

var identifier = ns.DCTerms.Term("identifier").Value()

// numberSchemes name the standard numbers that have IRIs.
var numberSchemes = map[string]string{"urn:issn:": "ISSN ", "urn:isbn:": "ISBN "}

// spellNumbers writes an IRI that has no label as a cataloguer would: "ISSN 0021-3446", or
// an authority's number with the authority's mark. Identifiers stay as the record gives them.
func (r *Resource) spellNumbers() {
	for _, field := range r.Fields {
		for i := range field.Values {
			if field.IRI != identifier {
				field.Values[i].spellNumber()
			}
		}
	}
}

func (v *Value) spellNumber() {
	for start, name := range numberSchemes {
		if number, ok := strings.CutPrefix(v.Text, start); ok {
			v.Text, v.identity = name+number, name+number
		}
	}
	if v.Text != v.Href || v.Note != "" {
		return
	}
	// A page about something else, such as a search, has no number at its end.
	number := v.Text[strings.LastIndexByte(v.Text, '/')+1:]
	if authority, known := authorities[hostOf(v.Href)]; known && strings.ContainsAny(number, "0123456789") && !strings.ContainsAny(number, "?#.") {
		v.Text, v.Note = number, authority
	}
}
