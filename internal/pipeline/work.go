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
	// statements is the store for one record, where none is likely to outlast its turn.
	statements []rdf.Statement
	spell      ahead.Speller
	divider    divider
}

func (p *Pipeline) work(ctx context.Context) {
	w := worker{Pipeline: p, matches: match.Work{Linker: &p.matcher.linker, Wanted: p.matcher.wanted}}
	for b := range p.feed.todo {
		for i := 0; i < len(b.units) && b.err == nil; i++ {
			b.err = w.finish(ctx, b, &b.units[i])
		}
		b.dropGiven()
		close(b.done)
	}
}

func (w *worker) finish(ctx context.Context, b *batch, u *unit) error {
	w.screenPersonal(u)
	if u.record == nil {
		return w.check(ctx, &u.Outcome, u.Statements, u.checks, everything)
	}
	store := &b.statements
	if u.ahead {
		store = &w.statements
	}
	err := w.describeAndCheck(ctx, store, u)
	if u.ahead {
		if w.spellAhead(b, u) {
			u.Statements = nil
		} else {
			u.Statements = slices.Clone(u.Statements)
		}
		clear(w.statements)
		w.statements = w.statements[:0]
	}
	start := len(b.text)
	b.text = link.AppendEntry(b.text, u.record, u.Subject, !w.strict || !u.Failed())
	u.entry = b.text[start:]
	input.FreeValues(u.record.Values)
	return err
}

func (w *worker) describeAndCheck(ctx context.Context, store *[]rdf.Statement, u *unit) error {
	w.describe(store, u)
	u.mentions = w.mentionsIn(u)
	checked := u.Statements
	if w.checkMapper != nil {
		checked = describeAgain(store, w.checkMapper, u.resource)
	}
	if w.viewMapper != nil {
		if u.Carries {
			rdfrecord.ForView(u.record)
		}
		u.View = describeAgain(store, w.viewMapper, u.resource)
	}
	w.describeConceptsInFull(u)
	if len(u.checks) > 0 {
		return w.check(ctx, &u.Outcome, checked, slices.Concat(w.profile, u.checks), everything)
	}
	return w.check(ctx, &u.Outcome, checked, w.profile, inProfiles)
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
