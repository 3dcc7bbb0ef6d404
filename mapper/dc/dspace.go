package dc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

func isXOAI(n *xmltree.Node) bool { return n.Name == "metadata" && strings.HasSuffix(n.Space, "/xoai") }

// dspaceField reads a <dcvalue> of dublin_core.xml or a <field> of DIM.
func (b *builder) dspaceField(n *xmltree.Node) {
	value := mapper.Value{Text: n.Text(), Lang: cmp.Or(n.Attr("language"), n.Attr("lang")), Line: n.Line}
	b.dspaceValue(cmp.Or(n.Attr("mdschema"), "dc"), n.Attr("element"), n.Attr("qualifier"), value, n.Attr("authority"))
}

// xoaiElement reads the nested names of XOAI: schema, element, qualifier if
// there is one, and language.
func (b *builder) xoaiElement(n *xmltree.Node, path []string) {
	path = append(path, n.Attr("name"))
	if slices.Contains([]string{"bundles", "others", "repository", "license"}, path[0]) {
		b.Unmapped(path[0], n.Line)
		return
	}
	for child := range n.Children() {
		if child.Is("element") {
			b.xoaiElement(child, path)
		}
		if !child.Is("field") || child.Attr("name") != "value" || len(path) < 3 {
			continue
		}
		authority := ""
		if child.Next().Attr("name") == "authority" {
			authority = child.Next().Text()
		}
		last := len(path) - 1
		value := mapper.Value{Text: child.Text(), Lang: path[last], Line: child.Line}
		b.dspaceValue(path[0], path[1], strings.Join(path[2:last], "."), value, authority)
	}
}

func (b *builder) dspaceValue(schema, element, qualifier string, value mapper.Value, authority string) {
	field, known := fieldNamed(element)
	if !known || isWithheld(field, qualifier) || schema != "dc" && schema != "dcterms" {
		if value.Text != "" {
			b.Unmapped(strings.TrimSuffix(schema+"."+element+"."+qualifier, "."), value.Line)
		}
		return
	}
	if value.Lang == "*" || value.Lang == "none" {
		value.Lang = ""
	}
	if strings.HasPrefix(authority, "http") || isORCID(authority) {
		value.Ref = authority
	}
	field, value.Scheme = qualify(field, qualifier)
	b.add(field, value)
}

// isORCID tells an ORCID from the keys that DSpace makes for itself.
func isORCID(authority string) bool {
	return len(authority) == len("0000-0002-1825-0097") && strings.HasPrefix(authority, "000") && strings.Count(authority, "-") == 3
}
