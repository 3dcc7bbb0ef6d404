package mapper

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// given keeps what an RDF source said of a value, narrows the layers to those
// that still lack it, and reports whether that is all there is to do.
func (d *description) given(v *Value) (done bool) {
	property, object := v.Given.Property, v.Given.Object
	d.layers &^= v.Given.Layers
	if v.givenInMLR() && d.inProfile(v.Element, property) {
		if d.writes(MLR) {
			d.say(property, object)
		}
		d.layers &^= MLR
	}
	switch {
	case object.Kind() == rdf.Literal:
		return v.Text == ""
	case !v.Element.NonLiteral().IsZero() && (!d.options.AP0001 || !v.Element.Agent()):
		return false
	case object.Kind() == rdf.Blank && v.Text == "":
		// Nothing can be read from it, but what hangs from it must stay connected.
		if d.writes(MLR) && v.givenInMLR() {
			d.say(property, object)
		}
		d.dcterms(v, object)
		return true
	case object.Kind() == rdf.Blank && !v.Element.Agent():
		d.dcterms(v, object)
	case v.Element.NonLiteral().IsZero() && v.Element != vocab.Identifier && !v.givenInMLR():
		// MLR has only text for it, but Dublin Core keeps the link.
		if d.dcterms(v, object); !isCode(v.Element, v.Ref) && !isCode(v.Element, v.Text) {
			d.layers &^= DCTerms
		}
	}
	return false
}

// isCode reports whether the element's code list has the text.
func isCode(e vocab.Element, text string) bool {
	return e == vocab.Type && isResourceType(text) || e == vocab.Language && isLanguage(text) || e == vocab.Format && isMediaType(text)
}

func (v *Value) givenInMLR() bool {
	if v.Given == nil {
		return false
	}
	iri := v.Given.Property.Value()
	return strings.HasPrefix(iri, string(ns.MLR2)) || strings.HasPrefix(iri, string(ns.MLR3))
}

// inProfile reports whether the profile being written has the MLR property.
func (d *description) inProfile(e vocab.Element, property rdf.Term) bool {
	if d.options.AP0001 {
		return property == e.AP0001()
	}
	return property != e.AP0001() || property == e.Literal()
}

// linksTo reports whether the source has said already how the resource relates to an IRI.
func (d *description) linksTo(iri rdf.Term) bool {
	if d.linked == nil {
		d.linked = map[rdf.Term]bool{}
		for _, s := range d.record.Statements {
			if (s.Predicate == ns.SameAs || s.Predicate == seeAlso) && d.own(s.Subject) == d.Subject {
				d.linked[s.Object] = true
			}
		}
	}
	return d.linked[iri]
}
