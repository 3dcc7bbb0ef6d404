package mapper

import (
	"errors"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var seeAlso = ns.RDFS.Term("seeAlso")

// identifierOf recognises a value that is itself an identifier, for publishing.
// Unlike keyIdentifierOf, it may learn further kinds and spellings.
func identifierOf(v *Value) (ident.Identifier, error) {
	if v.Text == "" && !startsLikeURL(v.Ref) && !strings.HasPrefix(v.Ref, "ark:") {
		return ident.Reference(v.Ref)
	}
	if v.Text == "" {
		return ident.Work(v.Ref, "URI")
	}
	return ident.Work(v.Text, v.Scheme)
}

// checked passes on an identifier, and warns of what was wrong with it.
func (d *description) checked(id ident.Identifier, err error) ident.Identifier {
	switch {
	case errors.Is(err, ident.ErrCheckDigit):
		d.warn("check-digit", err.Error()+"; it is published as text, with no link")
	case errors.Is(err, ident.ErrRounded):
		d.warn("rounded-identifier", err.Error())
	case err != nil:
		d.warn("malformed-identifier", err.Error()+"; it is published as text, with no link")
	case id.Repaired:
		d.warn("repaired-url", "characters that a URL cannot hold were encoded: "+id.IRI.Value())
	}
	return id
}

func (d *description) identifier(v *Value) {
	var id ident.Identifier
	if v == d.bestValue {
		id = d.checked(d.best, nil)
	} else if v.Property.IsZero() {
		found := d.recognise(v)
		if id = d.checked(found.Identifier, found.err); found.err != nil {
			d.Notices[len(d.Notices)-1].Value = d.text(v).Value()
		}
		if errors.Is(found.err, ident.ErrRounded) {
			return
		}
	}
	if v.Property == dctermsCitation && d.citesInParts() {
		d.layers &^= MLR // which could only call a volume or a town an identifier
	}
	d.literal(v, d.text(v))
	if id.Kind == "" {
		return
	}
	same := d.isSame(id)
	d.schemaLink(id, same)
	switch {
	case id.IRI == d.Subject || v.Given != nil && (v.Given.Layers&DCTerms != 0 || d.linksTo(id.IRI)):
	case same:
		d.say(ns.SameAs, id.IRI)
	default:
		d.say(seeAlso, id.IRI)
	}
}

var dctermsCitation = ns.DCTerms.Term("bibliographicCitation")

// citesInParts reports whether the record has a proper identifier and several
// citations, which are then mostly the parts of one.
func (d *description) citesInParts() bool {
	if d.citations == 0 {
		for i := range d.record.Values {
			if d.record.Values[i].Property == dctermsCitation {
				d.citations++
			}
		}
	}
	return d.citations > 1 && d.bestValue != nil
}

// thingOf returns the IRI that a value stands for, and whether its text says
// more than that IRI does.
func (d *description) thingOf(v *Value) (thing rdf.Term, labelled bool) {
	if v.Given != nil && v.Given.Object.Kind() != rdf.Literal {
		return v.Given.Object, v.Text != ""
	}
	if v.Ref != "" {
		if id := d.checked(ident.Reference(v.Ref)); id.Kind != "" {
			return id.IRI, v.Text != "" && v.Text != v.Ref
		}
	}
	// Where words are usual, a number could be anything, so only a URL counts.
	if v.Element != vocab.Source && v.Element != vocab.Relation && !startsLikeURL(v.Text) {
		return rdf.Term{}, true
	}
	id := d.checked(ident.Work(v.Text, v.Scheme))
	return id.IRI, id.Kind == ""
}

func startsLikeURL(text string) bool {
	if len(text) < len("urn:") || text[0]|0x20 != 'h' && text[0]|0x20 != 'u' {
		return false
	}
	scheme, _, found := strings.Cut(text[:min(len(text), len("https:"))], ":")
	return found && (strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https") || strings.EqualFold(scheme, "urn"))
}

// textOrThing states a value that may be words, a reference to a thing, or both.
func (d *description) textOrThing(v *Value) {
	thing, labelled := d.thingOf(v)
	if labelled {
		d.literal(v, d.text(v))
	}
	if !thing.IsZero() {
		d.thing(v, thing, labelled)
	}
}

// thing states a value that is a resource. An element with no non-literal form
// gets the IRI as a string, unless the value has words for it.
func (d *description) thing(v *Value, thing rdf.Term, labelled bool) {
	switch e := v.Element; {
	case !e.NonLiteral().IsZero() && !d.options.AP0001:
		d.mlr(e, e.NonLiteral(), thing, rdf.Term{})
	case !labelled && thing.Kind() == rdf.IRI:
		spelled := rdf.NewLiteral(thing.Value())
		d.mlr(e, e.Literal(), spelled, spelled)
	}
	d.dcterms(v, thing)
	d.schema(v, thing)
}
