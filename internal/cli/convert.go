package cli

import (
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/rdf"
)

// OutputSyntax returns the syntax that --to names, else the one that the
// output's extension says, else the fallback.
func OutputSyntax(to, output string, fallback syntax.Syntax) (syntax.Syntax, error) {
	if to != "" {
		return syntax.ByName(to)
	}
	if byExtension, ok := syntax.ByExtension(output); ok {
		return byExtension, nil
	}
	return fallback, nil
}

// GraphName parses --graph for output in the given syntax.
func GraphName(iri string, to syntax.Syntax) (rdf.Term, error) {
	if iri == "" {
		return rdf.Term{}, nil
	}
	if !to.HoldsGraphs {
		return rdf.Term{}, fmt.Errorf("%s has no named graphs; with --graph, pass --to nquads, trig or jsonld", to.Name)
	}
	graph, err := rdf.NewIRI(iri)
	if err != nil {
		return rdf.Term{}, fmt.Errorf("--graph: %w", err)
	}
	return graph, nil
}

// Write is Convert to a syntax, with the prefixes that the input has declared
// before its first statement. With --as-is they come before lodpress's own.
func (j *Job) Write(ctx context.Context, w io.Writer, to syntax.Syntax, graph rdf.Term) error {
	if width, _ := Terminal(w); width > 0 {
		j.progress = nil // it would stand among the data
	}
	return j.Convert(ctx, lazyWriter(sync.OnceValue(func() rdf.Writer {
		if j.settings.Pipeline.RDF == pipeline.PassRDF {
			return to.NewWriterPreferring(w, j.prefixes)
		}
		return to.NewWriterWith(w, j.prefixes)
	})), graph)
}

// lazyWriter is a writer that is made when it is first needed.
type lazyWriter func() rdf.Writer

func (w lazyWriter) Write(statements ...rdf.Statement) error { return w().Write(statements...) }
func (w lazyWriter) Close() error                            { return w().Close() }

// Convert writes what is to be published, and closes the writer if all went
// well. Statements that are in no named graph go into graph, if that is given.
func (j *Job) Convert(ctx context.Context, to rdf.Writer, graph rdf.Term) error {
	err := j.Publish(ctx, func(r *pipeline.Result) error {
		if !graph.IsZero() {
			for i := range r.Statements {
				if s := &r.Statements[i]; s.Graph.IsZero() {
					s.Graph = graph
				}
			}
		}
		return to.Write(r.Statements...)
	})
	if err != nil {
		return err
	}
	return to.Close()
}
