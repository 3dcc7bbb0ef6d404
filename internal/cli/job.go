// Package cli runs the pipeline for a command: it shows progress, names what
// cannot be read, sums up, and decides the exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/rdf"
)

// ErrFallsShort means that the data was read but breaks a rule. It has been
// reported already, and gives exit status 1.
var ErrFallsShort = errors.New("the data falls short")

// Settings say what a Job reads and how it behaves.
type Settings struct {
	Inputs   []string
	Pipeline pipeline.Options
	// Output is the file or folder being written, which is never read as input.
	Output string
	// Reads are what the run reads beside its Inputs. The output replaces none of either.
	Reads []Source
	// AllowEmpty lets a run that publishes nothing replace an output that has content.
	AllowEmpty bool
	// Strict leaves out the records that fall short, and KeepGoing publishes
	// the rest when some input cannot be read.
	Strict, KeepGoing bool
	Quiet, Verbose    bool
	Stderr            io.Writer
}

// Job is one run over the inputs.
type Job struct {
	Summary report.Summary

	settings   Settings
	pipeline   *pipeline.Pipeline
	progress   *progress
	unreadable int
	// anyRecord is set once a record has been published.
	anyRecord bool
	// prefixes are those that the input has declared so far.
	prefixes []rdf.Prefix
}

// New checks the settings.
func New(settings Settings) (*Job, error) {
	if len(settings.Inputs) == 0 {
		return nil, errors.New("no input: name a file, a folder, or - for standard input")
	}
	j := &Job{settings: settings}
	options := settings.Pipeline
	if err := settings.CheckOutput(); err != nil {
		return nil, err
	}
	settings.skipOutput(&options.Input)
	j.Summary.Verbose, j.Summary.Advice, j.Summary.Reword = settings.Verbose, options.Advice, WithFlags
	j.Summary.Width, j.Summary.Color = Terminal(settings.Stderr)
	if j.Summary.Width > 0 && !settings.Quiet {
		sizing := options.Input
		shown := &progress{out: settings.Stderr, total: func() int64 { return input.Size(settings.Inputs, &sizing) }}
		j.progress, options.Input.Progress = shown, func(bytes int) { shown.read.Add(int64(bytes)) }
	}
	var err error
	j.pipeline, err = pipeline.New(options)
	return j, err
}

// Base returns the start of the minted IRIs, or "".
func (j *Job) Base() string { return j.pipeline.Base() }

func (j *Job) run(ctx context.Context, consume func(*pipeline.Result) error) error {
	stop := j.progress.start()
	defer stop()
	return j.pipeline.Run(ctx, j.settings.Inputs, func(r *pipeline.Result) error {
		r.Prefixes = j.declare(r.Prefixes)
		for _, notice := range r.Notices {
			notice.Message = WithFlags(notice.Message)
			j.Summary.Notice(notice)
		}
		for i := range r.Findings {
			r.Findings[i].Message = WithFlags(r.Findings[i].Message)
		}
		if r.Err != nil {
			j.unreadable++
			j.progress.interrupt(func() { fmt.Fprintln(j.settings.Stderr, "lodpress:", text.Harmless(WithFlags(r.Err.Error()))) })
		}
		return consume(r)
	})
}

// declare keeps the prefixes whose names are new, and returns them.
func (j *Job) declare(prefixes []rdf.Prefix) []rdf.Prefix {
	before := len(j.prefixes)
	for _, p := range prefixes {
		if len(j.prefixes) < syntax.MaxPrefixes && !slices.ContainsFunc(j.prefixes, func(known rdf.Prefix) bool { return known.Name == p.Name }) {
			j.prefixes = append(j.prefixes, p)
		}
	}
	return j.prefixes[before:]
}

// Publish calls publish with each result that has statements to publish. If
// it returns an error, what was published must be dropped; otherwise the
// caller completes its output and then returns Finish.
func (j *Job) Publish(ctx context.Context, publish func(*pipeline.Result) error) error {
	nodes := withheld{}
	err := j.run(ctx, func(r *pipeline.Result) error {
		j.Summary.Add(&r.Outcome)
		switch {
		case j.settings.Strict && r.Failed():
			if !r.Subject.IsZero() {
				j.Summary.LeftOut++
			}
			nodes.keep(r)
			return nil
		case r.Repeat || len(r.Statements) == 0:
			return nil
		case j.unreadable > 0 && !j.settings.KeepGoing:
			return nil // reading goes on only to name every fault
		}
		nodes.restore(r)
		j.anyRecord = j.anyRecord || !r.Subject.IsZero()
		j.Summary.Triples += len(r.Statements)
		return publish(r)
	})
	switch {
	case err != nil || j.unreadable == 0:
		return err
	case !j.settings.KeepGoing:
		return fmt.Errorf("%s, so nothing is published; --keep-going publishes what can be read", j.faults())
	case j.Summary.Triples == 0:
		return fmt.Errorf("%s, and there is nothing else to publish", j.faults())
	}
	return nil
}

// NothingLeft reports whether Publish gave nothing, or only what accompanies
// records that were all left out, such as the terms of a CMDI profile.
func (j *Job) NothingLeft() bool {
	return j.Summary.Triples == 0 || j.Summary.LeftOut > 0 && !j.anyRecord
}

func (j *Job) faults() string {
	if j.unreadable == 1 {
		return "the input has 1 fault"
	}
	return fmt.Sprintf("the input has %d faults", j.unreadable)
}

// Finish prints the summary, and returns the error that gives the exit status.
func (j *Job) Finish() error {
	if !j.settings.Quiet {
		if err := j.Summary.Write(j.settings.Stderr); err != nil {
			return err
		}
	}
	switch {
	case j.unreadable > 0:
		return fmt.Errorf("%s; what could be read is published", j.faults())
	case j.settings.Strict && j.Summary.FallsShort():
		return ErrFallsShort
	}
	return nil
}

// Validate checks the inputs and writes the report, which is in format. The error gives the exit status.
func (j *Job) Validate(ctx context.Context, into *report.Report, format string, stdout io.Writer) error {
	err := j.run(ctx, func(r *pipeline.Result) error {
		into.AddNotices(r.Notices)
		if r.Err != nil {
			into.Unreadable(r.Err)
		}
		if len(r.Prefixes) > 0 {
			into.UsePrefixes(r.Prefixes)
		}
		return into.Add(&r.Outcome)
	})
	if err == nil && !j.settings.Quiet {
		err = j.Summary.WriteNotices(j.settings.Stderr)
	}
	if err != nil {
		return err
	}
	var failure error
	switch into.Verdict() {
	case report.Incomplete:
		failure = fmt.Errorf("%s, so not everything was checked", j.faults())
	case report.NothingChecked:
		failure = errors.New("no node was targeted, so nothing was checked; pass --allow-empty if that is in order")
	}
	wouldEmpty := into.Verdict() == report.NothingChecked && len(readHead(j.settings.Output)) > 0
	if failure != nil && !j.settings.toStdout() && (!j.settings.KeepGoing || wouldEmpty) {
		return fmt.Errorf("%w; %s was not written", failure, j.settings.Output)
	}
	if format == "turtle" {
		format = turtleReport
	}
	if err := j.settings.WriteOutput(format, stdout, into.Write); err != nil {
		return err
	}
	if into.Verdict() == report.FallsShort {
		return ErrFallsShort
	}
	return failure
}
