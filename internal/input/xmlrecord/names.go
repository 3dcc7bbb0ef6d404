package xmlrecord

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/people"
	"github.com/lodpress/lodpress/internal/value/split"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// A separator for all elements would make a creator of every affiliation, so none is advised.
var doubtedName = xmltree.Remark{Kind: "unsplit-list", Listed: true,
	Message: "names were kept with the text after their semicolon: %s; if that is a further name, repeat the element"}

// readNames reads an element such as "Varela, Inés; Harbour University", and
// reports false for one that is divided like any other list.
func (e Envelope) readNames(v *mapper.Value, sole bool) ([]mapper.Value, bool) {
	if !v.Element.Agent() || v.Ref != "" || v.Agent != 0 || v.Use != 0 || e.Source.Options.Separator != "" || !strings.Contains(v.Text, ";") {
		return nil, false
	}
	released, _ := split.ForElement(v.Field, v.Text, "", sole)
	wasWhole := released == split.Rule{}
	reading, found := people.Read(v.Text)
	identified := len(reading.Unplaced) > 0 || slices.ContainsFunc(reading.People, func(p people.Person) bool { return len(p.IDs) > 0 })
	now := []mapper.Value{*v}
	switch {
	case identified:
	case v.Element == vocab.Publisher:
		return nil, false
	case found && (wasWhole || reading.HadEmail || !isCatalogued(v.Text)):
	case !wasWhole || len(reading.People) < 2 || !reading.People[0].Inverted():
		return nil, false
	case !reading.People[1].Inverted():
		e.Remark(doubtedName.About(v.String()), v.Line)
	default:
		now = e.appendMembers(nil, *v, split.ForCell(v.Field, "", ""))
	}
	if wasWhole && len(now) == 1 {
		return now, true
	}
	for i := range now {
		now[i].Use = mapper.Unkeyed
	}
	old := *v
	old.Use = mapper.KeyOnly
	return e.appendMembers(now, old, released), true
}

// isCatalogued knows a library's list of headings, in which a body is an
// author: "Lind, Oskar, 1901-1980; United States. Office of Education;".
func isCatalogued(text string) bool {
	first, rest, _ := strings.Cut(text, ";")
	return strings.HasSuffix(rest, ";") || strings.Contains(rest, ". ") || strings.ContainsAny(first, "0123456789") || !strings.Contains(first, ",")
}
