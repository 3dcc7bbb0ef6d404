package rdfrecord

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// nameProperties give a node's name or text, the surest first.
var nameProperties = []rdf.Term{vocab.PersonName, ns.FOAF.Term("name"), ns.Schema.Term("name"), rdf.MustIRI("https://schema.org/name"),
	ns.Value, ns.SKOS.Term("prefLabel"), ns.Label, rdf.MustIRI("http://www.w3.org/2006/vcard/ns#fn")}

// name returns a node's name, or the zero Term.
func (x *Index) name(node rdf.Term) rdf.Term {
	name, ok := x.names[node]
	if !ok {
		statements := x.about(node)
		// A node with many statements is often one that many records share.
		if name = nameIn(statements); len(statements) > 16 {
			x.names[node] = name
		}
	}
	return name
}

func nameIn(statements []rdf.Statement) rdf.Term {
	statements = slices.DeleteFunc(statements, func(s rdf.Statement) bool { return s.Object.Kind() != rdf.Literal })
	for _, property := range nameProperties {
		if i := slices.IndexFunc(statements, func(s rdf.Statement) bool { return s.Predicate == property }); i >= 0 {
			return statements[i].Object
		}
	}
	// Catalogues have vocabularies of their own, which agree only in local names.
	var given, family string
	for _, s := range statements {
		switch strings.ToLower(localName(s.Predicate)) {
		case "name", "fullname", "fn", "preferredname", "authoritativelabel":
			return s.Object
		case "givenname", "firstname", "given-name":
			given = cmp.Or(given, s.Object.Value())
		case "familyname", "lastname", "surname", "family_name", "family-name":
			family = cmp.Or(family, s.Object.Value())
		}
	}
	if whole := strings.TrimSpace(given + " " + family); whole != "" {
		return rdf.NewLiteral(whole)
	}
	return rdf.Term{}
}

// dropRestated leaves out the name of an agent that another property gives
// too, as where a record has both dc:creator and dcterms:creator.
func dropRestated(values []mapper.Value) []mapper.Value {
	type agent struct {
		field vocab.Field
		name  string
	}
	surest := map[agent]*mapper.Given{}
	for _, v := range values {
		if key := (agent{v.Field, v.Text}); v.Element.Agent() && (surest[key] == nil || v.Given.Object.Kind() != rdf.Literal) {
			surest[key] = v.Given
		}
	}
	return slices.DeleteFunc(values, func(v mapper.Value) bool {
		return v.Element.Agent() && v.Given.Object.Kind() == rdf.Literal && surest[agent{v.Field, v.Text}].Property != v.Given.Property
	})
}
