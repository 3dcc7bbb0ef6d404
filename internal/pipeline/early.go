package pipeline

import (
	"cmp"
	"context"
	"strconv"

	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Edit changes the statements of a record and its view. It may reuse the slices.
type Edit = func(published, view []rdf.Statement) (newPublished, newView []rdf.Statement)

// PublishEarly is PublishPages for a caller that keeps all statements itself,
// so that they need not wait here too. It gets each record at once. At the end,
// revise is called for those that name others, with the number of the call to publish.
func (j *Job) PublishEarly(ctx context.Context,
	publish func(subject rdf.Term, published, view []rdf.Statement) error, revise func(number int, subject rdf.Term, edit Edit) error,
) error {
	if j.options.AMB {
		return j.PublishPages(ctx, publish) // what AMB lacks is counted with the links in place
	}
	j.revise = func(number int, subject rdf.Term, edit Edit) error {
		return revise(number, subject, func(published, view []rdf.Statement) ([]rdf.Statement, []rdf.Statement) {
			j.Summary.Triples -= len(published)
			published, view = edit(published, view)
			j.Summary.Triples += len(published)
			return published, view
		})
	}
	return j.PublishPages(ctx, publish)
}

// takeEarly lets only a result's number and mentions wait.
func (h *holder) takeEarly(r *Result) error {
	if h.note(r); r.mentions != nil {
		h.fields = append(append(h.fields[:0], strconv.Itoa(h.passed)), r.mentions...)
		h.waiting.Add(h.fields...)
	}
	h.passed++
	return cmp.Or(h.waiting.Err(), h.publish(r))
}

func (h *holder) reviseAll(ctx context.Context) error {
	published, shown := link.NewWriter(h.options.Mapping), link.NewWriter(mapper.Options{Layers: viewLayers})
	var subject rdf.Term
	var links []link.Link
	edit := func(statements, view []rdf.Statement) ([]rdf.Statement, []rdf.Statement) {
		return published.Write(statements, subject, rdf.Position{}, links), shown.Write(view, subject, rdf.Position{}, links)
	}
	err := h.waiting.Each(func(f []string) error {
		number, _ := strconv.Atoi(f[0]) // takeEarly wrote it
		subject = termOf(f[1])
		if links = h.linksOf(links[:0], subject, f[1:]); len(links) == 0 {
			return nil
		}
		return cmp.Or(ctx.Err(), h.revise(number, subject, edit))
	})
	for i := 0; i < len(h.named) && err == nil; i++ {
		r := Result{Adds: h.named[i]}
		subject, links = r.Adds, h.linksOf(links[:0], r.Adds, nil)
		if r.Statements, r.View = edit(nil, nil); len(r.Statements) > 0 {
			err = h.publish(&r)
		}
	}
	return err
}
