package vocab

import (
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// Field says what a value is a value of: an element, a property, or both, as
// with dcterms:issued, which also counts as a date.
type Field struct {
	Element Element
	// Property is set if the value has a property of its own besides the element's.
	Property rdf.Term
}

// String returns the field's name, which ParseField accepts.
func (f Field) String() string {
	if f.Property.IsZero() {
		return f.Element.String()
	}
	return strings.TrimPrefix(f.Property.Value(), string(ns.DCTerms))
}

// FieldOf returns the field that an MLR or Dublin Core property stands for.
func FieldOf(property rdf.Term) (Field, bool) {
	field, ok := fieldsByIRI()[Canonical(property)]
	return field, ok
}

// ParseField finds a field by its name, whatever the case and spacing: an
// element's name in English, French, Russian or Persian, a DCMI term
// ("issued"), a DES number, an ISO identifier, a prefixed name ("dc:title",
// "schema:keywords"), or the http, https or urn IRI of any property.
func ParseField(name string) (Field, bool) {
	name = strings.TrimSpace(name)
	if field, ok := fieldsByName()[fold(name)]; ok {
		return field, true
	}
	property, err := rdf.NewIRI(expand(strings.Trim(name, "<>")))
	if err != nil {
		return Field{}, false
	}
	if field, ok := FieldOf(property); ok {
		return field, true
	}
	iri := property.Value()
	for _, closed := range []ns.Namespace{ns.DC, ns.DCTerms, ns.MLR2, ns.MLR3} {
		if strings.HasPrefix(iri, string(closed)) {
			return Field{}, false
		}
	}
	if strings.HasPrefix(iri, "http://") || strings.HasPrefix(iri, "https://") || strings.HasPrefix(iri, "urn:") {
		return Field{Property: property}, true
	}
	return Field{}, false
}

func expand(name string) string {
	if short, local, found := strings.Cut(name, ":"); found && local != "" {
		for _, prefix := range Prefixes() {
			if prefix.Name == short {
				return prefix.Namespace + local
			}
		}
	}
	return name
}

// Fields returns the fifteen elements and then every other DCMI property.
func Fields() []Field {
	var all []Field
	elements := map[string]Element{}
	for i := range fields.Table {
		switch row := &fields.Table[i]; {
		case row.Literal != "":
			elements[row.Name] = Element(i + 1)
			all = append(all, Field{Element: Element(i + 1)})
		case row.DCMI():
			all = append(all, Field{elements[row.Refines], ns.DCTerms.Term(row.Name)})
		}
	}
	return all
}

var fieldsByIRI = sync.OnceValue(func() map[rdf.Term]Field {
	index := map[rdf.Term]Field{}
	for _, field := range Fields() {
		index[ns.DCTerms.Term(field.String())] = field
		if field.Property.IsZero() {
			index[ns.DC.Term(field.String())] = field
		}
	}
	for _, p := range properties() {
		if p.Element != 0 {
			index[p.IRI] = Field{Element: p.Element}
		}
	}
	return index
})

var fieldsByName = sync.OnceValue(func() map[string]Field {
	index := map[string]Field{}
	for _, field := range Fields() {
		for _, prefix := range []string{"", "dc:", "dcterms:", "dct:"} {
			index[fold(prefix+field.String())] = field
		}
	}
	index["licence"] = index["license"]
	for _, e := range Elements() {
		for _, name := range fields.List(elementTable[e].Translations) {
			index[fold(name)] = Field{Element: e}
		}
	}
	for _, p := range properties() {
		if p.Element == 0 {
			continue
		}
		index[fold(p.Identifier)] = Field{Element: p.Element}
		index[fold(p.Name)] = Field{Element: p.Element}
		// Part 3:2011 reuses the numbers of Part 2, which a bare number means.
		if start, number, _ := strings.Cut(p.Identifier, "::"); start+"::" != part3 {
			index[fold(number)] = Field{Element: p.Element}
		}
	}
	return index
})

// fold drops what differs between spellings of one name.
func fold(name string) string { return text.Fold(strings.ReplaceAll(name, "ى", "ی"), "_-") }
