package cli

import (
	"cmp"
	"context"
	"runtime"

	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/rdf"
)

// NewForPages is New for a job that ends in PublishPages.
func NewForPages(settings Settings) (*Job, error) {
	settings.Pipeline.Views = true
	return New(settings)
}

// PublishPages is Publish for web pages. With the statements to publish it
// passes on the Result's View, which only catalogue records have.
// Both are valid only during the call.
func (j *Job) PublishPages(ctx context.Context, publish func(subject rdf.Term, published, view []rdf.Statement) error) error {
	return j.Publish(ctx, func(r *pipeline.Result) error {
		return publish(r.Subject, r.Statements, r.View)
	})
}

// Jobs returns how many records to work on at once.
func (j *Job) Jobs() int { return cmp.Or(j.settings.Pipeline.Jobs, runtime.GOMAXPROCS(0)) }

// Lang returns the tag for text that is not marked with a language, or "".
func (j *Job) Lang() string {
	tag, _ := codes.LanguageTag(j.settings.Pipeline.Mapping.Lang)
	return tag
}
