package pipeline

import (
	"context"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/graphrecords"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/links"
	"github.com/lodpress/lodpress/internal/report"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// rdfStage gathers all RDF input in one graph, since a record's statements may
// stand anywhere, and passes on its records after the last file.
type rdfStage struct {
	pipeline *Pipeline
	graph    *rdf.Graph
	// file is the last one to have given statements.
	file string
	// warnedOf is the last file whose graph names were warned of.
	warnedOf string
}

func (s *rdfStage) take(_ context.Context, item *input.Item) bool {
	if item.Extra != nil {
		return false
	}
	mode := s.pipeline.options.RDF
	if mode == PassRDF {
		s.pipeline.send(Result{Statements: item.Statements})
		return true
	}
	for i := range item.Statements {
		statement := &item.Statements[i]
		*statement = graphrecords.Canonical(*statement)
		s.graph.Add(*statement)
		if !statement.Graph.IsZero() && mode == ConvertRDF && s.warnedOf != statement.Position.File {
			s.warnedOf = statement.Position.File
			s.pipeline.notify(mapper.Notice{Position: statement.Position, Kind: "named-graphs",
				Message: "the statements of named graphs are merged into one graph; --as-is keeps the names, and --graph gives one"})
		}
	}
	if len(item.Statements) > 0 {
		s.file = item.Statements[0].Position.File
	}
	if mode == JudgeRDF && len(s.pipeline.own) > 0 {
		s.pipeline.send(Result{Statements: item.Statements})
	}
	return true
}

// fault forgets the file in hand if the fault is in it: half a file would give
// half records, and findings that are not true.
func (s *rdfStage) fault(err error) {
	if s.file == "" || !strings.HasPrefix(err.Error(), s.file+":") {
		return
	}
	before := s.graph
	s.graph = new(rdf.Graph)
	for statement := range before.All() {
		if statement.Position.File != s.file {
			s.graph.Add(statement)
		}
	}
	s.file = ""
}

func (s *rdfStage) finish(ctx context.Context) error {
	if ctx.Err() != nil || s.graph.Len() == 0 {
		return ctx.Err()
	}
	checks, err := s.checks()
	if err != nil {
		return err
	}
	index := graphrecords.New(s.graph)
	if s.pipeline.options.RDF == JudgeRDF {
		return s.judge(ctx, index, checks)
	}
	records := 0
	for head := range index.Heads() {
		s.pipeline.sendRecord(index.Record(head), Result{})
		records++
	}
	for statements := range index.Rest() {
		if records++; records == 1 && !s.hasLinks() {
			s.pipeline.notify(mapper.Notice{Position: rdf.Position{File: statements[0].Position.File}, Kind: "no-records",
				Message: "the RDF holds no MLR or Dublin Core record; its statements are passed on as they are"})
		}
		s.pipeline.send(Result{Statements: statements}, checks...)
	}
	return nil
}

func (s *rdfStage) hasLinks() bool { return s.graph.ID(links.LinkClass) != 0 }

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
func (s *rdfStage) judge(ctx context.Context, index *graphrecords.Index, checks []check) error {
	index.TypeRecords()
	var whole report.Outcome
	if err := runChecks(ctx, checks, s.graph, &whole); err != nil {
		return err
	}
	findings := findingsByRecord(index, whole.Findings)
	for head := range index.Heads() {
		if head.MLR {
			s.pipeline.send(Result{Outcome: outcomeOf(index, head, findings[head.Subject])})
		} else {
			s.pipeline.sendRecord(index.Record(head), Result{})
		}
	}
	whole.Findings = slices.Clip(findings[rdf.Term{}])
	s.pipeline.send(Result{Outcome: whole})
	return nil
}
