package pipeline

import (
	"slices"

	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// screenPersonal finds a unit's personal data, and leaves it out if that is asked for.
func (w *worker) screenPersonal(u *unit) {
	switch w.screen.Omit = w.options.OmitPersonal; {
	case u.screened, !w.screen.Omit && w.options.RDF != ConvertRDF:
	case u.record == nil:
		u.personal = w.screen.Statements(&u.Statements)
	default:
		u.personal = w.screen.Record(u.record)
		if w.screen.Omit && slices.ContainsFunc(u.record.Statements, func(s rdf.Statement) bool { return s.Predicate == terms.Components }) {
			u.Notices = append(u.Notices, mapper.Notice{Position: u.record.Position, Kind: "converted-cmdi",
				Message: "this is CMDI that was converted before, in which Options.OmitPersonal cannot find the participants; give the CMDI files as input"})
		}
	}
}

// tellOfPersonal sums up the personal data in what was published.
func (j *Job) tellOfPersonal() {
	if notice, found := j.personal.Notice(j.options.OmitPersonal); found {
		j.observe(&Result{Notices: []mapper.Notice{notice}})
	}
}
