package mapper

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// matchSlot lets the pipeline give a Resource its vocabularies without any exported name.
type matchSlot = match.Slot

// matching is what is known of the value in hand.
type matching struct {
	work    *match.Work
	element match.Element
	// hasIRI is set once the value has been stated as an IRI.
	hasIRI bool
}

func (d *description) startMatching() {
	d.matching = matching{work: match.WorkIn(&d.matchSlot), element: match.None}
}

var (
	dctermsAudience       = ns.DCTerms.Term("audience")
	dctermsEducationLevel = ns.DCTerms.Term("educationLevel")
	schemaResourceType    = ns.Schema.Term("learningResourceType")
	schemaLevel           = ns.Schema.Term("educationalLevel")
)

func matchElement(field vocab.Field) match.Element {
	switch field.Element {
	case vocab.Subject:
		return match.Subject
	case vocab.Type:
		return match.Type
	case vocab.Coverage:
		return match.Coverage
	case vocab.Creator:
		return match.Creator
	case vocab.Publisher:
		return match.Publisher
	case vocab.Contributor:
		return match.Contributor
	case vocab.Language:
		return match.Language
	case vocab.Source:
		return match.Source
	case vocab.Relation:
		return match.Relation
	case vocab.Rights:
		return match.Rights
	case vocab.Format:
		if field.Property.IsZero() { // an extent is no thing
			return match.Format
		}
	}
	switch field.Property {
	case dctermsAudience, schemaAudience:
		return match.Audience
	case dctermsEducationLevel, schemaLevel, curriculumLevelField.Property:
		return match.Level
	case schemaResourceType:
		return match.Type
	}
	return match.None
}

// matchAndState states a value together with the IRIs that it is matched to, and counts it.
func (d *description) matchAndState(v *Value) {
	m := &d.matching
	if m.element, m.hasIRI = matchElement(v.Field), false; m.work == nil || m.element == match.None {
		d.state(v)
		return
	}
	if m.work.Looks(m.element) && !d.hasOwnIRI(v) {
		d.stateMatched(v)
	} else {
		d.state(v)
	}
	d.countValue()
}

func (d *description) countValue() {
	m := &d.matching
	count := &m.work.Counts[m.element]
	if count.Values++; m.hasIRI {
		count.Linked++
	}
	m.element = match.None
}

func (d *description) hasOwnIRI(v *Value) bool {
	defer func(told int) { d.Notices = d.Notices[:told] }(len(d.Notices)) // stating the value tells them
	if v.Element.Agent() {
		who := d.identityOf(v)
		return len(who.iris) > 0 || who.name == ""
	}
	thing, _ := d.thingOf(v)
	return !thing.IsZero() || v.Text == ""
}

func (d *description) matchValue(v *Value) match.Value {
	value := match.Value{Element: d.matching.element, Text: v.Text, Lang: v.Lang, Scheme: v.Scheme, Person: v.Agent == NaturalPerson, Organization: v.Agent == Organization}
	if value.Line = v.Line; value.Lang == "" {
		value.Lang = d.options.Lang
	}
	return value
}

func (d *description) stateMatched(v *Value) {
	work, value := d.matching.work, d.matchValue(v)
	iris, settled := work.Link(&value)
	switch {
	case len(iris) == 0:
		d.state(v)
	case v.Element.Agent():
		named := *v
		named.Ref, named.Scheme, named.Given = iris[0].Value(), "", nil
		d.state(&named)
	case v.Element == vocab.Type:
		d.matchedType(v, iris)
	default:
		d.state(v)
		for _, iri := range iris {
			d.layers = d.options.Layers
			d.thing(v, iri, true)
		}
	}
	// A type may have been recognised without a vocabulary.
	work.Note(&value, !settled && (!d.matching.hasIRI || work.Linker.Vocabularies[value.Element] != nil))
}

// matchedType lets an IRI that gives a term of VA.2 take the place of what the words would give.
func (d *description) matchedType(v *Value, iris []rdf.Term) {
	stated := false
	for _, iri := range iris {
		if !isResourceType(iri.Value()) {
			continue
		}
		typed := *v
		typed.Ref, typed.Given, stated = iri.Value(), nil, true
		if _, isTerm := vocab.ParseResourceType(typed.Ref); isTerm {
			d.typeWords(v)
		}
		d.interpret(&typed)
	}
	if !stated {
		d.state(v)
	}
	for _, iri := range iris {
		if d.layers = d.options.Layers; !isResourceType(iri.Value()) {
			d.thing(v, iri, true)
		}
	}
}

// typeWords keeps the source's words for a type, unless they only name a term.
func (d *description) typeWords(v *Value) {
	if _, named := vocab.ParseResourceType(v.Text); named {
		return
	}
	if d.options.AP0001 {
		d.layers &^= MLR // that profile allows only codes
	}
	d.literal(v, d.text(v))
	d.layers = d.options.Layers
}

// noteObject is told what the value in hand is stated as.
func (d *description) noteObject(object rdf.Term) {
	m := &d.matching
	if m.work == nil || m.element == match.None || object.Kind() != rdf.IRI {
		return
	}
	// An agent without an identifier is a part of the record.
	if rest, own := strings.CutPrefix(object.Value(), d.Subject.Value()); own && m.element.Agent() && strings.Contains(rest, m.element.String()+"-") {
		return
	}
	m.hasIRI = true
	m.work.Use(m.element, object)
}

// matchEducational links educational values. Dublin Core has properties for
// the concepts, even where it has none for the words.
func (d *description) matchEducational(values []Value) {
	m := &d.matching
	for i := range values {
		v := &values[i]
		if m.element, m.hasIRI = matchElement(v.Field), false; m.work == nil || m.element == match.None || !m.work.Looks(m.element) {
			continue
		}
		d.at.Line = v.Line
		var iris []rdf.Term
		if d.hasOwnIRI(v) {
			if thing, _ := d.thingOf(v); !thing.IsZero() {
				iris = []rdf.Term{thing}
			}
		} else {
			value, settled := d.matchValue(v), false
			iris, settled = m.work.Link(&value)
			m.work.Note(&value, !settled)
		}
		field := vocab.Field{Element: vocab.Type}
		switch m.element {
		case match.Audience:
			field = vocab.Field{Property: dctermsAudience}
		case match.Level:
			field = vocab.Field{Property: dctermsEducationLevel}
		}
		for _, iri := range iris {
			if d.noteObject(iri); d.writes(DCTerms) {
				d.dcterms(&Value{Field: field}, iri)
			}
			if d.writes(SchemaOrg) {
				d.say(schemaProperty(v.Property), iri)
			}
		}
		d.countValue()
	}
	m.element = match.None
}
