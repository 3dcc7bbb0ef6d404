package dc

import (
	"strings"

	"github.com/lodpress/lodpress/internal/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// neighbours gives the field for the elements that OpenAIRE, schema.org and
// repositories' own profiles put among those of Dublin Core.
var neighbours = map[string]string{
	"alternateIdentifier": "identifier", "permaddress": "identifier", "licenseCondition": "license", "license_ref": "license",
	"author": "creator", "keyword": "subject", "keywords": "subject", "about": "subject", "inLanguage": "language",
	"dateCreated": "created", "dateModified": "modified", "datePublished": "issued", "resourceType": "type",
}

// europeanaFields lacks europeana:language, which is that of the provider's country.
var europeanaFields = map[string]string{"isShownAt": "identifier", "rights": "rights", "type": "type", "hasType": "type"}

// isEuropeana knows EDM and ESE, and their usual prefixes bound to a wrong namespace.
func isEuropeana(n *xmltree.Node) bool {
	return strings.HasPrefix(n.Space, "http://www.europeana.eu/schemas/") || n.Prefix() == "edm" || n.Prefix() == "europeana"
}

func isDataCite(n *xmltree.Node) bool {
	return strings.HasPrefix(n.Space, "http://datacite.org/schema/")
}

// openAIRE reads the dates and identifiers that OpenAIRE's guidelines pack into a URI.
func openAIRE(field vocab.Field, value mapper.Value) (vocab.Field, mapper.Value) {
	path, found := strings.CutPrefix(value.Text, "info:eu-repo/")
	parts := strings.SplitN(path, "/", 4)
	if !found || len(parts) < 3 {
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

// span reads the ends of an edm:TimeSpan as an interval, or returns "".
func span(n *xmltree.Node) string {
	begin, end := n.Child("begin").Text(), n.Child("end").Text()
	if begin == "" || end == "" || begin == end {
		return begin
	}
	return begin + "/" + end
}
