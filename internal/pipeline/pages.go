package pipeline

import (
	"cmp"
	"context"

	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/rdf"
)

// PublishPages is Publish for web pages, and needs Options.Views.
// With the statements to publish it
// passes on the Result's View, which only catalogue records have.
// Both are valid only during the call. A subject may come again with further
// links, unless Whole is set.
func (j *Job) PublishPages(ctx context.Context, publish func(subject rdf.Term, published, view []rdf.Statement) error) error {
	pass := func(r *Result) error { return publish(cmp.Or(r.Subject, r.Adds), r.Statements, r.View) }
	if j.options.AMB {
		return j.publishAMB(ctx, func(r *Result, _ string) error { return pass(r) })
	}
	return j.Publish(ctx, pass)
}

// Jobs returns how many records to work on at once.
func (j *Job) Jobs() int { return j.options.Jobs }

// Lang returns the tag for text that is not marked with a language, or "".
func (j *Job) Lang() string {
	tag, _ := codes.LanguageTag(j.options.Mapping.Lang)
	return tag
}
