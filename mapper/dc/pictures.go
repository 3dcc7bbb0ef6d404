package dc

import (
	"cmp"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// picture reads an element that names a thumbnail or a file, and reports whether n is one.
func (b *builder) picture(n *xmltree.Node) bool {
	var row *fields.Row
	if n.Is("thumbnail") || n.Is("thumbnailUrl") {
		row = fields.Named("thumbnail")
	} else if isEuropeana(n) {
		row = fields.InEDM(n.Name)
	}
	if row == nil {
		return false
	}
	address := cmp.Or(n.Attr("resource"), n.Attr("url"), n.Child("WebResource").Attr("about"), n.OwnText())
	if address == "" {
		return false
	}
	target := input.TargetOf(row)
	b.add(target.Field, mapper.Value{Text: address, Use: target.Use, Line: n.Line})
	return true
}
