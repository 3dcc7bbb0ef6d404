package rdfxml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// attributes are those of one element, sorted by what they mean to RDF.
type attributes struct {
	id, about, nodeID, resource, datatype, parseType *attribute
	properties                                       []*attribute
}

// rdfName returns the local name if n is in the RDF namespace, or "".
func (n name) rdfName() string {
	if n.space != string(ns.RDF) {
		return ""
	}
	return n.local
}

// isSyntax reports whether n is part of the syntax, now or formerly, and so
// can be neither a class nor a property.
func (n name) isSyntax() bool {
	switch n.rdfName() {
	case "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "aboutEach", "aboutEachPrefix", "bagID":
		return true
	}
	return false
}

// sortAttributes also applies xml:base and xml:lang to the frame.
func sortAttributes(t *tag, f *frame) (sorted attributes, err error) {
	for i := 0; i < len(t.attributes) && err == nil; i++ {
		switch a := &t.attributes[i]; {
		case a.space == xmlscan.XMLSpace && a.local == "base":
			f.base = iri.Resolve(f.base, a.value)
		case a.space == xmlscan.XMLSpace && a.local == "lang":
			f.lang = a.value
		case !strings.HasPrefix(strings.ToLower(cmp.Or(a.prefix, a.local)), "xml"):
			err = sorted.add(a)
		}
	}
	return sorted, err
}

func (s *attributes) add(a *attribute) error {
	if a.space == "" {
		// Early RDF/XML wrote these without a prefix.
		if !slices.Contains([]string{"ID", "about", "resource", "parseType", "type"}, a.local) {
			return a.at.errorf("the attribute %s has no namespace, so it names no property", a)
		}
		a.space = string(ns.RDF)
	}
	switch slot := s.slot(a.rdfName()); {
	case a.rdfName() == "version" && strings.HasPrefix(a.value, "1.2"), a.rdfName() == "annotation", a.rdfName() == "annotationNodeID":
		return a.at.errorf("%s", message.RDF12("the attribute "+a.String()))
	case slot != nil && *slot != nil:
		return a.at.errorf("the attribute %s is given twice", a)
	case slot != nil:
		*slot = a
	case a.isSyntax() || a.rdfName() == "li" || a.rdfName() == "Description":
		return a.at.errorf("%s is not allowed as an attribute", a)
	default:
		s.properties = append(s.properties, a)
	}
	return nil
}

func (s *attributes) slot(rdfName string) **attribute {
	switch rdfName {
	case "ID":
		return &s.id
	case "about":
		return &s.about
	case "nodeID":
		return &s.nodeID
	case "resource":
		return &s.resource
	case "datatype":
		return &s.datatype
	case "parseType":
		return &s.parseType
	}
	return nil
}

func (s *attributes) firstProperty() *attribute {
	if len(s.properties) == 0 {
		return nil
	}
	return s.properties[0]
}

// forbid returns an error if any of the attributes is there.
func forbid(t *tag, attributes ...*attribute) error {
	if a := cmp.Or(attributes...); a != nil {
		return a.at.errorf("the attribute %s is not allowed on this <%s>", a, t)
	}
	return nil
}

// exclude returns an error if more than one of the attributes is there.
func exclude(attributes ...*attribute) error {
	first := cmp.Or(attributes...)
	for _, a := range attributes {
		if a != nil && a != first {
			return a.at.errorf("the attributes %s and %s cannot be used together", first, a)
		}
	}
	return nil
}

// resolve returns the IRI that an attribute refers to.
func (r *Reader) resolve(f *frame, ref string, at place) (rdf.Term, error) {
	term, err := rdf.NewIRI(iri.Resolve(f.base, ref))
	problem := ""
	if !iri.IsAbsolute(ref) && !iri.IsAbsolute(f.base) {
		problem = message.NoBase(ref)
	} else if err != nil {
		problem = err.Error()
	} else {
		return term, nil
	}
	return r.invalid.Pass(&rdf.SyntaxError{Position: r.position(at), Column: at.column, Message: problem})
}

// termOf returns the IRI that an element's or attribute's name stands for.
func (r *Reader) termOf(n name, at place) (rdf.Term, error) {
	const maxTerms = 1024
	if term, ok := r.terms[n]; ok {
		return term, nil
	}
	if n.space == "" {
		return rdf.Term{}, at.errorf("<%s> has no namespace, so it names no class or property", n)
	}
	term, err := rdf.NewIRI(n.space + n.local)
	if err != nil {
		return term, at.errorf("%v", err)
	}
	if len(r.terms) == maxTerms {
		clear(r.terms)
	}
	r.terms[name{strings.Clone(n.prefix), strings.Clone(n.local), strings.Clone(n.space)}] = term
	return term, nil
}

// identify returns the IRI that an rdf:ID makes, or the zero Term for nil.
func (r *Reader) identify(id *attribute, f *frame) (rdf.Term, error) {
	if id == nil {
		return rdf.Term{}, nil
	}
	if err := id.checkName(); err != nil {
		return rdf.Term{}, err
	}
	term, err := r.resolve(f, "#"+id.value, id.at)
	if err == nil && r.ids[term] {
		err = id.at.errorf("the %s %q is used twice", id, id.value)
	}
	r.ids[term] = true
	return term, err
}

// resourceOf returns the node that a reference or else a node ID names, or a
// new one if both are nil.
func (r *Reader) resourceOf(reference, nodeID *attribute, f *frame) (rdf.Term, error) {
	switch {
	case reference != nil:
		return r.resolve(f, reference.value, reference.at)
	case nodeID != nil:
		return r.blanks.Named(nodeID.value), nodeID.checkName()
	}
	return r.blanks.Fresh(), nil
}

// checkName checks that the value is an XML name without a colon. Those differ
// from blank node labels only in how they start and end.
func (a *attribute) checkName() error {
	if _, err := rdf.NewBlank(a.value + "_"); err != nil || a.value == "" || '0' <= a.value[0] && a.value[0] <= '9' {
		return a.at.errorf("the %s %q is not an XML name", a, a.value)
	}
	return nil
}
