package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/format/syntax"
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

// WantsAMB reports whether --to or --markup names AMB.
func WantsAMB(to string) bool { return strings.EqualFold(to, "amb") }

// WriteAMB is all of convert --to amb.
func WriteAMB(ctx context.Context, settings Settings, stdout io.Writer) error {
	j, err := NewForPages(settings)
	if err != nil {
		return err
	}
	if err := j.WriteOutput("amb", stdout, func(w io.Writer) error { return j.WriteAMB(ctx, w) }); err != nil {
		return err
	}
	return j.Finish()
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

// Write is that of the pipeline's job, with no progress bar among the data.
func (j *Job) Write(ctx context.Context, w io.Writer, to syntax.Syntax, graph rdf.Term) error {
	if width, _ := Terminal(w); width > 0 {
		j.progress = nil
	}
	return j.Job.Write(ctx, w, to, graph)
}
