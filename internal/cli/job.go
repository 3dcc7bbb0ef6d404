// Package cli runs the pipeline for a command: it shows progress, names what
// cannot be read, sums up, and decides the exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/cli/heap"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/internal/web/site"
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

// Job is a run of the pipeline that tells the user what happens.
type Job struct {
	*pipeline.Job
	settings Settings
	progress *progress
	repeats  report.Repeats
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
	settings.skipOwnFiles(&options.Input)
	width, color := Terminal(settings.Stderr)
	if width > 0 && !settings.Quiet {
		sizing := options.Input
		shown := &progress{out: settings.Stderr, total: func() int64 { return input.Size(settings.Inputs, &sizing) }}
		j.progress, options.Input.Progress = shown, func(bytes int) { shown.read.Add(int64(bytes)) }
	}
	var err error
	if j.Job, err = pipeline.NewJob(settings.Inputs, options); err != nil {
		return nil, err
	}
	j.Strict, j.KeepGoing, j.Observe = settings.Strict, settings.KeepGoing, j.tell
	j.Start = j.start
	j.Summary = report.Summary{Verbose: settings.Verbose, Advice: options.Advice, Reword: WithFlags, Width: width, Color: color}
	return j, nil
}

// NewForPages is New for a job that ends in PublishPages.
func NewForPages(settings Settings) (*Job, error) {
	settings.Pipeline.Views = true
	return New(settings)
}

// start shows progress until stop, which also counts the errors that were not named.
func (j *Job) start() (stop func()) {
	stopProgress := j.progress.start()
	return func() {
		stopProgress()
		for _, line := range j.repeats.Rest() {
			fmt.Fprintln(j.settings.Stderr, "lodpress: … and", text.Harmless(line), "(--verbose shows all)")
		}
	}
}

// tell words a result for the command line, and names at once what cannot be read.
func (j *Job) tell(r *pipeline.Result) {
	for _, notice := range r.Notices {
		notice.Message = WithFlags(notice.Message)
		j.Summary.Notice(notice)
	}
	for i := range r.Findings {
		r.Findings[i].Message = WithFlags(r.Findings[i].Message)
	}
	if r.Err != nil && (j.settings.Verbose || j.repeats.Show(r.Err)) {
		j.progress.interrupt(func() { fmt.Fprintln(j.settings.Stderr, "lodpress:", text.Harmless(WithFlags(r.Err.Error()))) })
	}
}

// BuildSite is site.Build into the output, with the memory that suits it.
func (j *Job) BuildSite(ctx context.Context, options site.Options) (site.Outcome, error) {
	const heapAllowance = 245 << 20
	heap.Allow(heapAllowance)
	defer heap.Allow(0)
	outcome, err := site.Build(ctx, j.Job, j.settings.Output, options)
	if errors.Is(err, site.ErrAllLeftOut) {
		err = j.Finish()
	}
	for _, warning := range outcome.Warnings {
		if !j.settings.Quiet {
			fmt.Fprintln(j.settings.Stderr, "lodpress: warning:", text.Harmless(WithFlags(warning)))
		}
	}
	return outcome, err
}

// Finish prints the summary, and returns the error that gives the exit status.
func (j *Job) Finish() error {
	if !j.settings.Quiet {
		if err := j.Summary.Write(j.settings.Stderr); err != nil {
			return err
		}
	}
	switch {
	case j.Faults > 0:
		return fmt.Errorf("%s; what could be read is published", j.FaultCount())
	case j.settings.Strict && j.Summary.FallsShort():
		return ErrFallsShort
	}
	return nil
}

// Validate checks the inputs and writes the report, which is in format. The error gives the exit status.
func (j *Job) Validate(ctx context.Context, into *report.Report, format string, stdout io.Writer) error {
	err := j.Check(ctx, into)
	if err == nil && !j.settings.Quiet {
		err = j.Summary.WriteNotices(j.settings.Stderr)
	}
	if err != nil {
		return err
	}
	var failure error
	switch into.Verdict() {
	case report.Incomplete:
		failure = fmt.Errorf("%s, so not everything was checked", j.FaultCount())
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
