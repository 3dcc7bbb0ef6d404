package pipeline

import (
	"context"

	"github.com/lodpress/lodpress/internal/dates"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/links"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

func init() { stageMakers = append(stageMakers, newISLIStage) }

// isliStage passes on links and services after all else, since a link depends
// on its service and on the records that it names, wherever those stand.
type isliStage struct {
	pipeline *Pipeline
	register *links.Register
	hasRows  bool
}

func newISLIStage(p *Pipeline) (stage, error) {
	options := links.Options{Base: p.Base(), Contacts: p.options.Contacts, DateOrder: dates.Order(p.options.Mapping.DateOrder)}
	return &isliStage{pipeline: p, register: links.NewRegister(options)}, nil
}

func (s *isliStage) take(_ context.Context, item *input.Item) bool {
	row, ok := item.Extra.(*links.Row)
	if ok {
		s.register.Add(row)
		s.hasRows = true
	}
	return ok
}

func (s *isliStage) watch(record *mapper.Record, subject rdf.Term) {
	s.register.AddRecord(record, subject)
}

func (s *isliStage) finish(ctx context.Context) (err error) {
	var checks []check
	if s.hasRows {
		if checks, err = isliChecks(); err != nil {
			return err
		}
	}
	return s.register.Finish(ctx, func(entry *links.Entry) {
		s.pipeline.send(Result{Outcome: entry.Outcome, Statements: entry.Statements, Notices: entry.Notices}, checks...)
	})
}

func isliChecks() ([]check, error) {
	compiled, err := shapes.Profile("isli-shapes")
	return []check{{name: links.RuleSet, shapes: compiled}}, err
}
