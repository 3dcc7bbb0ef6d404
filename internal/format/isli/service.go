package isli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/isli"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// service is what the links of one service are checked against.
type service struct {
	iri rdf.Term
	// row is nil if no table describes the service.
	row        *Row
	class      rdf.Term
	property   rdf.Term
	linkLength int
	// types holds the folded types that sources and targets may have.
	types [2][]string
	// start and end are the dates of allocation and cancellation, or "".
	start, end string
}

var typeColumns = [2]column{sourceType, targetType}

// serviceCode checks a service code by composing a code with it.
func serviceCode(text string) (string, error) {
	composed, err := isli.Compose(text, "0")
	return composed.Service(), err
}

func (r *Register) describeService(row *Row) Entry {
	cells := &row.cells
	digits, err := serviceCode(cells[code])
	if err != nil {
		e := newEntry(row, mint.UUID("isli/invalid", cells[code]), "service "+cells[code])
		e.refuse(ruleForm, cells[code], err.Error())
		return e
	}
	s := &service{iri: r.iri("service", digits), row: row}
	e := newEntry(row, s.iri, strings.TrimSpace("service "+digits+" "+cells[serviceName]))
	if first := r.services[digits]; first != nil {
		if slices.Equal(first.row.cells[code+1:], cells[code+1:]) {
			e.notify(mapper.Note, "repeated-record", "this row repeats the one at "+first.row.position.String()+" and is written once")
		} else {
			e.refuse(ruleService, digits, "the row at "+first.row.position.String()+" describes the same service differently")
		}
		return e
	}
	r.services[digits] = s

	e.add(s.iri, ns.Type, serviceClass)
	e.addText(s.iri, term["serviceCode"], digits)
	e.addText(s.iri, ns.Label, cells[serviceName])
	for i, property := range [2]string{"sourceType", "targetType"} {
		for item := range strings.FieldsFuncSeq(cells[typeColumns[i]], func(r rune) bool { return r == ';' || r == '|' }) {
			if folded := fold(item); folded != "" && !slices.Contains(s.types[i], folded) {
				s.types[i] = append(s.types[i], folded)
				e.addText(s.iri, term[property], strings.TrimSpace(item))
			}
		}
	}
	if length, err := strconv.Atoi(clean.Digits(cells[linkLength])); err == nil && length > 0 {
		s.linkLength = length
		e.add(s.iri, term["linkLength"], ns.Typed(strconv.Itoa(length), ns.Integer))
	} else {
		e.addText(s.iri, term["linkLength"], cells[linkLength]) // the shapes refuse it
	}
	s.readProperty(&e)
	s.start, s.end = e.addAdministration(row, &r.options)
	r.checkOneCode(&e, s, digits)
	if label := cells[linkType]; label != "" {
		s.class = r.iri("type", strings.Join(strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return r == ' ' || r == '_' }), "-"))
		e.add(s.iri, term["linkType"], s.class)
		e.add(s.class, ns.Type, ns.OWL.Term("Class"))
		e.add(s.class, ns.SubClassOf, LinkClass)
		e.addText(s.class, ns.Label, label)
	}
	return e
}

// checkOneCode applies the rule that a service has one live code.
func (r *Register) checkOneCode(e *Entry, s *service, digits string) {
	cells := &s.row.cells
	if s.row.isCancelled() || cells[serviceName] == "" {
		return
	}
	description := fmt.Sprintf("%q %q %q %q", fold(cells[serviceName]), fold(cells[linkType]), slices.Sorted(slices.Values(s.types[0])), slices.Sorted(slices.Values(s.types[1])))
	if first := r.liveServices[description]; first != nil {
		e.fail(ruleService, digits, "the row at "+first.position.String()+" has another code for the same service: cancel one of the two")
	} else {
		r.liveServices[description] = s.row
	}
}

// checkLifetime applies rule 5 to the day on which a link of the service was allocated.
func (s *service) checkLifetime(e *Entry, day string) {
	switch {
	case isBefore(day, s.start):
		e.fail(ruleDates, day, fmt.Sprintf("allocated before its service was, on %s (%s): correct one of the two dates", s.start, s.row.position))
	case isBefore(s.end, day):
		e.fail(ruleDates, day, fmt.Sprintf("allocated after its service was cancelled, on %s (%s): correct the date, or use a live service", s.end, s.row.position))
	}
}

func (s *service) readProperty(e *Entry) {
	text := s.row.cells[property]
	if text == "" {
		return
	}
	field, ok := vocab.ParseField(text)
	if !ok {
		e.fail(ruleService, text, "the property is not known: give its whole IRI")
		return
	}
	if s.property = field.Property; s.property.IsZero() {
		s.property = field.Element.DCTerms()
	}
	if whole, err := rdf.NewIRI(text); err == nil && strings.Contains(text, "://") {
		s.property = whole
	}
	e.add(s.iri, term["property"], s.property)
}

// serviceOf returns a link's service. For one that no table describes, the
// first link says so, and gives the service's IRI its code.
func (r *Register) serviceOf(code isli.Code, e *Entry) *service {
	s := r.services[code.Service()]
	if s == nil {
		s = &service{iri: r.iri("service", code.Service())}
		r.services[code.Service()] = s
		e.notify(mapper.Warning, "isli-no-service", fmt.Sprintf(
			"no table describes service %s, so rules 1 and 2 were checked only in part for its links; give the service table as further input", code.Service()))
		r.share(s.iri, term["serviceCode"], code.Service())
	}
	return s
}
