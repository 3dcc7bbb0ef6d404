package mapper

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	dctermsAvailable    = ns.DCTerms.Term("available")
	dctermsIssued       = ns.DCTerms.Term("issued")
	dctermsCreated      = ns.DCTerms.Term("created")
	schemaDatePublished = ns.Schema.Term("datePublished")
)

// workDates is what a record's dates show when taken together.
type workDates struct {
	// ofWork is set if one is a date of the work, not of its deposit or embargo.
	ofWork bool
	// published is the record's only plain date, if nothing else says when it was published.
	published string
}

func isPlainDate(v *Value) bool { return v.Element == vocab.Date && v.Property.IsZero() }

// isStamp knows the form in which repositories note a deposit.
func isStamp(text string) bool {
	return len(text) == len("2006-01-02T15:04:05Z") && text[10] == 'T' && text[19] == 'Z' && !strings.HasSuffix(text, "T00:00:00Z")
}

// dropDepositStamps leaves out the times of accession and release that DSpace
// gives as plain dates. It shows itself by giving two, or by its Handle.
func (d *description) dropDepositStamps() {
	values := d.record.Values
	stamps, dated, handle := 0, false, false
	for i := range values {
		switch v := &values[i]; {
		case v.Element == vocab.Identifier:
			handle = handle || strings.Contains(v.Text, "handle")
		case isPlainDate(v) && isStamp(v.Text) && !v.givenInMLR():
			stamps++
		case v.Element == vocab.Date && v.Property != dctermsAvailable:
			dated = true
		}
	}
	if dated && (stamps > 1 || stamps == 1 && handle) {
		d.record.Values = slices.DeleteFunc(values, func(v Value) bool { return isPlainDate(&v) && isStamp(v.Text) && !v.givenInMLR() })
		d.notify(d.record.Position, Note, "deposit-date", "the time of deposit in a repository was left out, since the work has a date of its own")
	}
}

func datesOf(values []Value) (dates workDates) {
	settled := false
	for i := range values {
		v := &values[i]
		if v.Element != vocab.Date || v.Property == dctermsAvailable {
			continue
		}
		dates.ofWork = true
		if v.Property.IsZero() {
			// A repeated time stamp is that of the deposit.
			settled = settled || dates.published != "" && (dates.published != v.Text || isStamp(v.Text))
			dates.published = v.Text
		}
		settled = settled || v.Property == dctermsIssued
	}
	if settled || slices.ContainsFunc(values, func(v Value) bool { return v.Property == dctermsCreated && v.Text == dates.published }) {
		dates.published = ""
	}
	return dates
}

func (d *description) workDates() workDates {
	if !d.datesRead {
		d.dates, d.datesRead = datesOf(d.record.Values), true
	}
	return d.dates
}

// schemaDate states a point in time. A plain one says when the work was published only if it stands alone.
func (d *description) schemaDate(v *Value, date rdf.Term) {
	if !v.Property.IsZero() {
		d.schema(v, date)
	} else if d.writes(SchemaOrg) && (d.workDates().published == v.Text || !has(d.record.Values, v.Field)) {
		d.say(schemaDatePublished, date)
	}
}
