package pipeline

import (
	"context"
	"fmt"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
)

// stage deals with what the reader of one format gives in place of records.
// Its methods run one at a time, in the order of the input, and it passes on what it makes
// with the Pipeline's send methods.
type stage[T any] interface {
	take(T)
	// finish is called after the last item.
	finish(ctx context.Context) error
}

// staged returns a step that makes a stage and gives it all that a route carries.
func staged[T any](route input.Route[T], newStage func(*Pipeline) (stage[T], error)) func(*Pipeline) error {
	return func(p *Pipeline) error {
		s, err := newStage(p)
		if err != nil {
			return err
		}
		p.routes[string(route)] = func(item *input.Item) {
			value, _ := route.From(item)
			s.take(value)
		}
		p.finishers = append(p.finishers, s.finish)
		return nil
	}
}

func (p *Pipeline) makeStages() error {
	p.rdf = &rdfStage{pipeline: p}
	p.routes = map[string]func(*input.Item){"": p.rdf.take}
	p.finishers = append(p.finishers, p.rdf.finish)
	for _, add := range stagedFormats {
		if err := add(p); err != nil {
			return err
		}
	}
	return nil
}

func (p *Pipeline) read(ctx context.Context, paths []string) {
	defer p.feed.close()
	for _, c := range p.own {
		own, _ := c.shapes() // New has compiled them
		for _, warning := range own.Warnings() {
			p.notify(mapper.Notice{Kind: "shapes", Message: warning})
		}
	}
	for _, notice := range p.matcher.notices {
		p.notify(notice)
	}
	relay := relay{take: p.take}
	for item := range input.Read(paths, &p.options.Input) {
		if ctx.Err() != nil {
			break
		}
		relay.pass(&item)
	}
	relay.close()
	for _, finish := range p.finishers {
		if err := finish(ctx); err != nil {
			p.send(Result{Err: err})
		}
	}
}

func (p *Pipeline) take(item *input.Item) {
	switch {
	case item.Err != nil:
		p.rdf.fault(item.Err)
		p.send(Result{Err: item.Err})
	case item.Notice != nil:
		p.notify(*item.Notice)
	case item.Record != nil:
		p.sendRecord(item.Record, Result{})
	case p.routes[item.Route] != nil:
		p.routes[item.Route](item)
	default:
		p.send(Result{Err: fmt.Errorf("no stage takes %s input", item.Route)})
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

// sendRecord passes a record on, to be given its IRI, described and
// checked against the profile and the given shapes. The findings and notices
// in known are kept.
func (p *Pipeline) sendRecord(record *mapper.Record, known Result, checks ...check) {
	size := len(record.Values) + len(record.Statements) + len(record.Unkeyed)
	p.countTowardsLong(size)
	// A later record may need the statements that this one carries, should it be left out.
	p.spellsAhead = p.spellsAhead && !known.Carries
	u := unit{Result: known, record: record, checks: checks, ahead: p.spellsAhead}
	if known.borrowed {
		p.feed.batch().keep(record)
	}
	weight := statementWeight * size
	for i := range record.Values {
		weight += len(record.Values[i].Text)
	}
	p.feed.send(&u, weight)
}
