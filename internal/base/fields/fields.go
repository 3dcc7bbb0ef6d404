// Package fields is the one table of what a record can say. Package vocab, the
// mapping, headers, flags, LOM's simple fields and the site's labels
// derive from it, so a new field is one row.
package fields

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// Row is all that is known of one field. Lists are divided by ", ".
type Row struct {
	// Name is what flags call the field. Without a Property it is also the DCMI term.
	Name string
	// Refines names the element that a DCMI term counts as.
	Refines string
	// Label is for pages, if the words of the name will not do.
	Label  string
	Traits Traits
	// An element has DES numbers in Part 2:2011, Part 2 Amd.1 and Part 3:2011,
	// a definition, and names in French, Russian and Persian.
	Literal, NonLiteral, Part3, Definition, Translations string
	// SchemaText and SchemaThing are a DCMI term's schema.org properties for a
	// literal and for a resource. A refinement with neither has its element's. A
	// plain date or coverage has none, since it does not say which kind it is.
	// SchemaAlso lists those that only recognised values get. A field whose
	// Property is not of schema.org may have a SchemaText too.
	SchemaText, SchemaThing, SchemaAlso string
	// Property is set for a field outside Dublin Core.
	Property rdf.Term
	// Headers lists the further headers that the first release knew. One that
	// ends in "?" gives way to a plainer one. Keys depend on them, so any other
	// goes into NewHeaders.
	Headers, NewHeaders string
	// EDM lists the elements of Europeana's model that name such a picture or file.
	EDM string
	// LOM lists the elements of LOM that hold the field. One outside the
	// educational category has its category before it: "technical/size".
	LOM  string
	Form Form
	// Part5 is the DES number of the field's element in Part 5.
	Part5 string
}

// Alignment starts the property of a field whose values become AlignmentObjects
// of schema.org. The rest is their alignmentType. The property itself is never published.
const Alignment ns.Namespace = "urn:x-lodpress:alignment:"

// Traits is a set of facts about a field.
type Traits uint8

const (
	// Linguistic text is in the run's language unless it names its own. A
	// refinement goes by its element.
	Linguistic Traits = 1 << iota
	// Agent values are people or organizations.
	Agent
	// Educational fields stand together on a page. Those with a Property are
	// written only with the schema.org layer and that of Part 5.
	Educational
	// Technical fields are written as educational ones are, but stand among the others on a page.
	Technical
	// Keyed marks the fields with a Property that the first release read. A new
	// row never has it: its values are unkeyed, and its name is a header.
	Keyed
)

// Form is the datatype of a LOM element.
type Form uint8

// The forms.
const (
	Vocabulary Form = iota
	Strings
	Duration
)

// Is reports whether the field has a trait.
func (r *Row) Is(trait Traits) bool { return r.Traits&trait != 0 }

// DCMI reports whether the field is a DCMI term.
func (r *Row) DCMI() bool { return r.Property.IsZero() }

// Unkeyed reports whether the field is newer than the first release.
func (r *Row) Unkeyed() bool { return !r.DCMI() && !r.Is(Keyed) }

// List returns the items of a list in a Row.
func List(items string) []string {
	if items == "" {
		return nil
	}
	return strings.Split(items, ", ")
}

var byName = func() map[string]*Row {
	rows := make(map[string]*Row, len(Table))
	for i := range Table {
		rows[Table[i].Name] = &Table[i]
	}
	return rows
}()

// Named returns the row with just that name, or nil.
func Named(name string) *Row { return byName[name] }

// Outside returns the field outside Dublin Core that has the name, whatever
// the case and spacing, or nil.
func Outside(name string) *Row {
	name = text.Fold(name, "_-")
	for i := range Table {
		if row := &Table[i]; !row.DCMI() && strings.EqualFold(row.Name, name) {
			return row
		}
	}
	return nil
}

// WithProperty returns the field outside Dublin Core that has the property, or nil.
func WithProperty(property rdf.Term) *Row {
	for i := range Table {
		if row := &Table[i]; !row.DCMI() && row.Property == property {
			return row
		}
	}
	return nil
}

// InEDM returns the field for an element of Europeana's model that names a picture or a file, or nil.
func InEDM(element string) *Row {
	for i := range Table {
		if row := &Table[i]; slices.Contains(List(row.EDM), element) {
			return row
		}
	}
	return nil
}
