package pipeline

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/isli"
	"github.com/lodpress/lodpress/internal/format/rdfrecord"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// rdfStage gathers all RDF input in one graph, since a record's statements may
// stand anywhere, and passes on its records after the last file.
type rdfStage struct {
	pipeline *Pipeline
	graph    *rdf.Graph
	// pending holds the statements of file, until that has been read to its end.
	pending *rdf.Graph
	file    string
	// warnedOf is the last file whose graph names were warned of.
	warnedOf string
}

func (s *rdfStage) take(item *input.Item) {
	if len(item.Prefixes) > 0 {
		s.pipeline.send(Result{Prefixes: item.Prefixes})
	}
	mode := s.pipeline.options.RDF
	if mode == PassRDF {
		s.pipeline.send(Result{Statements: item.Statements})
		return
	}
	for i := range item.Statements {
		statement := &item.Statements[i]
		if s.pending == nil || statement.Position.File != s.file {
			s.settle()
			s.pending, s.file = new(rdf.Graph), statement.Position.File
		}
		*statement = rdfrecord.Canonical(*statement)
		s.pending.Add(*statement)
		if !statement.Graph.IsZero() && mode == ConvertRDF && s.warnedOf != s.file {
			s.warnedOf = s.file
			s.pipeline.notify(mapper.Notice{Position: statement.Position, Kind: "named-graphs",
				Message: "the statements of named graphs are merged into one graph; passing RDF through keeps the names, and Options.Graph gives one"})
		}
	}
	if mode == JudgeRDF && len(s.pipeline.own) > 0 {
		s.pipeline.send(Result{Statements: item.Statements})
	}
}

// settle accepts the file in hand. The first one need not be copied.
func (s *rdfStage) settle() {
	switch {
	case s.pending == nil:
	case s.graph == nil:
		s.graph = s.pending
	default:
		for statement := range s.pending.All() {
			s.graph.Add(statement)
		}
	}
	s.pending = nil
}

// fault forgets the file in hand if the fault is in it: half a file would give
// half records, and findings that are not true.
func (s *rdfStage) fault(err error) {
	if strings.HasPrefix(err.Error(), s.file+":") && !errors.As(err, new(syntax.InvalidIRIError)) {
		s.pending = nil
	}
}

func (s *rdfStage) finish(ctx context.Context) error {
	if s.settle(); ctx.Err() != nil || s.graph == nil {
		return ctx.Err()
	}
	checks, err := s.checks()
	if err != nil {
		return err
	}
	index := rdfrecord.New(s.graph)
	if s.pipeline.options.RDF == JudgeRDF {
		return s.judge(ctx, index, checks)
	}
	records := 0
	for head := range index.Heads() {
		s.pipeline.sendRecord(index.Record(head), Result{Carries: true})
		records++
	}
	for statements := range index.Rest() {
		if records++; records == 1 && !s.hasLinks() {
			s.pipeline.notify(mapper.Notice{Position: rdf.Position{File: statements[0].Position.File}, Kind: "no-records",
				Message: "the RDF holds no MLR, Dublin Core or schema.org record; its statements are passed on as they are"})
		}
		s.pipeline.send(Result{Statements: statements}, checks...)
	}
	return nil
}

func (s *rdfStage) hasLinks() bool { return s.graph.ID(isli.LinkClass) != 0 }

// checks returns the profile and, if the graph holds ISLI links, their shapes.
func (s *rdfStage) checks() ([]check, error) {
	if len(s.pipeline.profile) == 0 || !s.hasLinks() {
		return s.pipeline.profile, nil
	}
	forLinks, err := isliChecks()
	return slices.Concat(s.pipeline.profile, forLinks), err
}

// judge checks MLR records where they stand. Dublin Core records have to be
// mapped before the profile can say anything of them.
func (s *rdfStage) judge(ctx context.Context, index *rdfrecord.Index, checks []check) error {
	index.TypeRecords()
	var whole report.Outcome
	if err := runChecks(ctx, checks, s.graph, &whole); err != nil {
		return err
	}
	findings := findingsByRecord(index, whole.Findings)
	for head := range index.Heads() {
		if head.MLR {
			s.pipeline.send(Result{Outcome: s.judged(index, head, findings[head.Subject])})
		} else {
			s.pipeline.sendRecord(index.Record(head), Result{})
		}
	}
	whole.Findings = slices.Clip(findings[rdf.Term{}])
	s.pipeline.send(Result{Outcome: whole})
	return nil
}

// judged returns the outcome of an MLR record, with what mapping it would find unrecognised, if that is wanted.
func (s *rdfStage) judged(index *rdfrecord.Index, head rdfrecord.Head, findings []report.Finding) report.Outcome {
	p := s.pipeline
	if !p.options.Advice && !p.listsValues {
		return outcomeOf(index, head, findings)
	}
	record := index.Record(head)
	record.Subject, record.Statements = head.Subject, nil
	plain, _ := mapper.New(mapper.Options{}) // The zero Options are valid.
	notices := plain.Map(record).Notices
	for _, notice := range notices {
		if notice.Level == mapper.Advice && p.options.Advice {
			findings = append(findings, adviceFrom(notice, head.Subject))
		}
	}
	o := outcomeOf(index, head, withoutRestated(findings))
	o.Unrecognised = unrecognisedIn(&o, notices, nil)
	return o
}
