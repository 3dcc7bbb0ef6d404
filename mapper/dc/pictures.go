package dc

import (
	"cmp"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// europeanaPictures gives the field for each element of EDM and ESE that names a file.
var europeanaPictures = map[string]string{"preview": "thumbnail", "object": "image", "isShownBy": "file", "hasView": "file"}

// picture reads an element that names a thumbnail or a file, and reports whether n is one.
func (b builder) picture(n *xmltree.Node) bool {
	name := europeanaPictures[n.Name]
	if n.Is("thumbnail") || n.Is("thumbnailUrl") {
		name = "thumbnail"
	} else if name == "" || !isEuropeana(n) {
		return false
	}
	address := cmp.Or(n.Attr("resource"), n.Attr("url"), n.Child("WebResource").Attr("about"), n.OwnText())
	if address == "" {
		return false
	}
	target := input.TargetOf(fields.Named(name))
	b.add(target.Field, mapper.Value{Text: address, Use: target.Use, Line: n.Line})
	return true
}
