package pipeline

import (
	"cmp"

	"github.com/lodpress/lodpress/internal/format/outcome"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// listValues gives each record's outcome the values that were not recognised. Call it before the run.
func (p *Pipeline) listValues() {
	p.listsValues = true
	for _, e := range []match.Element{match.Subject, match.Coverage, match.Creator, match.Publisher, match.Contributor, match.Format} {
		p.matcher.wanted[e] = true
	}
	// To look at these where nothing is matched with them would change what is said.
	for _, e := range []match.Element{match.Audience, match.Level} {
		p.matcher.wanted[e] = p.matcher.linker.Covers(e)
	}
}

// unrecognisedIn returns the values that a record's notices tell of, and its strings that still wait for a match.
func unrecognisedIn(o *outcome.Outcome, notices []mapper.Notice, noted []match.Noted) (values []outcome.Unrecognised) {
	for _, n := range notices {
		if n.Value != "" {
			values = append(values, outcome.Unrecognised{Kind: n.Kind, Text: n.Value, Position: n.Position})
		}
	}
	for _, s := range noted {
		if s.Open {
			at := rdf.Position{File: o.Position.File, Line: cmp.Or(s.Line, o.Position.Line)}
			values = append(values, outcome.Unrecognised{Kind: s.Element.String(), Text: s.Text, Position: at})
		}
	}
	return values
}
