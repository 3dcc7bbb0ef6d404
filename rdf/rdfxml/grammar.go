package rdfxml

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// content is what an element may hold, in the words of an error message.
type content string

const (
	rootElement content = "one root element"
	nodes       content = "a node element"
	properties  content = "a property element"
	textOrNode  content = "text or a node element"
	members     content = "a member of the collection"
	nothing     content = "the end of the property element"
	literalXML  content = "an XML literal"
	nestedXML   content = "XML"
)

// frame is an open element.
type frame struct {
	name    name
	at      place
	content content
	// declarations is the number of namespace declarations outside it.
	declarations int
	base, lang   string

	// node is the subject of the properties inside, and items their count of rdf:li.
	node  rdf.Term
	items int
	// link is the statement whose object the content gives.
	link     link
	datatype rdf.Term
}

// link is a statement without its object, and the IRI to reify it as, if any.
type link struct{ subject, predicate, reified rdf.Term }

func (f *frame) holdsXML() bool { return f.content == literalXML || f.content == nestedXML }

func (r *Reader) emit(subject, predicate, object rdf.Term, at place) {
	r.statements = append(r.statements, rdf.Statement{Subject: subject, Predicate: predicate, Object: object, Position: r.position(at)})
}

func (r *Reader) complete(l link, object rdf.Term, at place) {
	r.emit(l.subject, l.predicate, object, at)
	if !l.reified.IsZero() {
		r.emit(l.reified, ns.Type, ns.RDF.Term("Statement"), at)
		r.emit(l.reified, ns.RDF.Term("subject"), l.subject, at)
		r.emit(l.reified, ns.RDF.Term("predicate"), l.predicate, at)
		r.emit(l.reified, ns.RDF.Term("object"), object, at)
	}
}

func (r *Reader) startRDF(f *frame, t *tag, parent *frame) error {
	isRoot := parent.content == rootElement
	if parent.content == nothing || isRoot && r.sawRoot {
		return t.at.errorf("expected %s, found <%s>", parent.content, t)
	}
	r.sawRoot = true
	a, err := sortAttributes(t, f)
	switch {
	case err != nil:
		return err
	case isRoot && t.rdfName() == "RDF":
		// Its other attributes, such as xsi:schemaLocation, are about the file.
		f.content = nodes
		return forbid(t, a.id, a.about, a.nodeID, a.resource, a.datatype, a.parseType)
	case parent.content == properties:
		return r.startProperty(f, t, &a, parent)
	}
	return r.startNode(f, t, &a, parent)
}

func (r *Reader) startNode(f *frame, t *tag, a *attributes, parent *frame) (err error) {
	if t.isSyntax() || t.rdfName() == "li" {
		return t.at.errorf("<%s> is not allowed as a node element", t)
	}
	if err := cmp.Or(forbid(t, a.resource, a.datatype, a.parseType), exclude(a.id, a.about, a.nodeID)); err != nil {
		return err
	}
	if f.content = properties; a.id != nil {
		f.node, err = r.identify(a.id, f)
	} else {
		f.node, err = r.resourceOf(a.about, a.nodeID, f)
	}
	if err != nil {
		return err
	}
	if err := r.attach(f, parent); err != nil {
		return err
	}
	if t.rdfName() != "Description" {
		class, err := r.termOf(t.name, t.at)
		if err != nil {
			return err
		}
		r.emit(f.node, ns.Type, class, t.at)
	}
	return r.propertyAttributes(f.node, a, f)
}

// attach makes a node the value of the property element around it, if there is one.
func (r *Reader) attach(f, parent *frame) error {
	switch parent.content {
	case textOrNode:
		if len(bytes.Trim(r.text, whiteSpace)) > 0 || !parent.datatype.IsZero() {
			return f.at.errorf(`<%s> stands inside the text of <%s>: escape it, or add rdf:parseType="Literal"`, f.name, parent.name)
		}
		r.complete(parent.link, f.node, f.at)
		parent.content, r.text = nothing, r.text[:0]
	case members:
		cell := r.blanks.Fresh()
		r.complete(parent.link, cell, f.at)
		r.emit(cell, ns.First, f.node, f.at)
		parent.link = link{subject: cell, predicate: ns.Rest}
	}
	return nil
}

func (r *Reader) propertyAttributes(subject rdf.Term, a *attributes, f *frame) error {
	for _, property := range a.properties {
		predicate, err := r.termOf(property.name, property.at)
		if err != nil {
			return err
		}
		var object rdf.Term
		if predicate == ns.Type {
			object, err = r.resolve(f, property.value, property.at)
		} else {
			object, err = f.literal(property.value, property.at)
		}
		if err != nil {
			return err
		}
		r.emit(subject, predicate, object, property.at)
	}
	return nil
}

func (f *frame) literal(text string, at place) (term rdf.Term, err error) {
	if f.datatype.IsZero() {
		term, err = rdf.NewLangLiteral(text, f.lang)
	} else {
		term, err = rdf.NewTypedLiteral(text, f.datatype)
	}
	if err != nil {
		return term, at.errorf("%v", err)
	}
	return term, nil
}

func (r *Reader) startProperty(f *frame, t *tag, a *attributes, parent *frame) error {
	if t.isSyntax() || t.rdfName() == "Description" {
		return t.at.errorf("<%s> is not allowed as a property element", t)
	}
	describesObject := cmp.Or(a.resource, a.nodeID, a.firstProperty())
	err := cmp.Or(forbid(t, a.about), exclude(a.resource, a.nodeID), exclude(a.parseType, a.datatype, describesObject))
	if err == nil {
		f.link, err = r.linkOf(t, a.id, f, parent)
	}
	switch {
	case err != nil:
	case a.parseType != nil && a.parseType.value == "Triple":
		err = a.parseType.at.errorf("%s", message.RDF12(`rdf:parseType="Triple"`))
	case a.parseType != nil:
		r.startParseType(f, a.parseType.value)
	case describesObject != nil:
		f.content = nothing
		if f.node, err = r.resourceOf(a.resource, a.nodeID, f); err == nil {
			r.complete(f.link, f.node, describesObject.at)
			err = r.propertyAttributes(f.node, a, f)
		}
	default:
		if f.content = textOrNode; a.datatype != nil {
			f.datatype, err = r.resolve(f, a.datatype.value, a.datatype.at)
		}
	}
	return err
}

func (r *Reader) linkOf(t *tag, id *attribute, f, parent *frame) (l link, err error) {
	l.subject = parent.node
	if t.rdfName() == "li" {
		parent.items++
		l.predicate = ns.RDF.Term("_" + strconv.Itoa(parent.items))
	} else if l.predicate, err = r.termOf(t.name, t.at); err != nil {
		return l, err
	}
	l.reified, err = r.identify(id, f)
	return l, err
}

func (r *Reader) startParseType(f *frame, parseType string) {
	switch parseType {
	case "Resource":
		f.content, f.node = properties, r.blanks.Fresh()
		r.complete(f.link, f.node, f.at)
	case "Collection":
		f.content = members
	default:
		f.content, f.datatype = literalXML, ns.RDF.Term("XMLLiteral")
	}
}

func (r *Reader) endRDF(f *frame) error {
	switch f.content {
	case nestedXML:
		r.literal.end(f.name)
	case members:
		r.complete(f.link, ns.Nil, f.at)
	case textOrNode:
		return r.endLiteral(f, &r.text)
	case literalXML:
		return r.endLiteral(f, &r.literal.text)
	}
	return nil
}

// endLiteral makes the gathered text the object, and empties it.
func (r *Reader) endLiteral(f *frame, text *[]byte) error {
	object, err := f.literal(string(*text), f.at)
	*text = (*text)[:0]
	r.complete(f.link, object, f.at)
	return err
}
