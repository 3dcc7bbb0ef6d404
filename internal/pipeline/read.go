package pipeline

import (
	"context"
	"fmt"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// stage deals with the items of one format that are more than plain records.
// Its methods run in the reader's goroutine, and it passes on what it makes
// with the Pipeline's send methods.
type stage interface {
	// take reports whether the item was this stage's.
	take(ctx context.Context, item *input.Item) bool
	// finish is called after the last item.
	finish(ctx context.Context) error
}

// recordWatcher is a stage that needs to know of every record of the run.
type recordWatcher interface {
	watch(record *mapper.Record, subject rdf.Term)
}

// stageMakers holds a constructor for each stage besides that for RDF.
var stageMakers []func(*Pipeline) (stage, error)

func (p *Pipeline) makeStages() error {
	// RDF is first, so that its records are known when the other stages finish.
	p.rdf = &rdfStage{pipeline: p}
	p.stages = []stage{p.rdf}
	for _, makeStage := range stageMakers {
		s, err := makeStage(p)
		if err != nil {
			return err
		}
		p.stages = append(p.stages, s)
	}
	return nil
}

func (p *Pipeline) read(ctx context.Context, paths []string) {
	defer p.feed.close()
	for _, c := range p.own {
		for _, warning := range c.shapes.Warnings() {
			p.notify(mapper.Notice{Kind: "shapes", Message: warning})
		}
	}
	for item := range input.Read(paths, &p.options.Input) {
		if ctx.Err() != nil {
			break
		}
		p.take(ctx, &item)
	}
	for _, s := range p.stages {
		if err := s.finish(ctx); err != nil {
			p.send(Result{Err: err})
		}
	}
}

func (p *Pipeline) take(ctx context.Context, item *input.Item) {
	switch {
	case item.Err != nil:
		p.rdf.fault(item.Err)
		p.send(Result{Err: item.Err})
	case item.Notice != nil:
		p.notify(*item.Notice)
	case item.Record != nil && item.Extra == nil:
		p.sendRecord(item.Record, Result{})
	default:
		for _, s := range p.stages {
			if s.take(ctx, item) {
				return
			}
		}
		if item.Extra != nil {
			p.send(Result{Err: fmt.Errorf("no stage takes %s input", item.Extra.Format())})
		}
	}
}

// statementWeight is a rough size of a statement or a value, without its text.
const statementWeight = 128

// send passes on a result that is no catalogue record. Its statements are
// checked against the given shapes only.
func (p *Pipeline) send(result Result, checks ...check) {
	weight := 0
	for i := range result.Statements {
		weight += statementWeight + len(result.Statements[i].Object.Value())
	}
	p.feed.send(&unit{Result: result, checks: checks}, weight)
}

func (p *Pipeline) notify(notice mapper.Notice) {
	p.send(Result{Notices: []mapper.Notice{notice}})
}

// sendRecord gives a record its IRI and passes it on, to be described and
// checked against the profile and the given shapes. The findings and notices
// in known are kept.
func (p *Pipeline) sendRecord(record *mapper.Record, known Result, checks ...check) {
	u := unit{Result: known, record: record, resource: p.mapper.Identify(record), checks: checks}
	for _, s := range p.stages {
		if watcher, ok := s.(recordWatcher); ok && !u.resource.Repeat {
			watcher.watch(record, u.resource.Subject)
		}
	}
	weight := statementWeight * (len(record.Values) + len(record.Statements))
	for i := range record.Values {
		weight += len(record.Values[i].Text)
	}
	p.feed.send(&u, weight)
}
