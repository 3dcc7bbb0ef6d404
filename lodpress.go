// Package lodpress does the main jobs of the lodpress command: it reads
// catalogue records in any format that the command detects, and turns them
// into checked RDF, a report or a web site.
//
// A record that breaks a rule is no error: the [Summary] counts it. Input that
// cannot be read is an error, which names each file and line.
package lodpress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"slices"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

// Summary counts what a call did.
type Summary struct {
	// Records counts those read, and Short those of them that break a rule.
	Records, Short int
	// Statements counts those published.
	Statements int
	// Conforms is set if all input was read, and no rule was broken.
	Conforms bool
}

// Record is a record, mapped and checked.
type Record struct {
	// Subject is the record's IRI. It is the zero Term for statements that
	// belong to no record, such as the terms of a CMDI profile, and for the
	// links from an earlier record to parts or wholes that came after it.
	Subject    rdf.Term
	Title      string
	Position   rdf.Position
	Statements []rdf.Statement
	// Findings are the rules that the record breaks.
	Findings []shapes.Result
}

// Read yields the records that [Convert] would write, in the same order.
// An error is the last thing that it yields.
func Read(ctx context.Context, in Input, options Options) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		stopped := false
		_, err := run(in, options, options.pipeline(in), func(job *pipeline.Job) error {
			job.KeepFindings = true
			return job.Publish(ctx, func(r *pipeline.Result) error {
				record := Record{Subject: r.Subject, Title: r.Title, Position: r.Position, Statements: slices.Clone(r.Statements)}
				for _, finding := range r.Findings {
					record.Findings = append(record.Findings, finding.Result)
				}
				if stopped = !yield(record, nil); stopped {
					return context.Canceled
				}
				return nil
			})
		})
		if err != nil && !stopped {
			yield(Record{}, err)
		}
	}
}

// Convert writes the records as RDF, and checks each. It writes as it reads,
// so after an error the output is incomplete, unless Options.KeepGoing is set.
func Convert(ctx context.Context, w io.Writer, in Input, options Options) (Summary, error) {
	to, err := syntax.ByName(cmp.Or(options.To, "turtle"))
	if err != nil {
		return Summary{}, err
	}
	var graph rdf.Term
	if options.Graph != "" {
		if !to.HoldsGraphs {
			return Summary{}, fmt.Errorf("Options.Graph: %s has no named graphs", to.Name)
		}
		if graph, err = rdf.NewIRI(options.Graph); err != nil {
			return Summary{}, fmt.Errorf("Options.Graph: %w", err)
		}
	}
	return run(in, options, options.pipeline(in), func(job *pipeline.Job) error { return job.Write(ctx, w, to, graph) })
}

// Validate checks the records, and writes a report that says which lines to fix.
func Validate(ctx context.Context, w io.Writer, in Input, options Options) (Summary, error) {
	findings, err := report.New(cmp.Or(options.Report, "text"), report.Options{Examples: options.Examples, AllowEmpty: options.AllowEmpty, Inputs: in.paths})
	if err != nil {
		return Summary{}, err
	}
	defer findings.Close()
	settings := options.pipeline(in)
	settings.Shapes, settings.LenientShapes = options.Shapes, options.LenientShapes
	return run(in, options, settings.ForValidation(), func(job *pipeline.Job) error {
		if err := job.Check(ctx, findings); err != nil {
			return err
		}
		if err := findings.Write(w); err != nil || findings.Verdict() != report.NothingChecked {
			return err
		}
		return errors.New("no node was targeted, so nothing was checked; set Options.AllowEmpty if that is in order")
	})
}

// BuildSite brings the web site in dir up to date, or makes it. It needs
// Options.Base. After an error the folder is as it was, unless Options.KeepGoing is set.
func BuildSite(ctx context.Context, dir string, in Input, options Options) (Summary, error) {
	root, _ := filepath.Abs(dir)
	for _, path := range in.paths {
		absolute, _ := filepath.Abs(path)
		if inside, err := filepath.Rel(root, absolute); err == nil && filepath.IsLocal(inside) && folder.Owns(dir, filepath.ToSlash(inside)) {
			return Summary{}, fmt.Errorf("%s is an input, but a build replaces or removes it", path)
		}
	}
	settings := options.pipeline(in)
	settings.Views = true
	return run(in, options, settings, func(job *pipeline.Job) error {
		outcome, err := site.Build(ctx, job, dir, options.site())
		for _, warning := range outcome.Warnings {
			if options.Notify != nil {
				options.Notify(mapper.Notice{Position: rdf.Position{File: dir}, Level: mapper.Warning, Kind: "site", Message: warning})
			}
		}
		return err
	})
}

// run gives the last step its job, and joins the faults of the input to that step's error.
func run(in Input, options Options, settings pipeline.Options, last func(*pipeline.Job) error) (Summary, error) {
	const maxFaults = 100
	if len(in.paths) == 0 {
		return Summary{}, errors.New("no input: use Paths or Reader")
	}
	job, err := pipeline.NewJob(in.paths, settings)
	if err != nil {
		return Summary{}, err
	}
	var faults []error
	job.Strict, job.KeepGoing = options.Strict, options.KeepGoing
	job.Observe = func(r *pipeline.Result) {
		if r.Err != nil && len(faults) < maxFaults {
			faults = append(faults, r.Err)
		}
		for _, notice := range r.Notices {
			if options.Notify != nil {
				options.Notify(notice)
			}
		}
	}
	err = last(job)
	err = errors.Join(append(faults, err)...)
	counts := &job.Summary
	return Summary{counts.Records, counts.Failed, counts.Triples, err == nil && !counts.FallsShort()}, err
}
