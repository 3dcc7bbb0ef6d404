package pipeline

import (
	"context"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ahead"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/format/personal"
	"github.com/lodpress/lodpress/internal/format/rdfrecord"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

// worker maps and checks batches, and reuses its memory from record to record.
type worker struct {
	*Pipeline
	matches match.Work
	graph   rdf.Graph
	screen  personal.Screen
	// statements is the store for records that are spelled here, and so do not outlast their step.
	statements []rdf.Statement
	spell      ahead.Speller
	divider    divider
}

func (p *Pipeline) work(ctx context.Context) {
	w := worker{Pipeline: p, matches: match.Work{Linker: &p.matcher.linker, Wanted: p.matcher.wanted}}
	for b := range p.feed.todo {
		w.identify(b)
		for units := range slices.Chunk(b.units, unitsInStep) {
			if b.err == nil {
				b.err = w.finish(ctx, b, units)
			}
		}
		b.dropGiven()
		close(b.done)
	}
}

// identify waits for its turn, since a record's IRI depends on those before it.
func (w *worker) identify(b *batch) {
	defer close(b.identified)
	if b.turn != nil {
		<-b.turn
	}
	for i := range b.units {
		if u := &b.units[i]; u.record != nil {
			u.resource = w.mapper.Identify(u.record)
		}
	}
}

// unitsInStep is few enough for their statements to stay in the processor's cache.
const unitsInStep = 24

// maxKeptStatements keeps one huge record from taking memory for the rest of the run.
const maxKeptStatements = 1 << 15

// finish takes all the units through each step, which keeps that step's code in the processor's cache.
func (w *worker) finish(ctx context.Context, b *batch, units []unit) error {
	for i := range units {
		w.screenPersonal(&units[i])
	}
	for i := range units {
		if u := &units[i]; u.ahead {
			w.describeAll(&w.statements, u)
		} else if u.record != nil {
			w.describeAll(&b.statements, u)
		}
	}
	for i := range units {
		if err := w.checkUnit(ctx, &units[i]); err != nil {
			return err
		}
	}
	for i := range units {
		if u := &units[i]; u.ahead {
			w.spellAhead(b, u)
		}
	}
	if w.statements = w.statements[:0]; cap(w.statements) > maxKeptStatements {
		w.statements = nil
	}
	for i := range units {
		if u := &units[i]; u.record != nil {
			start := len(b.text)
			b.text = link.AppendEntry(b.text, u.record, u.Subject, !w.strict || !u.Failed())
			u.entry = b.text[start:]
			input.FreeValues(u.record.Values)
		}
	}
	return nil
}

func (w *worker) describeAll(store *[]rdf.Statement, u *unit) {
	w.describe(store, u)
	u.mentions = w.mentionsIn(u)
	if u.checked = u.Statements; w.checkMapper != nil {
		u.checked = describeAgain(store, w.checkMapper, u.resource)
	}
	if w.viewMapper != nil {
		if u.Carries {
			rdfrecord.ForView(u.record)
		}
		u.View = describeAgain(store, w.viewMapper, u.resource)
	}
	w.describeConceptsInFull(u)
}

func (w *worker) checkUnit(ctx context.Context, u *unit) error {
	switch {
	case u.record == nil:
		return w.check(ctx, &u.Outcome, u.Statements, u.checks, everything)
	case len(u.checks) > 0:
		return w.check(ctx, &u.Outcome, u.checked, slices.Concat(w.profile, u.checks), everything)
	}
	return w.check(ctx, &u.Outcome, u.checked, w.profile, inProfiles)
}

func (w *worker) describe(store *[]rdf.Statement, u *unit) {
	r := &u.resource
	start := len(*store)
	r.Statements = *store
	w.matches.Start(r)
	w.mapper.Describe(r)
	w.takeMatches(u)
	*store = r.Statements

	u.Statements = slices.Clip(r.Statements[start:])
	u.Subject, u.Title, u.Position, u.Repeat = r.Subject, r.Title, u.record.Position, r.Repeat
	for i := range u.Findings {
		u.Findings[i].Focus = r.Subject // the reader found them before there was one
	}
	for _, values := range [...][]mapper.Value{u.record.Values, w.options.Mapping.Defaults} {
		for i := range values {
			u.Elements = u.Elements.With(values[i].Element)
		}
	}
	if w.listsValues && !r.Repeat {
		u.Unrecognised = unrecognisedIn(&u.Outcome, r.Notices, u.strings)
	}
	for _, notice := range r.Notices {
		switch {
		case notice.Kind == "educational" && w.options.Views: // the view has those fields
		case notice.Level != mapper.Advice:
			u.Notices = append(u.Notices, notice)
		case w.options.Advice:
			u.Findings = append(u.Findings, adviceFrom(notice, r.Subject))
		}
	}
}

// describeAgain returns a resource's statements in other layers. Its notices have been taken already.
func describeAgain(store *[]rdf.Statement, by *mapper.Mapper, r mapper.Resource) []rdf.Statement {
	start := len(*store)
	r.Statements, r.Notices = *store, nil
	by.Describe(&r)
	*store = r.Statements
	return slices.Clip(r.Statements[start:])
}

var infoSeverity = ns.SH.Term("Info")

func adviceFrom(notice mapper.Notice, focus rdf.Term) report.Finding {
	result := shapes.Result{Focus: focus, Severity: infoSeverity, Rule: notice.Kind, Message: notice.Message, Position: notice.Position}
	return report.Finding{Result: result, RuleSet: adviceProfile, Advice: true}
}

func everything(rdf.Term) bool { return true }

// inProfiles reports whether the MLR profiles can look at a property. The
// other half of a record's statements need not be indexed for them.
func inProfiles(property rdf.Term) bool {
	return strings.HasPrefix(property.Value(), "http://purl.iso.org/") || property == ns.Type || property == ns.SubClassOf
}

func (w *worker) check(ctx context.Context, outcome *report.Outcome, statements []rdf.Statement, checks []check, matters func(property rdf.Term) bool) error {
	if len(checks) == 0 {
		return nil
	}
	w.graph.Reset()
	for i := range statements {
		if matters(statements[i].Predicate) {
			w.graph.Add(statements[i])
		}
	}
	return runChecks(ctx, checks, &w.graph, outcome)
}
