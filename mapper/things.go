package mapper

import (
	"errors"
	"strings"
	"sync/atomic"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	seeAlso        = ns.RDFS.Term("seeAlso")
	dctermsLicense = ns.DCTerms.Term("license")
)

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
		if id = d.checked(found.Identifier, found.err); errors.Is(found.err, ident.ErrRounded) {
			return
		}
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

func (d *description) rights(v *Value) {
	named, isNamed := d.knownRights.parse(v.Text)
	rights, known := named, isNamed
	if v.Ref != "" {
		rights, known = codes.ParseRights(v.Ref)
	}
	if !known {
		if !isNamed && mentionsLicence(v.Text) {
			d.advise("unrecognised-licence", "the rights "+quote(v.Text)+" name no licence for certain; give its URL, or its name with the version, as a value of its own")
		}
		d.textOrThing(v)
		return
	}
	if v.Text != "" && named != rights {
		d.literal(v, d.text(v))
	}
	qualified := *v
	if rights.Licence && v.Property.IsZero() {
		qualified.Property = dctermsLicense
	}
	if v.Given != nil && v.Given.Object.Kind() == rdf.IRI {
		rights.IRI = v.Given.Object
	}
	d.thing(&qualified, rights.IRI, false)
}

// rightsCache remembers how rights were recognised, since a catalogue repeats
// a few of them in all its records. A newer text replaces an older one.
type rightsCache [64]atomic.Pointer[parsedRights]

type parsedRights struct {
	text   string
	rights codes.Rights
	known  bool
}

func (c *rightsCache) parse(text string) (codes.Rights, bool) {
	slot := &c[xxh3.HashString(text)%uint64(len(c))]
	parsed := slot.Load()
	if parsed == nil || parsed.text != text {
		parsed = &parsedRights{text: strings.Clone(text)}
		parsed.rights, parsed.known = codes.ParseRights(text)
		slot.Store(parsed)
	}
	return parsed.rights, parsed.known
}

func mentionsLicence(text string) bool {
	return strings.Contains(text, "CC") || strings.Contains(text, "ommons") || strings.Contains(text, "icen") || strings.HasPrefix(text, "cc")
}
