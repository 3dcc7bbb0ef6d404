package rdfxml

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/rdf"
)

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

func splitName(written string) (n name) {
	n.prefix, n.local = xmlscan.SplitName(written)
	return n
}

func declaredPrefix(written string) (prefix string, ok bool) {
	n := splitName(written)
	if n.prefix == "xmlns" && isNamePart(n.local) {
		return n.local, true
	}
	return "", written == "xmlns"
}

// resolveTag declares an element's namespaces and applies them. The result is
// valid until the next call. Values are cloned, since terms outlive the scanner's blocks.
func (r *Reader) resolveTag() (*tag, error) {
	for _, a := range r.scanner.Attrs {
		if prefix, ok := declaredPrefix(a.Name); ok {
			r.namespaces.Bind(prefix, a.Value)
			if !r.sawRoot {
				r.prefixes = append(r.prefixes, rdf.Prefix{Name: prefix, Namespace: a.Value})
			}
		}
	}
	t := &r.tag
	*t = tag{splitName(r.scanner.Name), t.attributes[:0], r.at}
	t.space, _ = r.namespaces.Lookup(t.prefix)
	if err := t.checkDeclared(t.at); err != nil {
		return nil, err
	}
	for _, a := range r.scanner.Attrs {
		if _, ok := declaredPrefix(a.Name); ok {
			continue
		}
		resolved := attribute{splitName(a.Name), strings.Clone(a.Value), r.placeAt(a.Offset)}
		if resolved.prefix != "" {
			resolved.space, _ = r.namespaces.Lookup(resolved.prefix)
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
	case !isNamePart(n.local) || !isNamePart(n.prefix):
		return at.errorf("invalid XML name %s", n)
	case n.prefix != "" && n.space == "":
		return at.errorf(`undefined prefix "%s:": declare it with xmlns:%[1]s="..."`, n.prefix)
	}
	return nil
}
