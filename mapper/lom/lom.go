// Package lom reads IEEE Learning Object Metadata in its IEEE and IMS bindings
// and its national profiles, by the crosswalk of ISO/IEC 19788-3, Annex C.
package lom

import (
	"io"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

const name = "lom"

// NewReader reads the LOM records in r, which may stand alone or in a list, a
// manifest, or an OAI-PMH or SRU response.
func NewReader(r io.Reader, options mapper.ReadOptions) mapper.Reader {
	return input.NewReader(r, name, options)
}

func init() {
	xmlrecord.Register(xmlrecord.Dialect{
		Name: name, Title: "LOM", Read: read, Early: true,
		Opens:  func(n *xmltree.Node) bool { return n.Is("lom") || n.Is("obaa") },
		Member: isCategory,
		// IMS 1.1 calls the root "record", and some exports have none of its own.
		Holds: func(n *xmltree.Node, _ bool) bool {
			general := n.Child("general")
			return general != nil && isCategory(general) && general.Child("title") != nil &&
				(general.Space != "" || n.Is("record") || n.Is("metadata"))
		},
	})
}

var categories = []string{"general", "lifeCycle", "metaMetadata", "technical", "educational", "rights", "relation", "classification"}

func isCategory(n *xmltree.Node) bool {
	if !slices.ContainsFunc(categories, n.Is) {
		return false
	}
	space := strings.ToLower(n.Space)
	return space == "" || strings.Contains(space, "lom") || strings.Contains(space, "imsmd") || strings.Contains(space, "ims_md") ||
		strings.Contains(space, "imsproject.org/metadata")
}
