package display

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
)

// ByCollection is the parameter of a search for the members of a whole that is only a name.
const ByCollection = "collection"

var isPartOf, hasPart = ns.DCTerms.Term("isPartOf").Value(), ns.DCTerms.Term("hasPart").Value()

// findCollections makes each whole that the record only names lead to its members.
func (r *Resource) findCollections(root string) {
	for _, field := range r.Fields {
		for i := range field.Values {
			if v := &field.Values[i]; field.IRI == isPartOf && v.Href == "" && v.Text != "" && v.identity == v.Text {
				r.Collections = append(r.Collections, v.Plain())
				v.Href = SearchHref(root, ByCollection, v.Text)
			}
		}
	}
}

// LimitParts leaves so many parts in their row. If all is a link to the list of
// those that have pages, it stands for the rest of them. Any others are folded.
func (r *Resource) LimitParts(most int, all Value, listed map[string]bool) {
	i := slices.IndexFunc(r.Fields, func(f Field) bool { return f.IRI == hasPart })
	if i < 0 || len(r.Fields[i].Values) <= most {
		return
	}
	row := &r.Fields[i]
	rest := slices.Clone(row.Values[most:])
	row.Values = row.Values[:most]
	if all.Href != "" {
		rest = slices.DeleteFunc(rest, func(v Value) bool { return listed[v.identity] })
		row.Values = append(row.Values, all)
	}
	if len(rest) > 0 {
		row.Values = append(row.Values, Value{Fields: []Field{{Label: row.Label, IRI: row.IRI, Values: rest}}, folded: true})
	}
}
