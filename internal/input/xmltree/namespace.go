package xmltree

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xmlscan"
)

// XMLSpace is the namespace of xml:lang and xml:base.
const XMLSpace = xmlscan.XMLSpace

func usualSpace(prefix string) string {
	switch prefix {
	case "dc":
		return string(ns.DC)
	case "dcterms", "dct":
		return string(ns.DCTerms)
	case "rdf":
		return string(ns.RDF)
	case "xsi":
		return "http://www.w3.org/2001/XMLSchema-instance"
	}
	return ""
}

// resolve gives n the namespace, attributes and language of the last start tag.
func (d *Decoder) resolve(n *Node) {
	bindings := d.scope.Len()
	for _, attr := range d.scanner.Attrs {
		if attr.Name == "xmlns" {
			d.scope.Bind("", attr.Value)
		} else if prefix, found := strings.CutPrefix(attr.Name, "xmlns:"); found && prefix != "" {
			d.scope.Bind(prefix, attr.Value)
		} else {
			d.attrs = append(d.attrs, Attr{Name: attr.Name, Value: attr.Value})
		}
	}
	if d.scope.Len() > bindings {
		d.usual.prefix = ""
	}
	d.name(n)
	if len(d.attrs) == int(n.firstAttr) {
		return
	}
	n.Attrs = d.attrs[n.firstAttr:len(d.attrs):len(d.attrs)]
	for i := range n.Attrs {
		attr := &n.Attrs[i]
		if attr.Name == "xml:lang" {
			n.Lang = attr.Value
		}
		if prefix, local := xmlscan.SplitName(attr.Name); prefix != "" {
			attr.Space, attr.Name = d.space(prefix), local
		}
	}
}

func (d *Decoder) name(n *Node) {
	if size := len(d.usual.prefix); size > 0 && size < len(n.tag) && n.tag[:size] == d.usual.prefix {
		n.Space, n.Name = d.usual.space, n.tag[size:]
		return
	}
	prefix, local := xmlscan.SplitName(n.tag)
	space, declared := d.scope.Lookup(prefix)
	if !declared {
		space = d.space(prefix)
	} else if prefix != "" {
		d.usual.prefix, d.usual.space = n.tag[:len(prefix)+len(":")], space
	}
	n.Space, n.Name = space, local
}

func (d *Decoder) space(prefix string) string {
	space, declared := d.scope.Lookup(prefix)
	if !declared {
		d.Remarks.Add(undeclaredPrefix.About(prefix), d.scanner.Line())
		return usualSpace(prefix)
	}
	return space
}
