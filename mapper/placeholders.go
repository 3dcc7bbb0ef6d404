package mapper

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// fillers, in lower case and without a full stop at the end, stand where a cataloguer had nothing to say.
var (
	fillers     = []string{"n/a", "#n/a", "x-none", "not applicable", "http://", "https://", "http://www", "https://www"}
	furtherName = []string{"et al", "et. al", "[et al.]", "et alii", "and others", "и др"}
	// crowds say how many listened when speech was recorded, and not whom the resource is for.
	crowds = []string{"no", "few", "some", "small", "medium", "large", "largepublic"}
)

const marks = "?-–—._ "

// tooLong is a length that no filler has.
const tooLong = 20

var (
	onlyMarks    = text.AnyOf(marks)
	fillerStarts = func() *text.ByteSet {
		all := slices.Concat(fillers, furtherName, crowds)
		return text.NewByteSet(func(b byte) bool {
			return b > '~' || slices.ContainsFunc(all, func(word string) bool { return word[0]|0x20 == b|0x20 })
		})
	}()
)

// dropPlaceholders leaves out what only fills a form's field, such as "???".
func (d *description) dropPlaceholders() {
	for _, values := range [...]*[]Value{&d.record.Values, &d.record.Educational} {
		*values = deleteWhere(*values, func(v *Value) bool {
			if !isPlaceholder(v) {
				return false
			}
			name := v.String()
			if row := fields.WithProperty(v.Property); row != nil {
				name = row.Name
			}
			d.notify(rdf.Position{File: d.record.Position.File, Line: v.Line}, Note, "placeholder",
				"the "+name+" "+quote(v.Text)+" was left out, since it names none")
			return true
		})
	}
}

func isPlaceholder(v *Value) bool {
	// Anything may be a title.
	if v.Text == "" || len(v.Text) >= tooLong && !onlyMarks.Has(v.Text[0]) || v.Ref != "" || v.Element == vocab.Title || v.givenInMLR() || v.Given != nil && v.Given.Object.Kind() != rdf.Literal {
		return false
	}
	if onlyMarks.Has(v.Text[0]) && strings.Trim(v.Text, marks) == "" {
		return true
	}
	if v.Text == "NA" { // elsewhere it may be Namibia, or an archive
		return v.Element == vocab.Type || v.Element == vocab.Format || v.Element == vocab.Date || v.Element == vocab.Language || v.Element == vocab.Identifier ||
			v.Element == vocab.Rights
	}
	switch v.Text {
	case "NaN", "null", "NULL", "compound_object": // as programs write an empty cell, and CollectionBuilder a row that has no file
		return v.Element != vocab.Subject
	case "u.a.", "u. a.", "u.a": // in capitals they are initials
		return v.Element.Agent()
	}
	if len(v.Text) >= tooLong || !fillerStarts.Has(v.Text[0]) {
		return false
	}
	bare := v.Text
	if last := bare[len(bare)-1]; last == '.' || last == "…"[2] {
		bare = strings.TrimRight(bare, ".…")
	}
	among := func(list []string) bool {
		for _, filler := range list {
			if len(bare) == len(filler) && strings.EqualFold(bare, filler) {
				return true
			}
		}
		return false
	}
	return among(fillers) || v.Element.Agent() && among(furtherName) || v.Property == dctermsAudience && among(crowds)
}

// dropOwnSource leaves out a source that is the record's own address, since no work is derived from itself.
func (d *description) dropOwnSource() {
	values := d.record.Values
	at := firstWhere(values, func(v *Value) bool { return v.Element == vocab.Source && v.Given == nil && startsLikeURL(v.Text) })
	if at < 0 {
		return
	}
	if firstWhere(values, func(v *Value) bool { return v.Element == vocab.Identifier && v.Text == values[at].Text }) >= 0 {
		d.record.Values = slices.Delete(values, at, at+1)
	}
}
