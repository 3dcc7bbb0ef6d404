package xmltree

import (
	"strings"

	"github.com/lodpress/lodpress/internal/ns"
)

// XMLSpace is the namespace of xml:lang and xml:base.
const XMLSpace = "http://www.w3.org/XML/1998/namespace"

type binding struct {
	prefix, space string
	// shadowed is the place of the binding that this one hides, or -1.
	shadowed int
}

// scope holds the namespace declarations in force.
type scope struct {
	bindings []binding
	// latest finds the bindings past the first few, which are searched in turn.
	latest map[string]int
}

const fewBindings = 16

func (s *scope) bind(prefix, space string) {
	b := binding{prefix, space, -1}
	if len(s.bindings) >= fewBindings {
		if s.latest == nil {
			s.latest = map[string]int{}
		}
		if i, found := s.latest[prefix]; found {
			b.shadowed = i
		}
		s.latest[prefix] = len(s.bindings)
	}
	s.bindings = append(s.bindings, b)
}

// unbind keeps the first count bindings.
func (s *scope) unbind(count int) {
	for i := len(s.bindings) - 1; i >= max(count, fewBindings); i-- {
		if b := s.bindings[i]; b.shadowed < 0 {
			delete(s.latest, b.prefix)
		} else {
			s.latest[b.prefix] = b.shadowed
		}
	}
	s.bindings = s.bindings[:count]
}

func (s *scope) lookup(prefix string) (space string, declared bool) {
	if prefix == "xml" {
		return XMLSpace, true
	}
	if len(s.bindings) > fewBindings {
		if i, found := s.latest[prefix]; found {
			return s.bindings[i].space, true
		}
	}
	for i := min(len(s.bindings), fewBindings) - 1; i >= 0; i-- {
		if s.bindings[i].prefix == prefix {
			return s.bindings[i].space, true
		}
	}
	return usualSpace(prefix), prefix == ""
}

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

func splitName(tag string) (prefix, local string) {
	if i := strings.IndexByte(tag, ':'); i > 0 && i < len(tag)-1 {
		return tag[:i], tag[i+1:]
	}
	return "", tag
}

// resolve gives n the namespace, attributes and language of the last start tag.
func (d *Decoder) resolve(n *Node) {
	for _, attr := range d.scanner.attrs {
		if attr.Name == "xmlns" {
			d.scope.bind("", attr.Value)
		} else if prefix, found := strings.CutPrefix(attr.Name, "xmlns:"); found && prefix != "" {
			d.scope.bind(prefix, attr.Value)
		} else {
			d.attrs = append(d.attrs, attr)
		}
	}
	prefix, local := splitName(n.tag)
	n.Space, n.Name = d.space(prefix), local
	if len(d.attrs) == int(n.firstAttr) {
		return
	}
	n.Attrs = d.attrs[n.firstAttr:len(d.attrs):len(d.attrs)]
	for i := range n.Attrs {
		attr := &n.Attrs[i]
		if attr.Name == "xml:lang" {
			n.Lang = attr.Value
		}
		if prefix, local := splitName(attr.Name); prefix != "" {
			attr.Space, attr.Name = d.space(prefix), local
		}
	}
}

func (d *Decoder) space(prefix string) string {
	space, declared := d.scope.lookup(prefix)
	if !declared {
		d.scanner.repair(undeclaredPrefix.About(prefix))
	}
	return space
}
