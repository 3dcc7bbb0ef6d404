package rdfxml

import (
	"encoding/xml"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// name is the name of an element or attribute, with its namespace looked up.
type name struct{ prefix, local, space string }

func (n name) String() string {
	if n.prefix == "" {
		return n.local
	}
	return n.prefix + ":" + n.local
}

type attribute struct {
	name
	value string
	at    place
}

// tag is a start tag, without its namespace declarations.
type tag struct {
	name
	attributes []attribute
	at         place
}

// namespaces maps prefixes to namespaces, and can be wound back.
type namespaces struct {
	bound map[string]string
	// hidden has, for each declaration, the binding that it replaced.
	hidden []binding
}

type binding struct{ prefix, space string }

func newNamespaces() namespaces {
	return namespaces{bound: map[string]string{"xml": xmlNamespace}}
}

func (n *namespaces) bind(prefix, space string) {
	n.hidden = append(n.hidden, binding{prefix, n.bound[prefix]})
	n.bound[prefix] = space
}

// unwind goes back to when there were so many declarations.
func (n *namespaces) unwind(count int) {
	for i := len(n.hidden) - 1; i >= count; i-- {
		if b := n.hidden[i]; b.space == "" {
			delete(n.bound, b.prefix)
		} else {
			n.bound[b.prefix] = b.space
		}
	}
	n.hidden = n.hidden[:count]
}

func declaredPrefix(a xml.Attr) (prefix string, ok bool) {
	if a.Name.Space == "xmlns" {
		return a.Name.Local, true
	}
	return "", a.Name == xml.Name{Local: "xmlns"}
}

// resolveTag declares an element's namespaces and applies them. The result is
// valid until the next call.
func (r *Reader) resolveTag(start xml.StartElement) (*tag, error) {
	for _, a := range start.Attr {
		if prefix, ok := declaredPrefix(a); ok {
			r.namespaces.bind(prefix, a.Value)
			if !r.sawRoot {
				r.prefixes = append(r.prefixes, rdf.Prefix{Name: prefix, Namespace: a.Value})
			}
		}
	}
	t := &r.tag
	*t = tag{name{start.Name.Space, start.Name.Local, r.namespaces.bound[start.Name.Space]}, t.attributes[:0], r.feed.tagAt}
	if err := t.checkDeclared(t.at); err != nil {
		return nil, err
	}
	for i, a := range start.Attr {
		if _, ok := declaredPrefix(a); ok {
			continue
		}
		resolved := attribute{name{prefix: a.Name.Space, local: a.Name.Local}, a.Value, r.feed.valuesAt[i]}
		if resolved.prefix != "" {
			resolved.space = r.namespaces.bound[resolved.prefix]
		}
		if err := resolved.checkDeclared(resolved.at); err != nil {
			return nil, err
		}
		t.attributes = append(t.attributes, resolved)
	}
	return t, nil
}

func (n name) checkDeclared(at place) error {
	switch {
	case strings.Contains(n.local, ":"):
		return at.errorf("invalid XML name %s", n)
	case n.prefix != "" && n.space == "":
		return at.errorf(`undefined prefix "%s:": declare it with xmlns:%[1]s="..."`, n.prefix)
	}
	return nil
}
