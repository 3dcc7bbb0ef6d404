package pipeline

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/rdfrecord"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

const adviceProfile = "ap0002-advice"

// check is a named set of shapes.
type check struct {
	name string
	// shapes waits for them, if they are still being compiled.
	shapes func() (*shapes.Shapes, error)
	advice bool
	// prefixes are those of the files that the shapes were read from.
	prefixes []rdf.Prefix
}

func ready(compiled *shapes.Shapes) func() (*shapes.Shapes, error) {
	return func() (*shapes.Shapes, error) { return compiled, nil }
}

func (p *Pipeline) compileShapes() error {
	var names []string
	if p.options.Profile != "none" {
		names = append(names, p.options.Profile)
	}
	if p.options.Advice && p.options.Profile == "ap0002" {
		names = append(names, adviceProfile)
	}
	for _, name := range names {
		compile := sync.OnceValues(func() (*shapes.Shapes, error) { return shapes.Profile(name) })
		go compile() //nolint:errcheck // it is done beside the first reading, and the first check gets the result
		p.profile = append(p.profile, check{name: name, shapes: compile, advice: name == adviceProfile})
	}
	if len(p.options.Shapes) == 0 {
		return nil
	}
	// The files are compiled as one graph, since they may refer to each other's shapes.
	graph, prefixes, err := p.readGraphAndPrefixes(p.options.Shapes)
	if err != nil {
		return err
	}
	compile := shapes.Compile
	if p.options.LenientShapes {
		compile = shapes.CompileLenient
	}
	compiled, err := compile(graph)
	names = names[:0]
	for _, path := range p.options.Shapes {
		names = append(names, filepath.Base(path))
	}
	p.own = []check{{name: strings.Join(names, ", "), shapes: ready(compiled), prefixes: prefixes}}
	return err
}

// readGraph reads RDF files that steer the run, such as shapes.
func (p *Pipeline) readGraph(paths []string) (*rdf.Graph, error) {
	graph, _, err := p.readGraphAndPrefixes(paths)
	return graph, err
}

func (p *Pipeline) readGraphAndPrefixes(paths []string) (graph *rdf.Graph, prefixes []rdf.Prefix, err error) {
	from := &p.options.Input
	graph = new(rdf.Graph)
	for item := range input.Read(paths, &input.Options{Base: from.Base, Contexts: from.Contexts, Stdin: from.Stdin}) {
		prefixes = append(prefixes, item.Prefixes...)
		switch {
		case item.Err != nil:
			return nil, nil, item.Err
		case item.Record != nil || item.Route != "":
			return nil, nil, fmt.Errorf("%s: RDF is needed here, not catalogue records", strings.Join(paths, ", "))
		}
		for _, s := range item.Statements {
			graph.Add(s)
		}
	}
	return graph, prefixes, nil
}

// runChecks adds to an outcome what the checks find in a graph.
func runChecks(ctx context.Context, checks []check, graph *rdf.Graph, outcome *report.Outcome) error {
	for _, c := range checks {
		compiled, err := c.shapes()
		if err != nil {
			return err
		}
		found, err := compiled.Validate(ctx, graph)
		if err != nil {
			return err
		}
		if !c.advice {
			outcome.Targeted += found.Targeted
		}
		outcome.Findings = slices.Grow(outcome.Findings, len(found.Results))
		for _, result := range found.Results {
			outcome.Findings = append(outcome.Findings, report.Finding{Result: result, RuleSet: c.name, Advice: c.advice})
		}
		if c.advice {
			outcome.Findings = withoutRestated(outcome.Findings)
		}
	}
	return nil
}

// withoutRestated drops the advice to give a language's code where other
// advice says already that the language is unknown.
func withoutRestated(findings []report.Finding) []report.Finding {
	unknown := map[rdf.Position]bool{}
	for i := range findings {
		if f := &findings[i]; f.Advice && f.Rule == "unrecognised-language" {
			unknown[f.Position] = true
		}
	}
	return slices.DeleteFunc(findings, func(f report.Finding) bool { return f.Advice && f.Rule == "language-code" && unknown[f.Position] })
}

// findingsByRecord sorts findings under the record that each one's focus is
// or hangs from. Those of no record are under the zero Term.
func findingsByRecord(index *rdfrecord.Index, findings []report.Finding) map[rdf.Term][]report.Finding {
	byRecord := map[rdf.Term][]report.Finding{}
	for _, finding := range findings {
		owner := index.Owner(finding.Focus)
		byRecord[owner] = append(byRecord[owner], finding)
	}
	return byRecord
}

// outcomeOf returns the outcome of a record that was checked where it stands.
func outcomeOf(index *rdfrecord.Index, head rdfrecord.Head, findings []report.Finding) report.Outcome {
	outcome := report.Outcome{Subject: head.Subject, Elements: report.ElementSet(head.Elements), Findings: findings}
	if len(findings) > 0 {
		outcome.Title, outcome.Position = index.Title(head), index.Position(head)
	}
	return outcome
}

// runWithOwnShapes holds the results back until the user's shapes have seen
// all statements, and passes them on without their statements.
func (p *Pipeline) runWithOwnShapes(ctx context.Context, paths []string, consume func(*Result) error) error {
	var graph rdf.Graph
	var held []report.Outcome
	linked := holder{linker: linker{Pipeline: p}, publish: func(r *Result) error {
		for _, s := range r.Statements {
			graph.Add(s)
		}
		return nil
	}}
	defer linked.close()
	err := p.run(ctx, paths, func(r *Result) error {
		if err := linked.take(r); err != nil {
			return err
		}
		if !r.Subject.IsZero() || len(r.Findings) > 0 || r.Targeted > 0 {
			held = append(held, r.Outcome)
		}
		return consume(&Result{Notices: r.Notices, Prefixes: r.Prefixes, Err: r.Err})
	})
	if err != nil {
		return err
	}
	last := Result{Prefixes: p.own[0].prefixes}
	if err := linked.release(ctx, func(r *Result) { last.Notices = append(last.Notices, r.Notices...) }); err != nil {
		return err
	}
	if err := consume(&last); err != nil {
		return err
	}
	var whole report.Outcome
	if err := runChecks(ctx, p.own, &graph, &whole); err != nil {
		return err
	}
	index := rdfrecord.New(&graph)
	findings := findingsByRecord(index, whole.Findings)
	whole.Findings = findings[rdf.Term{}]
	delete(findings, rdf.Term{})
	listed := make(map[rdf.Term]bool, len(held))
	for i := range held {
		o := &held[i]
		if !listed[o.Subject] {
			o.Findings, listed[o.Subject] = append(o.Findings, findings[o.Subject]...), true
		}
	}
	for head := range index.Heads() {
		if !listed[head.Subject] {
			held = append(held, outcomeOf(index, head, findings[head.Subject]))
		}
	}
	for _, outcome := range append(held, whole) {
		if err := consume(&Result{Outcome: outcome}); err != nil {
			return err
		}
	}
	return nil
}
