package mapper

import (
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
)

var webPage = ns.FOAF.Term("page")

// isOnlyItsPage reports whether a keyed identifier is published as a mere page.
// It is then left free for the record that it names, such as the collection.
func isOnlyItsPage(keyed ident.Identifier, record *Record) bool {
	if firstWhere(record.Values, func(v *Value) bool { return v.Use == Unkeyed && v.Property == webPage }) < 0 {
		return false
	}
	own, _ := (&Resource{record: record}).ownIdentifier(KeyOnly)
	return own.IRI != keyed.IRI
}
