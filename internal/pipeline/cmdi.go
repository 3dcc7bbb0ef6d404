package pipeline

import (
	"context"
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

// cmdiStage converts CMDI records, and has each checked against its own profile.
type cmdiStage struct {
	pipeline  *Pipeline
	converter *cmdi.Converter
	checks    map[*profile.Profile][]check
}

func newCMDIStage(p *Pipeline) (stage[*document.Document], error) {
	relations, err := p.readRelations()
	if err != nil {
		return nil, err
	}
	converter, err := cmdi.NewConverter(p.options.CMDIProfiles, relations, p.options.Omit)
	if err != nil {
		return nil, err
	}
	converter.OmitPersonal = p.options.OmitPersonal
	return &cmdiStage{p, converter, map[*profile.Profile][]check{}}, nil
}

// ReadRelations reads files that relate CMDI concepts, for a command that reads no records.
func ReadRelations(paths []string) (*concept.Relations, error) {
	return (&Pipeline{options: Options{Relations: paths}}).readRelations()
}

func (p *Pipeline) readRelations() (*concept.Relations, error) {
	paths := p.options.Relations
	if len(paths) == 0 {
		return nil, nil
	}
	graph, err := p.readGraph(paths)
	if err != nil {
		return nil, err
	}
	relations := concept.NewRelations(graph)
	if relations == nil {
		return nil, fmt.Errorf("%s: there is no mapping between concepts in it, such as skos:exactMatch or owl:sameAs", strings.Join(paths, ", "))
	}
	return relations, nil
}

func (s *cmdiStage) take(record *document.Document) {
	converted := s.converter.Convert(record)
	if converted.Err != nil {
		s.pipeline.send(Result{Err: converted.Err})
	}
	for i := range converted.Notices {
		// What a profile could do better is worth a note only where records are judged.
		if n := &converted.Notices[i]; n.Level == mapper.Advice && s.pipeline.options.RDF == JudgeRDF {
			n.Level = mapper.Note
		}
	}
	if len(converted.Terms) > 0 {
		s.pipeline.send(Result{Statements: converted.Terms, screened: true})
	}
	known := Result{Notices: converted.Notices, personal: converted.Personal, screened: true, borrowed: true}
	if !s.onlyOwnShapes() {
		known.Targeted = 1
		for _, fault := range converted.Faults {
			known.Findings = append(known.Findings, envelopeFinding(fault, record.Position.File))
		}
	}
	s.pipeline.sendRecord(converted.Record, known, s.checksOf(converted.Profile)...)
}

// envelopeFinding lacks its focus, since the record has no IRI yet.
func envelopeFinding(fault document.Fault, file string) report.Finding {
	result := shapes.Result{Severity: ns.SH.Term("Violation"), Rule: fault.Rule, Message: fault.Message, Position: rdf.Position{File: file, Line: fault.Line},
		Shape: ns.Lodpress.Term("cmdi/shapes#" + fault.Rule), Component: ns.Lodpress.Term("cmdi/shapes#EnvelopeRule")}
	if fault.Value != "" {
		result.Value = rdf.NewLiteral(fault.Value)
	}
	return report.Finding{Result: result, RuleSet: "CMDI envelope"}
}

// onlyOwnShapes reports whether the user's shapes are to be used alone.
func (s *cmdiStage) onlyOwnShapes() bool {
	return s.pipeline.options.RDF == PassRDF && len(s.pipeline.options.Shapes) > 0
}

func (s *cmdiStage) finish(context.Context) error {
	for _, notice := range s.converter.Finish() {
		s.pipeline.notify(notice)
	}
	return nil
}

// checksOf compiles a profile's shapes when its first record comes.
func (s *cmdiStage) checksOf(p *profile.Profile) []check {
	options := &s.pipeline.options
	checks, known := s.checks[p]
	if known || !p.AtHand() || s.onlyOwnShapes() {
		return checks
	}
	add := func(name string, statements []rdf.Statement, advice bool) {
		var graph rdf.Graph
		for _, statement := range statements {
			graph.Add(statement)
		}
		if compiled, err := shapes.Compile(&graph); err != nil {
			s.pipeline.send(Result{Err: fmt.Errorf("%s: %w", p.File, err)})
		} else {
			checks = append(checks, check{name: name, shapes: ready(compiled), advice: advice})
		}
	}
	add("CMDI profile "+p.Name, p.Shapes(), false)
	if options.Advice {
		if advice := p.Advice(); len(advice) > 0 {
			add("Advice for CMDI profile "+p.Name, advice, true)
		}
	}
	s.checks[p] = checks
	return checks
}
