package dc

import (
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper/internal/qualifier"
	"github.com/lodpress/lodpress/vocab"
)

var fieldsByName = sync.OnceValue(func() map[string]vocab.Field {
	fields := map[string]vocab.Field{}
	for _, field := range vocab.Fields() {
		fields[field.String()], fields[strings.ToLower(field.String())] = field, field
	}
	fields["licence"] = fields["license"]
	return fields
})

// usualNames finds most of the fifteen elements sooner than a map does.
var usualNames = func() (byHash [256]vocab.Element) {
	for e := vocab.Title; e <= vocab.Rights; e++ {
		byHash[text.RoughHash(e.String())>>24] = e
	}
	return byHash
}()

// fieldNamed finds an element or a DCMI term, whatever the case.
func fieldNamed(name string) (vocab.Field, bool) {
	if e := usualNames[text.RoughHash(name)>>24]; e != 0 && e.String() == name {
		return vocab.Field{Element: e}, true
	}
	field, found := fieldsByName()[name]
	if !found {
		field, found = fieldsByName()[strings.ToLower(name)]
	}
	return field, found
}

// fieldOfElement also knows the dotted names of Digital Commons and DSpace,
// such as <dc:date.created>.
func fieldOfElement(n *xmltree.Node) (field vocab.Field, scheme string, found bool) {
	if field, found = fieldNamed(n.Name); found || !strings.Contains(n.Name, ".") {
		return field, "", found
	}
	element, qualifier, _ := strings.Cut(strings.TrimPrefix(n.Name, "dc."), ".")
	if field, found = fieldNamed(element); !found || isWithheld(field, qualifier) {
		return vocab.Field{}, "", false
	}
	field, scheme = qualify(field, qualifier)
	return field, scheme, true
}

// isWithheld knows the fields that only look like their element, such as description.provenance.
func isWithheld(field vocab.Field, narrower string) bool {
	return narrower != "" && qualifier.Misleading(field.Element, strings.ToLower(narrower)) != ""
}

// qualify applies a qualifier, as in "date.issued" or <date type="issued">.
// One that names no narrower field is returned as the value's scheme.
func qualify(field vocab.Field, qualifier string) (narrower vocab.Field, scheme string) {
	if qualifier == "" {
		return field, ""
	}
	name := strings.ToLower(qualifier)
	switch field.Element.String() + "." + name {
	case "contributor.author", "contributor.aut":
		return vocab.Field{Element: vocab.Creator}, ""
	case "rights.holder", "rights.rightsholder":
		return fieldsByName()["rightsholder"], ""
	case "identifier.citation":
		name = "bibliographiccitation"
	case "relation.ispartofseries":
		name = "ispartof"
	case "relation.isbasedon":
		return vocab.Field{Element: vocab.Source}, ""
	case "date.publication", "date.published":
		name = "issued"
	case "date.creation":
		name = "created"
	case "date.copyright":
		name = "datecopyrighted"
	case "date.submitted", "date.accepted":
		name = "date" + name
	}
	if narrower, found := fieldsByName()[name]; found && narrower.Element == field.Element && field.Property.IsZero() {
		return narrower, ""
	}
	if name == "none" {
		return field, ""
	}
	return field, qualifier
}
