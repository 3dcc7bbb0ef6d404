package rdfrecord

import (
	"slices"

	"github.com/lodpress/lodpress/internal/format/works"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// ForView takes from a record in schema.org the statements that gave it values,
// so that a Mapper states those in its own way, and a page shows each once.
// It does nothing to other records.
func ForView(record *mapper.Record) {
	var read []rdf.Term
	kept := map[rdf.Term]bool{}
	for _, v := range record.Values {
		// Types stay, since the Mapper would add classes to those that the source chose.
		if v.Given != nil && works.Name(v.Given.Property) != "" && v.Element != vocab.Type {
			if v.Given.Layers, kept[v.Given.Object] = 0, true; !slices.Contains(read, v.Given.Property) {
				read = append(read, v.Given.Property)
			}
		}
	}
	if len(read) == 0 {
		return
	}
	// A node that only stood for a text goes too.
	gone := map[rdf.Term]bool{}
	record.Statements = slices.DeleteFunc(record.Statements, func(s rdf.Statement) bool {
		drop := gone[s.Subject] || (s.Subject == record.Subject || s.Subject == self) && slices.Contains(read, s.Predicate)
		if drop && s.Object.Kind() == rdf.Blank && !kept[s.Object] {
			gone[s.Object] = true
		}
		return drop
	})
}
