package amb

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Tally counts what a run's AMB lacks.
type Tally struct {
	// Written counts the records that have AMB.
	Written int

	fields                      map[string]int
	refused, noLanguage, agents occurrences
}

type occurrences struct {
	count int
	first rdf.Position
}

func (o *occurrences) add(at rdf.Position) {
	if o.count++; o.count == 1 {
		o.first = at
	}
}

// Add counts the document of the record at a position.
func (t *Tally) Add(document Document, at rdf.Position) {
	if document.JSON == "" {
		t.refused.add(at)
		return
	}
	if t.Written++; document.NoLanguage {
		t.noLanguage.add(at)
	}
	if t.fields == nil {
		t.fields = map[string]int{}
	}
	for _, field := range document.LeftOut {
		if t.fields[strings.Clone(field)]++; field == "creator" {
			t.agents.add(at)
		}
	}
}

// Notices sums up.
func (t *Tally) Notices() (notices []mapper.Notice) {
	warn := func(o occurrences, kind, noun, message string) {
		if o.count > 0 {
			notices = append(notices, mapper.Notice{Position: o.first, Kind: kind, Message: text.Count(o.count, noun) + text.Agree(o.count, " ", " (this is the first) ") + message})
		}
	}
	warn(t.refused, "amb-no-title", "record", "got no AMB, which needs a title and an IRI")
	warn(t.agents, "amb-creator", "creator", `could not be written, since AMB needs a name and to know whether it is a person's or an organization's; write a person as "Family, Given", or add an ORCID or a ROR`)
	warn(t.noLanguage, "amb-language", "title", "had no language, which AMB asks for; pass Options.Lang")
	total, parts := 0, []string(nil)
	for _, field := range slices.SortedFunc(maps.Keys(t.fields), func(a, b string) int { return cmp.Or(t.fields[b]-t.fields[a], strings.Compare(a, b)) }) {
		total, parts = total+t.fields[field], append(parts, field+" "+text.Number(t.fields[field]))
	}
	if total > 0 {
		notices = append(notices, mapper.Notice{Level: mapper.Note, Kind: "amb-left-out",
			Message: "left out " + text.Count(total, "value") + " that AMB cannot hold: " + strings.Join(parts, ", ")})
	}
	return notices
}
