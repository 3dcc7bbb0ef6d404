package pipeline

import (
	"context"

	"github.com/lodpress/lodpress/internal/format/isli"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/shapes"
)

// isliStage passes on links and services after all else, since a link depends
// on its service and on the records that it names, wherever those stand.
type isliStage struct {
	pipeline *Pipeline
	register *isli.Register
	hasRows  bool
}

func newISLIStage(p *Pipeline) (stage[*isli.Row], error) {
	options := isli.Options{Base: p.Base(), Contacts: p.options.Contacts, DateOrder: dates.Order(p.options.Mapping.DateOrder)}
	s := &isliStage{pipeline: p, register: isli.NewRegister(options)}
	return s, nil
}

func (s *isliStage) take(row *isli.Row) {
	s.register.Add(row)
	s.hasRows = true
}

func (s *isliStage) finish(ctx context.Context) (err error) {
	var checks []check
	if s.hasRows {
		if checks, err = isliChecks(); err != nil {
			return err
		}
		// Only then is it known which records are published.
		if err := s.pipeline.feed.drain(nil); err != nil {
			return err
		}
	}
	return s.register.Finish(ctx, &s.pipeline.index, func(entry *isli.Entry) {
		s.pipeline.send(Result{Outcome: entry.Outcome, Statements: entry.Statements, Notices: entry.Notices}, checks...)
	})
}

func isliChecks() ([]check, error) {
	compiled, err := shapes.Profile("isli-shapes")
	return []check{{name: isli.RuleSet, shapes: ready(compiled)}}, err
}
