// Package dc reads simple and qualified Dublin Core in XML, along with the
// forms that DSpace and OLAC give it.
package dc

import (
	"io"
	"math/bits"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

const (
	name     = "dc"
	oaiSpace = "http://www.openarchives.org/OAI/2.0/"
)

// NewReader reads the Dublin Core records in r, which may stand alone or in a
// list, or in an OAI-PMH or SRU response.
func NewReader(r io.Reader, options mapper.ReadOptions) mapper.Reader {
	return input.NewReader(r, name, options)
}

func init() {
	xmlrecord.Register(xmlrecord.Dialect{Name: name, Title: "Dublin Core", Opens: opens, Member: isMember, Holds: holds, Read: read, Early: true})
}

// opens knows the elements that exist to hold one record.
func opens(n *xmltree.Node) bool {
	switch {
	case n.Is("dc"), n.Is("qualifieddc"), n.Is("simpledc"), n.Is("oai_dc"), n.Is("nsdl_dc"), n.Is("olac"):
		return true
	case n.Is("dublin_core"):
		// An item of DSpace has a further file of this form for each other schema.
		return n.Attr("schema") == "" || n.Attr("schema") == "dc"
	case n.Is("thesis"):
		// ETD-MS has Dublin Core's elements in a namespace of its own.
		return strings.Contains(n.Space, "etdms")
	case n.Is("dim"):
		return strings.Contains(n.Space, "dspace") || n.Prefix() == "dim"
	}
	return isXOAI(n)
}

func isMember(n *xmltree.Node) bool {
	if !isDublinCore(n) {
		return europeanaFields[n.Name] != "" && isEuropeana(n) || isEDMPart(n)
	}
	_, _, known := fieldOfElement(n)
	return known
}

// isDublinCore allows for the older namespaces, and for the usual prefixes
// bound to a wrong one.
func isDublinCore(n *xmltree.Node) bool {
	switch n.Space {
	case string(ns.DC), string(ns.DCTerms):
		return true
	case oaiSpace:
		return false
	}
	return n.Prefix() == "dc" || n.Prefix() == "dcterms" || strings.HasPrefix(n.Name, "dc.") ||
		strings.Contains(n.Space, "purl.org/dc/") || strings.Contains(n.Space, "purl.org/metadata/dublin_core")
}

// isUnqualified reports whether an element has no namespace of its own choosing.
func isUnqualified(n *xmltree.Node) bool {
	return n.Space == "" && n.Prefix() == "" || strings.HasPrefix(n.Space, oaiSpace)
}

// holds decides whether an element of another name is a record. Many formats
// borrow an element or two of Dublin Core, and more have a title and a
// description with no namespace, so one such child does not prove it.
func holds(n *xmltree.Node, expected bool) bool {
	if countObjects(n) > 0 {
		return true
	}
	var qualified, bare uint32
	bareCount, others := 0, 0
	for child := range n.Children() {
		field, _, known := fieldOfElement(child)
		switch {
		case known && isDublinCore(child):
			qualified |= 1 << field.Element
		case known && isUnqualified(child) && (child.Leaf() || child.OwnText() != ""):
			bare |= 1 << field.Element
			bareCount++
		default:
			others++
		}
	}
	const title = 1 << vocab.Title
	meant := expected && (n.Is("metadata") || n.Is("record") || n.Is("Description") && n.Parent != nil && n.Parent.Parent.Is("metadata"))
	if qualified != 0 {
		return meant || qualified&title != 0 || bits.OnesCount32(qualified) >= 3
	}
	enough := 3
	if expected {
		enough = 2
	}
	return bare != 0 && meant && others == 0 || bare&title != 0 && bits.OnesCount32(bare) >= enough && (2*bareCount >= others || meant && bareCount >= 3)
}
