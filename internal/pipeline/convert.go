package pipeline

import (
	"context"
	"io"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ahead"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/rdf"
)

// Write is Convert to a syntax, with the prefixes that the input has declared
// before its first statement. With --as-is they come before lodpress's own.
func (j *Job) Write(ctx context.Context, w io.Writer, to syntax.Syntax, graph rdf.Term) error {
	out := &ahead.Output{Writer: w}
	writer := sync.OnceValue(func() rdf.Writer {
		if j.options.RDF == PassRDF {
			return to.NewWriterPreferring(out, j.prefixes)
		}
		return to.NewWriterWith(out, j.prefixes)
	})
	if to.IsTurtleFamily() && !j.Whole {
		j.goesApart = func() {
			if writer(); graph.IsZero() && out.NewSpeller != nil {
				j.ahead = out
			}
		}
	}
	return j.Convert(ctx, lazyWriter(writer), graph)
}

// lazyWriter is a writer that is made when it is first needed.
type lazyWriter func() rdf.Writer

func (w lazyWriter) Write(statements ...rdf.Statement) error { return w().Write(statements...) }
func (w lazyWriter) Close() error                            { return w().Close() }

// Convert writes what is to be published, and closes the writer if all went
// well. Statements that are in no named graph go into graph, if that is given.
func (j *Job) Convert(ctx context.Context, to rdf.Writer, graph rdf.Term) error {
	err := j.Publish(ctx, func(r *Result) error {
		if !graph.IsZero() {
			for i := range r.Statements {
				if s := &r.Statements[i]; s.Graph.IsZero() {
					s.Graph = graph
				}
			}
		}
		if r.spelled.Statements > 0 {
			if err := j.ahead.Insert(&r.spelled); err != nil {
				return err
			}
		}
		return to.Write(r.Statements...)
	})
	if err != nil {
		return err
	}
	return to.Close()
}
