// Package report tells people and programs what checking found.
package report

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/internal/format/outcome"
	"github.com/lodpress/lodpress/rdf"
)

// What a report is made from.
type (
	Outcome    = outcome.Outcome
	Finding    = outcome.Finding
	ElementSet = outcome.ElementSet
)

// Formats are the names that New accepts.
var Formats = []string{"text", "json", "turtle", "html"}

const defaultExamples = 3

// Options are the settings of a Report. The zero value is useful.
type Options struct {
	// Examples is how many findings of each rule the text report shows:
	// 0 for three, negative for all.
	Examples int
	// AllowEmpty lets data in which no node was targeted conform.
	AllowEmpty bool
	// Color lets the text report use a terminal's colours.
	Color bool
	// Width is the number of columns at which the text report wraps its
	// sentences. If it is 0 they are not wrapped.
	Width int
	// Inputs name what was checked, for the heading of the HTML page.
	Inputs []string
	// ErrorsShown leaves the errors of reading out of the text report, for a
	// reader who has just seen them.
	ErrorsShown bool
	// Prefixes shorten IRIs, besides those of package vocab.
	Prefixes []rdf.Prefix
	Reword   Reword
}

// Reword lets a command put its flags where a message names a setting. It may be nil.
type Reword func(message string) string

func (f Reword) apply(message string) string {
	if f == nil {
		return message
	}
	return f(message)
}

// Verdict is the answer of a whole report.
type Verdict uint8

const (
	// NothingChecked means that no shape targeted any node.
	NothingChecked Verdict = iota
	// Conforms means that everything was read and no rule was broken.
	Conforms
	// FallsShort means that a rule was broken.
	FallsShort
	// Incomplete means that some input could not be read, whatever the rest gave.
	Incomplete
)

// Report gathers outcomes and writes them in one format. Its memory does not
// grow with their number. It is not safe for concurrent use.
type Report struct {
	options Options
	format  format
	tally   tally
	spool   tempfile.File
	// problems holds a JSON string for each input that could not be read.
	problems list
	// distinct holds those of them that repeats lets through.
	distinct list
	repeats  Repeats
	// skipped holds a JSON object for each skip.
	skipped list
	// values is nil unless the format lists them.
	values *unrecognised
}

// format is what differs between the kinds of report.
type format interface {
	// keep stores what write will need of one finding.
	keep(r *rule, o *Outcome, f *Finding) error
	usePrefixes(prefixes []rdf.Prefix)
	// write may leave errors of w unchecked, since Flush returns them.
	write(w *bufio.Writer, r *Report) error
}

// New returns an empty report in one of the Formats. The caller must close it.
func New(format string, options Options) (*Report, error) {
	r := &Report{options: options}
	r.spool.MaxMemory = chunkSize
	r.problems.spool, r.distinct.spool, r.skipped.spool = &r.spool, &r.spool, &r.spool
	r.repeats.Least = options.exampleLimit()
	switch format {
	case "text":
		r.format = newTextFormat(newExamples(&r.spool, options.exampleLimit(), options.Prefixes))
	case "json":
		r.format = &jsonFormat{results: list{spool: &r.spool}}
	case "turtle":
		r.format = newTurtleFormat(&r.spool, options.Prefixes, options.Reword)
	case "html":
		r.format, r.values = &htmlFormat{newExamples(&r.spool, pageLimit, options.Prefixes)}, newUnrecognised()
	default:
		return nil, fmt.Errorf("unknown report format %q: use one of %s", format, strings.Join(Formats, ", "))
	}
	return r, nil
}

func (o *Options) exampleLimit() int {
	switch {
	case o.Examples < 0:
		return math.MaxInt
	case o.Examples == 0:
		return defaultExamples
	}
	return o.Examples
}

// Add counts an outcome. Call it in input order. The outcome is not kept.
func (r *Report) Add(o *Outcome) error {
	if r.tally.add(o); r.values != nil {
		r.values.add(o)
	}
	for i := range o.Findings {
		f := &o.Findings[i]
		if err := r.format.keep(r.tally.count(o, f), o, f); err != nil {
			return err
		}
	}
	return r.spool.Err()
}

// UsePrefixes adds to those that shorten the IRIs of later outcomes.
func (r *Report) UsePrefixes(prefixes []rdf.Prefix) { r.format.usePrefixes(prefixes) }

// Unreadable notes an input that could not be read. From then on the verdict is Incomplete.
func (r *Report) Unreadable(err error) {
	message := quoteJSON(nil, r.options.Reword.apply(err.Error()))
	if r.problems.add(message); r.repeats.Show(err) {
		r.distinct.add(message)
	}
}

// Verdict returns the answer for what has been added so far.
func (r *Report) Verdict() Verdict {
	switch {
	case r.problems.len > 0:
		return Incomplete
	case r.tally.findings > 0:
		return FallsShort
	case r.tally.targeted == 0 && !r.options.AllowEmpty:
		return NothingChecked
	}
	return Conforms
}

// Write writes the report. Nothing may be added afterwards.
func (r *Report) Write(w io.Writer) error {
	if r.spool.Err() != nil {
		return r.spool.Err()
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := r.format.write(buffered, r); err != nil {
		return err
	}
	return buffered.Flush()
}

// Close frees the temporary file that a long report uses.
func (r *Report) Close() error {
	r.spool.Close()
	return nil
}
