package job

import (
	"context"
	"fmt"

	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/syntax"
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
