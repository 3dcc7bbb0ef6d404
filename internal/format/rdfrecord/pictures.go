package rdfrecord

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// appendPictures gives a record the pictures and files that EDM puts on its wrapper.
func (x *Index) appendPictures(values []mapper.Value, record rdf.Term) []mapper.Value {
	for _, wrapper := range x.graph.Find(rdf.Term{}, aggregatedCHO, record) {
		for _, s := range x.about(wrapper.Subject) {
			name, isEDM := strings.CutPrefix(s.Predicate.Value(), "http://www.europeana.eu/schemas/edm/")
			if row := fields.InEDM(name); isEDM && row != nil && s.Object.Kind() == rdf.IRI {
				values = append(values, mapper.Value{Field: vocab.Field{Property: row.Property}, Text: s.Object.Value(), Use: mapper.Unkeyed, Line: s.Position.Line})
			}
		}
	}
	return values
}
