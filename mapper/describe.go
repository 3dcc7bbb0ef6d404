package mapper

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// description is the work of describing one resource.
type description struct {
	*Resource
	options *Options
	// start is where this resource's statements begin in Statements.
	start int
	// at is the position of the value in hand.
	at rdf.Position
	// matching says what the value in hand is linked to.
	matching matching
	// layers are those to write the value in hand to.
	layers Layers
	// best is the identifier that names the resource most surely, from bestValue.
	best      ident.Identifier
	bestValue *Value
	agents    [vocab.Contributor + 1]agentList
	// stated has the agents so far, for the contributions of Part 5.
	stated []statedAgent
	// files counts the files that have no IRI of their own.
	files int
	// citations is counted by citesInParts.
	citations int
	// linked is filled by linksTo.
	linked map[rdf.Term]bool
	added  statementSet
	// media is filled by speaksAgainst, with a bit for each term of VA.2.
	media uint16
	// dates is filled by workDates.
	dates     workDates
	datesRead bool
}

// reset keeps only the room for agents.
func (d *description) reset() {
	agents := d.agents
	*d = description{}
	for e := range agents {
		clear(agents[e].members)
		d.agents[e].members = agents[e].members[:0]
	}
}

func (d *description) describe() {
	d.startMatching()
	record := d.record
	d.at, d.layers = record.Position, d.options.Layers
	d.best, d.bestValue = d.ownIdentifier(KeyOnly)
	if d.writes(MLR) {
		d.say(ns.Type, vocab.LearningResource)
	}
	if d.writes(SchemaOrg) {
		d.say(ns.Type, schemaLearningResource)
	}
	// Every record reads alike, title first, whatever order its source has.
	var present [vocab.Rights + 1]bool
	for _, values := range [...][]Value{record.Values, d.options.Defaults} {
		for i := range values {
			present[values[i].Element] = true
		}
	}
	for e := vocab.Title; e <= vocab.Rights; e++ {
		if present[e] {
			d.element(e)
		}
	}
	d.element(0)
	d.layers = d.options.Layers
	d.educational()
	d.at = record.Position
	d.agentOrder(vocab.Creator, authorList, "creators")
	d.agentOrder(vocab.Contributor, contributorList, "contributors")
	d.ownStatements()
}

// ownStatements adds the record's statements. Most nodes come several times in a row, or soon again.
func (d *description) ownStatements() {
	if len(d.record.Statements) == 0 {
		return
	}
	d.added.expect(d.Statements[d.start:], len(d.record.Statements))
	var recent [64]struct{ given, own rdf.Term }
	own := func(term rdf.Term) rdf.Term {
		if term.Kind() != rdf.IRI || !strings.HasPrefix(term.Value(), Self) {
			return term
		}
		known := &recent[roughHash(term)>>26]
		if known.given != term {
			known.given, known.own = term, d.own(term)
		}
		return known.own
	}
	var given, subject rdf.Term
	for i := range d.record.Statements {
		s := &d.record.Statements[i]
		if d.at = s.Position; s.Subject != given {
			given, subject = s.Subject, own(s.Subject)
		}
		d.add(subject, s.Predicate, own(s.Object))
	}
}

// element states the record's values of one element, or else the defaults.
func (d *description) element(e vocab.Element) {
	for i := range d.record.Values {
		if v := &d.record.Values[i]; v.Element == e {
			d.value(v)
		}
	}
	for i := range d.options.Defaults {
		if v := &d.options.Defaults[i]; v.Element == e && !has(d.record.Values, v.Field) {
			d.value(v)
		}
	}
}

// has reports whether there is a value for the field's element or, if it
// has no element, for its property.
func has(values []Value, field vocab.Field) bool {
	for i := range values {
		if v := &values[i]; v.Element == field.Element && (field.Element != 0 || v.Property == field.Property) {
			return true
		}
	}
	return false
}

// own puts the resource's IRI in the place of Self.
func (d *description) own(term rdf.Term) rdf.Term {
	rest, ok := strings.CutPrefix(term.Value(), Self)
	switch {
	case !ok || term.Kind() != rdf.IRI:
		return term
	case rest == "":
		return d.Subject
	case rest[0] == '#':
		return mint.Part(d.Subject, rest[1:])
	}
	return term
}

func (d *description) value(v *Value) {
	if d.at.Line = v.Line; v.Line == 0 {
		d.at.Line = d.record.Position.Line
	}
	d.layers = d.options.Layers
	d.matchAndState(v)
}

func (d *description) state(v *Value) {
	if v.Given == nil || !d.given(v) {
		d.interpret(v)
	}
}

func (d *description) interpret(v *Value) {
	switch v.Element {
	case vocab.Creator, vocab.Publisher, vocab.Contributor:
		d.agent(v)
	case vocab.Date:
		d.date(v)
	case vocab.Type:
		d.resourceType(v)
	case vocab.Language:
		d.language(v)
	case vocab.Format:
		d.format(v)
	case vocab.Identifier:
		d.identifier(v)
	case vocab.Rights:
		d.rights(v)
	case vocab.Title:
		d.literal(v, d.text(v))
	default:
		if !d.attachment(v) {
			d.textOrThing(v)
		}
	}
}

func (d *description) writes(layer Layers) bool { return d.layers&layer != 0 }

// text returns the value as a string, with its language if its field takes one.
func (d *description) text(v *Value) rdf.Term {
	if v.Text == "" {
		return rdf.NewLiteral(v.Ref)
	}
	lang := v.Lang
	if v.Element.Linguistic() {
		if lang == "" {
			lang = d.options.Lang
		}
	} else if v.Element != 0 {
		lang = ""
	} else if row := fields.WithProperty(v.Property); lang == "" && row != nil && row.Is(fields.Linguistic) {
		lang = d.options.Lang
	}
	return ns.Tagged(v.Text, lang)
}

// literal states a value that stays a string, in every layer.
func (d *description) literal(v *Value, text rdf.Term) {
	d.mlr(v.Element, v.Element.Literal(), text, text)
	d.dcterms(v, text)
	d.schema(v, text)
}

// mlr states a value in the MLR layer: with the given property under
// Amendment 1, and as the given literal under AP0001, which has only literals.
func (d *description) mlr(e vocab.Element, property, object, literal rdf.Term) {
	if d.options.AP0001 {
		property, object = e.AP0001(), literal
	}
	if d.writes(MLR) && !property.IsZero() {
		d.say(property, object)
	}
}

// dcterms states a value with its own property, or else its element's DCMI term.
// A property from outside DCMI is the user's choice, and belongs to no layer.
func (d *description) dcterms(v *Value, object rdf.Term) {
	d.noteObject(object)
	switch {
	case v.Property.IsZero():
		if d.writes(DCTerms) && v.Element != 0 {
			d.say(v.Element.DCTerms(), object)
		}
	case d.writes(DCTerms) || v.Element == 0 || !strings.HasPrefix(v.Property.Value(), string(ns.DCTerms)):
		d.say(v.Property, object)
	}
}

func (d *description) say(predicate, object rdf.Term) { d.add(d.Subject, predicate, object) }

func (d *description) add(subject, predicate, object rdf.Term) {
	if d.added.insert(d.Statements[d.start:], subject, predicate, object) {
		// Filled in where it lies, it is not copied.
		n := len(d.Statements)
		d.Statements = slices.Grow(d.Statements, 1)[:n+1]
		s := &d.Statements[n]
		s.Subject, s.Predicate, s.Object, s.Graph, s.Position = subject, predicate, object, rdf.Term{}, d.at
	}
}

func (d *description) warn(kind, message string) { d.notify(d.at, Warning, kind, message) }

// unrecognised tells of a value that stays a string.
func (d *description) unrecognised(level Level, kind, value, message string) {
	d.Notices = append(d.Notices, Notice{Position: d.at, Level: level, Kind: kind, Message: message, Value: value})
}
