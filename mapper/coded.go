package mapper

import (
	"errors"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// split states the parts of a list such as "English; Czech" one by one, and
// reports whether it did. It takes text for a list if a part is recognised.
func (d *description) split(v *Value, recognised func(string) bool) bool {
	if !strings.ContainsAny(v.Text, ";|") {
		return false
	}
	parts := strings.FieldsFunc(v.Text, func(r rune) bool { return r == ';' || r == '|' })
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	if !slices.ContainsFunc(parts, recognised) {
		return false
	}
	for _, text := range parts {
		if text != "" {
			part := *v
			part.Text = text
			d.interpret(&part)
		}
	}
	return true
}

func isResourceType(text string) bool { _, ok := vocab.ParseResourceType(text); return ok }
func isLanguage(text string) bool     { _, ok := codes.ParseLanguage(text); return ok }
func isMediaType(text string) bool    { _, ok := codes.MediaType(text); return ok }

// textOrRef returns what a value from a code list is recognised by.
func textOrRef(v *Value, recognised func(string) bool) string {
	if v.Text == "" || v.Ref != "" && recognised(v.Ref) {
		return v.Ref
	}
	return v.Text
}

func (d *description) resourceType(v *Value) {
	t, ok := vocab.ParseResourceType(textOrRef(v, isResourceType))
	if !ok {
		if !d.split(v, isResourceType) {
			d.advise("unrecognised-type", "the type "+quote(d.text(v).Value())+" is not in VA.2; add one that is, such as text or moving image")
			d.textOrThing(v)
		}
		return
	}
	var code rdf.Term
	if d.options.AP0001 {
		code = rdf.NewLiteral(t.String())
	}
	d.mlr(v.Element, vocab.ContentType, t.IRI(), code)
	if t.DCMIType().IsZero() {
		d.dcterms(v, t.IRI())
	} else {
		d.dcterms(v, t.DCMIType())
	}
	d.schemaType(t)
}

func (d *description) language(v *Value) {
	language, ok := codes.ParseLanguage(textOrRef(v, isLanguage))
	if !ok {
		if !d.split(v, isLanguage) {
			d.advise("unrecognised-language", "the language "+quote(d.text(v).Value())+" is not in ISO 639; give its code, such as eng")
			d.literal(v, d.text(v))
		}
		return
	}
	code := rdf.NewLiteral(language.Code)
	d.mlr(v.Element, v.Element.Literal(), code, code)
	d.dcterms(v, language.IRI)
	d.schema(v, rdf.NewLiteral(language.Tag))
}

func (d *description) format(v *Value) {
	mediaType, ok := codes.MediaType(textOrRef(v, isMediaType))
	if !ok {
		if !d.split(v, isMediaType) {
			d.literal(v, d.text(v))
		}
		return
	}
	text := d.text(v)
	name := rdf.NewLiteral(strings.TrimPrefix(mediaType.Value(), codes.MediaTypeNamespace))
	if startsLikeURL(text.Value()) {
		text = name
	}
	d.mlr(v.Element, v.Element.Literal(), text, text)
	d.dcterms(v, mediaType)
	if d.writes(SchemaOrg) {
		d.say(schemaEncodingFormat, name)
	}
}

// dateForms gives each kind of date its element in Amendment 1 and its datatype.
var dateForms = [...]struct{ property, datatype rdf.Term }{
	dates.Year:     {vocab.CalendarDate, ns.GYear},
	dates.Month:    {vocab.CalendarDate, ns.GYearMonth},
	dates.Week:     {vocab.CalendarDate, ns.String},
	dates.Day:      {vocab.CalendarDate, ns.Date},
	dates.Time:     {vocab.DateTime, ns.DateTime},
	dates.Interval: {vocab.TimeInterval, ns.String},
}

func (d *description) date(v *Value) {
	date, err := dates.Parse(v.Text, dates.Order(d.options.DateOrder))
	if date.Kind == 0 {
		if err != nil {
			kind := "invalid-date"
			if errors.Is(err, dates.ErrAmbiguous) {
				kind = "ambiguous-date"
			}
			d.warn(kind, "the date "+quote(v.Text)+" stays a string: "+err.Error())
		}
		text := d.text(v)
		d.mlr(v.Element, v.Element.Literal(), text, text)
		d.dcterms(v, text)
		return
	}
	form := dateForms[date.Kind]
	typed := ns.Typed(date.Text, form.datatype)
	day := typed
	if date.Kind == dates.Time && d.options.AP0001 {
		day = ns.Typed(date.Text[:len("2006-01-02")], ns.Date) // AP0001 has no time of day
	}
	d.mlr(v.Element, form.property, typed, day)
	d.dcterms(v, typed)
	if date.Kind != dates.Interval {
		d.schema(v, typed)
	}
}
