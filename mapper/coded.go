package mapper

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/memo"
	"github.com/lodpress/lodpress/internal/base/ns"
	basetext "github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var dividers = basetext.AnyOf(";|")

// split states the parts of a list such as "English; Czech" one by one, and
// reports whether it did. It takes text for a list if a part is recognised.
func (d *description) split(v *Value, recognised func(string) bool) bool {
	if !dividers.In(v.Text) {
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

var (
	knownLanguages = memo.Table[[]codes.Language]{Parse: codes.ParseLanguages}
	mediaTypeOf    = memo.Of(codes.MediaType)
)

func isLanguage(text string) bool  { return knownLanguages.Get(text) != nil }
func isMediaType(text string) bool { _, ok := mediaTypeOf(text); return ok }

// textOrRef returns what a value from a code list is recognised by.
func textOrRef(v *Value, recognised func(string) bool) string {
	if v.Text == "" || v.Ref != "" && recognised(v.Ref) {
		return v.Ref
	}
	return v.Text
}

func (d *description) language(v *Value) {
	languages := knownLanguages.Get(textOrRef(v, isLanguage))
	if languages == nil {
		if !d.split(v, isLanguage) {
			d.unrecognised(Advice, "unrecognised-language", d.text(v).Value(), "the language "+quote(d.text(v).Value())+" is not in ISO 639; give its code, such as eng")
			d.literal(v, d.text(v))
		}
		return
	}
	for _, language := range languages {
		code := rdf.NewLiteral(language.Code)
		d.mlr(v.Element, v.Element.Literal(), code, code)
		d.dcterms(v, language.IRI)
		d.schema(v, rdf.NewLiteral(language.Tag))
	}
}

func (d *description) format(v *Value) {
	mediaType, ok := mediaTypeOf(textOrRef(v, isMediaType))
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

var errFarYear = errors.New("its year only fills the field, or is that of another calendar; give the Gregorian date, or none")

// isImpossible knows 9999 and 0001-01-01, which stand for no date, and years such as the Buddhist 2566.
func isImpossible(date dates.Date) bool {
	return len(date.Text) >= len("2400") && date.Text >= "2400" && date.Text[0] <= '9' || strings.HasPrefix(date.Text, "0001-01-01") ||
		date.Kind == dates.Interval && strings.Contains(date.Text, "/9999")
}

func (d *description) date(v *Value) {
	if v.Property == dctermsAvailable && d.workDates().ofWork {
		d.layers &^= MLR // which could not say that it is only the end of an embargo
	}
	// A table gives as the scheme the order that other dates in the column show.
	date, err := dates.Parse(v.Text, dates.Order(cmp.Or(d.options.DateOrder, v.Scheme)))
	if isImpossible(date) {
		date, err = dates.Date{}, errFarYear
	}
	if date.Kind == 0 {
		if err != nil {
			kind := "invalid-date"
			if errors.Is(err, dates.ErrAmbiguous) {
				kind = "ambiguous-date"
			}
			d.unrecognised(Warning, kind, v.Text, "the date "+quote(v.Text)+" stays a string: "+err.Error())
		} else {
			d.unrecognised(Advice, "unrecognised-date", v.Text, "the date "+quote(v.Text)+" stays a string; give it as 1900, 1900-10-08 or 1900/1910 if you can")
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
		d.schemaDate(v, typed)
	}
}
