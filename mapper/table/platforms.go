package table

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/split"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// platformKeys lists the headers under which a platform exports its own name for an item.
var platformKeys = []string{"objectid", "o:id", "legacyid", "submissionid"}

// laterMeaning understands the headers that the first release did not, some of
// which have their meaning only beside certain others.
func laterMeaning(all []string, column int) (meaning, bool) {
	switch fold(all[column]) {
	case "location", "place":
		// Elsewhere it may be a shelf, or the town of the publisher.
		if hasHeader(all, "objectid", "latitude") {
			m := parseName("spatial")
			m.use, m.listed = mapper.Unkeyed, hasHeader(all, "objectid")
			return m, true
		}
	case "fieldsubjectgeneral", "fieldsubjectsname":
		return meaning{field: vocab.Field{Element: vocab.Subject}, use: mapper.Unkeyed, exporter: drupal}, true
	case "filename":
		if hasHeader(all, "objectid") {
			return newMeaning("file")
		}
	}
	return newMeaning(all[column])
}

func hasHeader(all []string, folded ...string) bool {
	return slices.ContainsFunc(all, func(header string) bool { return slices.Contains(folded, fold(header)) })
}

// isPlatformKey reports whether a column of keys is that of a platform's export.
func isPlatformKey(all []string, column int) bool {
	switch name := fold(all[column]); name {
	case "key": // only Zotero's is a key
		return true
	case "id":
		isDSpace := hasHeader(all, "collection") && slices.ContainsFunc(all, func(header string) bool { return strings.HasPrefix(header, "dc.") })
		return isDSpace || slices.ContainsFunc(all, func(header string) bool { return strings.HasPrefix(header, "field_") })
	default:
		return slices.Contains(platformKeys, name)
	}
}

// identifyByKey publishes a platform's key as the identifier of a row that has
// no other, since the platform itself asks for none.
func identifyByKey(record *mapper.Record, line int) {
	identifier := vocab.Field{Element: vocab.Identifier}
	if record.Key != "" && !slices.ContainsFunc(record.Values, func(v mapper.Value) bool { return v.Field == identifier && v.Use != mapper.KeyOnly }) {
		record.Values = append(record.Values, mapper.Value{Field: identifier, Text: record.Key, Use: mapper.Unkeyed, Line: line})
	}
}

// readIdentifiedNames hands over whole a cell such as "Muster, Erika; https://orcid.org/…", whose
// pieces are the values from start on. Divided, it would part a name from its identifier.
func (r *recorder) readIdentifiedNames(c *column, cell string, start int) {
	pieces := r.values[start:]
	if len(pieces) < 2 || !c.field.Element.Agent() || c.use != 0 || c.exporter == drupal || r.table.Source.Options.Separator != "" {
		return
	}
	if parted := strings.Contains(cell, "|||") || strings.Contains(cell, ";") && slices.ContainsFunc(pieces, isAgentID); !parted || strings.Contains(cell, "::") {
		return
	}
	whole := pieces[0]
	// In a cell, a semicolon is no sign of an affiliation.
	var marked strings.Builder
	for rest := cell; rest != ""; {
		var piece string
		if piece, rest = split.Names(rest); rest != "" {
			piece += "|"
		}
		marked.WriteString(piece)
	}
	whole.Text, whole.Use = marked.String(), mapper.Unkeyed
	for i := range pieces {
		pieces[i].Use = mapper.KeyOnly
	}
	r.values = append(r.values, whole)
}

func isAgentID(v mapper.Value) bool {
	id, _ := ident.Agent(v.Text, "")
	return id.Kind != ""
}
