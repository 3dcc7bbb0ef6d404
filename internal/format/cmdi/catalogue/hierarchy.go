package catalogue

import (
	"cmp"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// withRelative appends the value for a reference to a part or a whole, unless
// that is to one of the record's own IRIs.
func withRelative(values []mapper.Value, field vocab.Field, reference *document.Node, own map[string]bool) []mapper.Value {
	switch target := reference.Target(); {
	case own[target.Value()]:
	case !target.IsZero():
		values = append(values, mapper.Value{Field: field, Ref: target.Value(), Scheme: link.ToRecord, Line: reference.Line})
	case !isPlaceholder(reference.Value()):
		values = append(values, mapper.Value{Field: field, Text: reference.Value(), Scheme: link.ToFile, Use: mapper.Unkeyed, Line: reference.Line})
	}
	return values
}

// Aliases returns what other records may call this one: its file, its self link and its OAI identifier.
func Aliases(d *document.Document) []string {
	aliases := []string{link.FileAlias(d.Position.File)}
	if self := d.Header("MdSelfLink"); !isPlaceholder(self) {
		aliases = append(aliases, cmp.Or(document.Target(self).Value(), self))
	}
	if d.WrapperKey != "" {
		aliases = append(aliases, d.WrapperKey)
	}
	return aliases
}
