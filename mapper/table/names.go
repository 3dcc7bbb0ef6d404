package table

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/mapper"
)

// namePart is the share of a person's name that a column holds.
type namePart uint8

const (
	givenName namePart = iota + 1
	middleName
	familyName
	nameSuffix
)

var nameParts = [...][]string{
	givenName:  {"fname", "firstname", "givenname"},
	middleName: {"mname", "middlename"},
	familyName: {"lname", "lastname", "familyname", "surname"},
	nameSuffix: {"suffix"},
}

// namePartColumn understands "author1_fname", as Digital Commons writes it, "Editor Last Name",
// and the "Given Name (Author 1)" of Open Journal Systems.
func namePartColumn(folded string) meaning {
	if part, person, found := strings.Cut(strings.TrimSuffix(folded, ")"), "("); found {
		folded = person + part
	}
	for part, endings := range nameParts {
		for _, ending := range endings {
			person, found := strings.CutSuffix(folded, ending)
			if !found {
				continue
			}
			if m := parseName(strings.TrimRight(person, "0123456789")); m.field.Element.Agent() && m.part == 0 {
				return meaning{field: m.field, person: person, part: namePart(part)}
			}
		}
	}
	return meaning{}
}

// partedName is a name whose parts stand in several columns.
type partedName struct {
	// headed marks the parts that have a column.
	headed [nameSuffix + 1]bool
	// parts are those of the row in hand, and index is the name's place among its values.
	parts [nameSuffix + 1]string
	index int
}

// nameFor returns the name that a new column is part of. A header that repeats starts the next one.
func (r *recorder) nameFor(m meaning) *partedName {
	name := r.lastNames[m.person]
	if name == nil || name.headed[m.part] {
		name = &partedName{}
		r.lastNames[m.person], r.names = name, append(r.names, name)
	}
	name.headed[m.part] = true
	return name
}

// addNamePart adds a cell to its person's name, which reads "Family, Given Middle, Suffix".
func (r *recorder) addNamePart(c *column, value mapper.Value) {
	name := c.name
	if name.parts == [len(name.parts)]string{} {
		name.index = len(r.values)
		r.values = append(r.values, value)
	}
	name.parts[c.part] = strings.TrimSpace(value.Text)
	pieces := []string{name.parts[familyName], strings.TrimSpace(name.parts[givenName] + " " + name.parts[middleName]), name.parts[nameSuffix]}
	r.values[name.index].Text = strings.Join(slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" }), ", ")
}
