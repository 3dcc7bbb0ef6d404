package display

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/education"
	"github.com/lodpress/lodpress/rdf"
)

var (
	timeRequired         = ns.Schema.Term("timeRequired")
	duration             = ns.Schema.Term("duration")
	contentSize          = ns.Schema.Term("contentSize")
	educationalRole      = ns.Schema.Term("educationalRole")
	educationalAlignment = ns.Schema.Term("educationalAlignment")
	freeOfCharge         = ns.Schema.Term("isAccessibleForFree")
)

// part5Labels has the labels of the elements of Part 5 that are no field's own property.
var part5Labels = map[string]string{
	"DES1500": "Audience", "DES0500": "Educational level", "DES0600": "Educational role", "DES2000": "Learning activity",
	"DES3000": "Time needed", "DES2800": "Learning resource type", "DES1900": "Curriculum", "DES1200": "Teaches",
	"DES1700": "Contribution", "DES1800": "Contributor", "DES1300": "Annotation",
}

func addEducationalRows(add func(rdf.Term, row)) {
	for number, label := range part5Labels {
		add(ns.MLR5.Term(number), row{label: label, education: label != "Contribution"})
	}
	add(ns.Schema.Term("comment"), row{label: "Annotation", education: true})
	add(ns.Schema.Term("author"), row{label: "Creator"})
	add(ns.Schema.Term("roleName"), row{label: "Role"})
}

// amount puts a duration, a size, or a yes or no into words.
func (n Namer) amount(predicate, object rdf.Term) (value Value, ok bool) {
	switch text := object.Value(); {
	case predicate == timeRequired || predicate == duration || object.Datatype() == ns.Duration:
		value = Value{Text: n.spellDuration(text), Lang: n.Words.Lang()}
	case predicate == contentSize && strings.Trim(text, "0123456789.") == "":
		value.Text = roundedSize(text)
	case predicate == freeOfCharge && text == "true":
		value = n.Say("Yes")
	case predicate == freeOfCharge && text == "false":
		value = n.Say("No")
	case object.Kind() == rdf.IRI:
		value = English(education.Label(text))
	}
	value.identity = object.Value()
	return value, value.Text != ""
}

// repeatsWords reports whether a statement only gives the IRI of the educational term in the statement before it.
func (t *tree) repeatsWords(statements []pair, i int) bool {
	s := statements[i]
	if i == 0 || s.Object.Kind() != rdf.IRI || statements[i-1].Predicate != s.Predicate || statements[i-1].Object.Kind() != rdf.Literal {
		return false
	}
	row := fields.WithProperty(s.Predicate)
	return row != nil && row.Is(fields.Educational|fields.Technical) && t.node(s.Object) == nil && t.Collection.Label(s.Object).IsZero()
}

// liftAlignments gives a difficulty and its like their own rows. The mapper's
// other alignments only repeat a subject or a level with its code.
func (t *tree) liftAlignments(own *node) {
	var lifted []pair
	own.statements = slices.DeleteFunc(own.statements, func(s pair) bool {
		if s.Predicate != educationalAlignment {
			return false
		}
		n := t.node(s.Object)
		if fragment, _ := t.fragmentOf(s.Object); n == nil || !strings.HasPrefix(fragment, "alignment-") {
			return false
		}
		object := func(property string) (found rdf.Term) {
			if i := slices.IndexFunc(n.statements, func(s pair) bool { return s.Predicate == ns.Schema.Term(property) }); i >= 0 {
				found = n.statements[i].Object
			}
			return found
		}
		row, term := fields.Named(object("alignmentType").Value()), cmp.Or(object("targetName"), object("targetUrl"))
		if row != nil && strings.HasPrefix(row.Property.Value(), string(fields.Alignment)) && !term.IsZero() {
			lifted = append(lifted, pair{row.Property, term})
		}
		n.shown = true
		return true
	})
	own.statements = append(own.statements, lifted...)
}

// isBareIRI is true of a value that has no words.
func isBareIRI(v Value) bool {
	return v.IsAddress() || strings.HasPrefix(v.Text, "urn:") || strings.HasPrefix(v.Text, "info:")
}
