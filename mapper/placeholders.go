package mapper

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// fillers, in lower case and without a full stop at the end, stand where a cataloguer had nothing to say.
var (
	fillers     = []string{"n/a", "#n/a", "x-none", "not applicable", "http://", "https://", "http://www", "https://www"}
	furtherName = []string{"et al", "et. al", "[et al.]", "et alii", "and others", "u.a", "u. a", "и др"}
	// crowds say how many listened when speech was recorded, and not whom the resource is for.
	crowds = []string{"no", "few", "some", "small", "medium", "large", "largepublic"}
)

// dropPlaceholders leaves out what only fills a form's field, such as "???".
func (d *description) dropPlaceholders() {
	for _, values := range [...]*[]Value{&d.record.Values, &d.record.Educational} {
		if !slices.ContainsFunc(*values, isPlaceholder) {
			continue
		}
		*values = slices.DeleteFunc(*values, func(v Value) bool {
			if !isPlaceholder(v) {
				return false
			}
			d.notify(rdf.Position{File: d.record.Position.File, Line: v.Line}, Note, "placeholder",
				"the "+v.String()+" "+quote(v.Text)+" was left out, since it names none")
			return true
		})
	}
}

func isPlaceholder(v Value) bool {
	// Anything may be a title.
	if v.Text == "" || v.Ref != "" || v.Element == vocab.Title || v.givenInMLR() || v.Given != nil && v.Given.Object.Kind() != rdf.Literal {
		return false
	}
	if strings.Trim(v.Text, "?-–—._ ") == "" {
		return true
	}
	if v.Text == "NA" { // elsewhere it may be Namibia, or an archive
		return v.Element == vocab.Type || v.Element == vocab.Format || v.Element == vocab.Date || v.Element == vocab.Language || v.Element == vocab.Identifier
	}
	is := func(filler string) bool {
		bare := strings.TrimRight(v.Text, ".…")
		return len(bare) == len(filler) && strings.EqualFold(bare, filler)
	}
	return len(v.Text) < 20 && (slices.ContainsFunc(fillers, is) || v.Element.Agent() && slices.ContainsFunc(furtherName, is) ||
		v.Property == dctermsAudience && slices.ContainsFunc(crowds, is))
}
