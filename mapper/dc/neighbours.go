package dc

import (
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// neighbours gives the field for the elements that OpenAIRE, schema.org and
// repositories' own profiles put among those of Dublin Core.
var neighbours = map[string]string{
	"alternateIdentifier": "identifier", "permaddress": "identifier", "licenseCondition": "license", "license_ref": "license",
	"viewerURL": "identifier", "licenseurl": "license",
	"author": "creator", "keyword": "subject", "keywords": "subject", "about": "subject", "inLanguage": "language",
	"dateCreated": "created", "dateModified": "modified", "datePublished": "issued", "resourceType": "type",
}

func isDataCite(n *xmltree.Node) bool {
	return strings.HasPrefix(n.Space, "http://datacite.org/schema/")
}

const openAIREStart = "info:eu-repo/"

// openAIRE reads the dates and identifiers that OpenAIRE's guidelines pack into a URI.
func openAIRE(field vocab.Field, value mapper.Value) (vocab.Field, mapper.Value) {
	path, found := strings.CutPrefix(value.Text, openAIREStart)
	if !found {
		return field, value
	}
	parts := strings.SplitN(path, "/", 4)
	if len(parts) < 3 {
		return field, value
	}
	switch kind := parts[0] + "/" + parts[1]; {
	case kind == "date/publication" && len(parts) == 3:
		field, value.Text = fieldsByName()["issued"], parts[2]
	case kind == "date/embargoEnd" && len(parts) == 3:
		field, value.Text = fieldsByName()["available"], parts[2]
	case kind == "semantics/altIdentifier" && len(parts) == 4 && (parts[2] == "doi" || parts[2] == "hdl" || parts[2] == "urn"):
		field, value.Text, value.Scheme = vocab.Field{Element: vocab.Identifier}, parts[3], parts[2]
	}
	return field, value
}
