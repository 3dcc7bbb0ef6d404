package mapper

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/education"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
)

var (
	ageRangeField         = outside("typicalAgeRange")
	minimumAgeField       = outside("minimumAge")
	maximumAgeField       = outside("maximumAge")
	learningTimeField     = outside("timeRequired")
	durationField         = outside("duration")
	sizeField             = outside("contentSize")
	freeField             = outside("isAccessibleForFree")
	curriculumLevelField  = outside("curriculumLevel")
	contributionRoleField = outside("contributionRole")
	annotationTextField   = outside("annotationText")
	annotatorField        = outside("annotationAuthor")
	annotationDateField   = outside("annotationDate")
)

// schemaProperties gives a field of Part 5 its schema.org property, or the zero Term.
var schemaProperties = func() map[rdf.Term]rdf.Term {
	properties := map[rdf.Term]rdf.Term{}
	for _, row := range fields.Table {
		if !strings.HasPrefix(row.Property.Value(), string(ns.MLR5)) {
			continue
		}
		if properties[row.Property] = (rdf.Term{}); row.SchemaText != "" {
			properties[row.Property] = ns.Schema.Term(row.SchemaText)
		}
	}
	return properties
}()

// schemaProperty returns what an educational field is called in the schema.org layer, if anything.
func schemaProperty(field rdf.Term) rdf.Term {
	if property, isOfPart5 := schemaProperties[field]; isOfPart5 {
		return property
	}
	return field
}

// educational states the values that belong to none of the fifteen elements.
func (d *description) educational() {
	values := slices.Clip(d.record.Educational)
	for _, v := range d.options.EducationalDefaults {
		if v.Line = d.record.Position.Line; !slices.ContainsFunc(d.record.Educational, func(own Value) bool {
			return own.Field == v.Field || schemaProperty(own.Property) == v.Property
		}) {
			values = append(values, v)
		}
	}
	d.matchEducational(values)
	// A record that was read from schema.org has those statements already.
	unstated, isStated := values, func(v Value) bool { return v.Given != nil && v.Given.Layers&SchemaOrg != 0 }
	if slices.ContainsFunc(values, isStated) {
		unstated = slices.DeleteFunc(slices.Clone(values), isStated)
	}
	d.tellOfLayers(unstated)
	if d.writes(SchemaOrg) {
		d.schemaEducational(unstated)
	}
	if d.writes(MLR5) {
		d.part5(values)
	}
}

// tellOfLayers says which layer would publish the values that no layer of the run does.
func (d *description) tellOfLayers(values []Value) {
	var wanted Layers
	for i := range values {
		v := &values[i]
		var homes Layers
		if !schemaProperty(v.Property).IsZero() || v.Field == minimumAgeField || v.Field == maximumAgeField {
			homes = SchemaOrg
		}
		if part5Elements[v.Property] != nil {
			homes |= MLR5
		}
		// The role of a group's agents has made them creators, publishers or contributors.
		if !d.writes(homes) && (v.Field != contributionRoleField || v.Group == 0) {
			wanted |= homes
		}
	}
	if wanted&SchemaOrg != 0 {
		d.notify(d.record.Position, Note, "educational", "educational or technical fields were left out; the SchemaOrg layer publishes them")
	} else if wanted != 0 {
		d.notify(d.record.Position, Note, "educational", "educational fields were left out; the MLR5 layer publishes them")
	}
}

func (d *description) schemaEducational(values []Value) {
	audiences := 0
	comments, aligned := map[uint32]rdf.Term{}, alignments{}
	for i := range values {
		v := &values[i]
		subject, property := d.Subject, schemaProperty(v.Property)
		if property.IsZero() {
			continue
		}
		d.at.Line = v.Line
		if kind, found := strings.CutPrefix(property.Value(), string(fields.Alignment)); found {
			d.align(aligned, kind, v)
			continue
		}
		switch v.Property {
		case schemaAudience:
			audiences++
			subject, property = mint.Part(d.Subject, "audience-"+strconv.Itoa(audiences)), ns.Schema.Term("educationalRole")
			d.say(schemaAudience, subject)
			d.add(subject, ns.Type, ns.Schema.Term("EducationalAudience"))
		case annotationTextField.Property, annotatorField.Property, annotationDateField.Property:
			if subject = comments[v.Group]; subject.IsZero() {
				subject = mint.Part(d.Subject, "comment-"+strconv.Itoa(len(comments)+1))
				comments[v.Group] = subject
				d.say(ns.Schema.Term("comment"), subject)
				d.add(subject, ns.Type, ns.Schema.Term("Comment"))
			}
		}
		if object := d.schemaObject(v); !object.IsZero() {
			d.add(subject, property, object)
		}
		if concept := conceptOf(v); !concept.IsZero() && v.Field != annotatorField && v.Field != freeField {
			d.add(subject, property, concept)
		}
	}
	d.schemaAges(values)
}

// conceptOf returns the IRI that the source gives for a value, or the zero Term.
func conceptOf(v *Value) rdf.Term {
	if v.Ref == "" {
		return rdf.Term{}
	}
	id, _ := ident.Reference(v.Ref)
	return id.IRI
}

// schemaObject returns a value in the form that its property takes, or the zero Term.
func (d *description) schemaObject(v *Value) rdf.Term {
	switch v.Field {
	case annotatorField:
		return d.annotator(v)
	case annotationDateField:
		return d.plainDate(v)
	case freeField:
		yes, known := education.Answer(v.Text)
		if !known {
			d.warn("not-yes-or-no", quote(v.Text)+" was left out, since it does not say whether the resource is free of charge; give yes or no")
			return rdf.Term{}
		}
		return ns.Typed(strconv.FormatBool(yes), ns.Boolean)
	case learningTimeField, durationField, sizeField:
		if education.IsNothing(v.Text) {
			d.notify(d.at, Note, "zero-amount", "sizes and durations of zero were left out")
			return rdf.Term{}
		}
		if duration := education.Duration(v.Text); duration != "" && v.Field != sizeField {
			return rdf.NewLiteral(duration)
		}
	}
	if v.Text == "" && !conceptOf(v).IsZero() {
		return rdf.Term{}
	}
	return d.text(v)
}

// schemaAges joins the least and the greatest age, which schema.org has one property for.
func (d *description) schemaAges(values []Value) {
	var ends [2]string
	for i := range values {
		if end := slices.Index([]rdf.Term{minimumAgeField.Property, maximumAgeField.Property}, values[i].Property); end >= 0 {
			d.at.Line, ends[end] = values[i].Line, d.age(&values[i]).Value()
		}
	}
	if ends != [2]string{} {
		d.say(ageRangeField.Property, rdf.NewLiteral(ends[0]+"-"+ends[1]))
	}
}
