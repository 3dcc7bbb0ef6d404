// Package datacite reads the records of DataCite's schema, versions 2 to 4, and of
// OpenAIRE's profile of it. The table in crosswalk.tsv turns elements into values.
package datacite

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

func init() {
	xmlrecord.Register(xmlrecord.Dialect{Name: "datacite", Title: "DataCite", Opens: opens, Member: isList, Holds: holds, Read: read})
}

//go:embed crosswalk.tsv
var tableText string

var table = sync.OnceValue(func() crosswalk.Table {
	text := tableText
	for i := range fields.Table {
		if row := &fields.Table[i]; row.DCMI() {
			text += row.Name + "\t*\t" + row.Name + "\ttext\n"
		}
	}
	return crosswalk.Parse(text)
})

func opens(n *xmltree.Node) bool {
	return n.Is("resource") && (strings.Contains(n.Space, "datacite.org/schema") || strings.Contains(n.Space, "openaire.eu/schema/oaire"))
}

// isList and holds find the records that have no namespace, as in version 2.0, or their wrapper's.
func isList(n *xmltree.Node) bool {
	return n.Parent.Is("resource") && slices.ContainsFunc([]string{"titles", "creators", "contributors", "relatedIdentifiers"}, n.Is)
}

func holds(n *xmltree.Node, _ bool) bool {
	return n.Is("resource") && n.Child("titles").Child("title") != nil && n.Child("creators").Child("creator").Child("creatorName") != nil
}

// conversion is the work of turning one record into values.
type conversion struct {
	*crosswalk.Builder
	elements []crosswalk.Element
	// hasYear and hasSizes are set by the first such element, the only one that is compared with others.
	hasYear, hasSizes bool
}

// rules are those that crosswalk.tsv names.
var rules = map[string]func(*conversion, crosswalk.Element){
	"text": (*conversion).text, "identifier": (*conversion).identifier, "subtitle": (*conversion).text, "agent": (*conversion).agent,
	"year": (*conversion).year, "resourceType": (*conversion).resourceType, "subject": (*conversion).subject,
	"language": (*conversion).language, "sizes": (*conversion).sizes, "rights": (*conversion).rights,
	"point": (*conversion).point, "related": (*conversion).related,
}

func read(n *xmltree.Node, envelope xmlrecord.Envelope) {
	c := conversion{Builder: crosswalk.NewBuilder(n, envelope)}
	c.Name = cmp.Or(c.Name, textOf(n.Child("identifier")))
	c.elements = c.Elements(table(), n)
	for _, e := range c.elements {
		rules[e.Rule](&c, e)
	}
	c.joinSubtitle()
	c.Finish(envelope.Former(n), "DataCite, such as titles,")
}

// unknowns are the codes that stand in for a value which the schema demands.
var unknowns = []string{":unac", ":unal", ":unap", ":unas", ":unav", ":unkn", ":none", ":null", ":tba", ":etal"}

func textOf(n *xmltree.Node) string {
	text := n.Text()
	if strings.HasPrefix(text, "(:") || strings.HasPrefix(text, ":") {
		if code, _, _ := strings.Cut(strings.TrimPrefix(text, "("), ")"); slices.Contains(unknowns, code) {
			return ""
		}
	}
	return text
}

func valueOf(n *xmltree.Node) mapper.Value {
	v := mapper.Value{Text: textOf(n)}
	if v.Text != "" && crosswalk.IsLanguage(n.Lang) {
		v.Lang = n.Lang
	}
	return v
}
