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

// isStamp knows the form in which repositories note a deposit: a time other than midnight, with its zone.
func isStamp(text string) bool {
	return len(text) >= len("2006-01-02T15:04:05Z") && text[10] == 'T' && strings.IndexByte("Z.+-", text[19]) >= 0 &&
		text[11:19] != "00:00:00" && !strings.Contains(text, "/")
}

// isNoDate knows what platforms write for a date that is unknown, or for an embargo without end.
func isNoDate(text string) bool {
	return strings.HasPrefix(text, "0001-01-01") || strings.HasPrefix(text, "9999") || strings.HasPrefix(text, "10000-")
}

// dropDepositStamps leaves out the times of accession and release that repositories give as plain dates.
func (d *description) dropDepositStamps() {
	values := d.record.Values
	stamps, stamp := 0, ""
	for i := range values {
		if v := &values[i]; isPlainDate(v) && isStamp(v.Text) && !v.givenInMLR() {
			stamps, stamp = stamps+1, v.Text
		}
	}
	if stamps == 0 {
		return
	}
	day, earliest := stamp[:len("2006-01-02")], ""
	for i := range values {
		v := &values[i]
		ofWork := isPlainDate(v) && !isStamp(v.Text) || v.Property == dctermsIssued || v.Property == dctermsCreated
		if ofWork && v.Text != "" && !isNoDate(v.Text) && (earliest == "" || v.Text < earliest) {
			earliest = v.Text
		}
	}
	// DSpace shows itself by giving two stamps, or by its Handle. Elsewhere a full hour is a day in another zone.
	handle := firstWhere(values, func(v *Value) bool { return v.Element == vocab.Identifier && strings.Contains(v.Text, "handle") }) >= 0
	older := earliest < stamp[:len("2006")]
	if earliest == "" || stamps == 1 && !handle && (!older || stamp[14:19] == "00:00") {
		return
	}
	d.record.Values = deleteWhere(values, func(v *Value) bool {
		// DSpace puts the day of deposit in the place of a missing date of issue.
		return isPlainDate(v) && !v.givenInMLR() && (isStamp(v.Text) || older && v.Text == day)
	})
	d.notify(d.record.Position, Note, "deposit-date", "the time of deposit in a repository was left out, since the work has a date of its own")
}

func datesOf(values []Value) (dates workDates) {
	settled := false
	for i := range values {
		v := &values[i]
		if v.Element != vocab.Date || v.Property == dctermsAvailable || isNoDate(v.Text) {
			continue
		}
		dates.ofWork = true
		switch {
		case !v.Property.IsZero():
			settled = settled || v.Property == dctermsIssued
		case v.Text == dates.published:
			settled = settled || isStamp(v.Text) // a repeated time stamp is that of the deposit
		case dates.published == "" || isWithin(v.Text, dates.published):
			dates.published = v.Text
		case !isWithin(dates.published, v.Text):
			settled = true
		}
	}
	if settled || slices.ContainsFunc(values, func(v Value) bool { return v.Property == dctermsCreated && v.Text == dates.published }) {
		dates.published = ""
	}
	return dates
}

// isWithin reports whether a date is a more exact form of another, as 2015-03-04 is of 2015.
func isWithin(exact, rough string) bool {
	rest, found := strings.CutPrefix(exact, rough)
	return found && (len(rest) == len("-03") || len(rest) == len("-03-04")) && rest[0] == '-' && rest[1] <= '3'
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
