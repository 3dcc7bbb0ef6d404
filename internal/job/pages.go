package job

import (
	"cmp"
	"context"

	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/webview"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// NewForPages is New for a job that ends in PublishPages.
func NewForPages(settings Settings) (*Job, error) {
	layers := &settings.Pipeline.Mapping.Layers
	*layers = cmp.Or(*layers, mapper.MLR|mapper.DCTerms) | webview.Layer
	return New(settings)
}

// PublishPages is Publish for web pages. With the statements to publish it
// passes on the view of package webview, which only catalogue records have.
// Both are valid only during the call.
func (j *Job) PublishPages(ctx context.Context, publish func(subject rdf.Term, published, view []rdf.Statement) error) error {
	return j.Publish(ctx, func(r *pipeline.Result) error {
		view, published := webview.Split(r.Statements)
		j.Summary.Triples -= len(view)
		return publish(r.Subject, published, view)
	})
}
