package pipeline

import (
	"context"
	"fmt"
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/amb"
	"github.com/lodpress/lodpress/internal/format/personal"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/rdf"
)

// Job is one run over the inputs: it decides what is published, and counts.
// The commands and package lodpress both work through it.
type Job struct {
	*Pipeline
	// Strict leaves out the records that fall short, and KeepGoing publishes
	// the rest when some input cannot be read.
	Strict, KeepGoing bool
	// Whole makes each record come with all its links, and never in two results.
	// Nothing is then published before all is read.
	Whole bool
	// KeepFindings gives Publish's results their findings, which takes memory.
	KeepFindings bool
	// Start, if set, is called as reading starts, and its result as it ends.
	Start func() (stop func())
	// Observe, if set, sees each result first, and may reword it.
	Observe func(*Result)

	Summary report.Summary
	// Faults counts the input that could not be read.
	Faults int

	inputs   []string
	revise   func(number int, subject rdf.Term, edit Edit) error
	personal personal.Tally
	// goesApart, if set, lets the relations of a long run come after all records, and is called when they start to.
	goesApart func()
	// amb is set if AMB is written.
	amb *amb.Tally
	// anyRecord is set once a record has been published.
	anyRecord bool
	// prefixes are those that the input has declared so far.
	prefixes []rdf.Prefix
}

// NewJob checks the options. Each input is a path, or a name in options.Input.Readers.
func NewJob(inputs []string, options Options) (*Job, error) {
	p, err := New(options)
	return &Job{Pipeline: p, inputs: inputs}, err
}

// each calls consume with each result, and then last.
func (j *Job) each(ctx context.Context, consume func(*Result) error, last func() error) error {
	if j.Start != nil {
		defer j.Start()()
	}
	err := j.Run(ctx, j.inputs, func(r *Result) error {
		r.Prefixes = j.declare(r.Prefixes)
		if r.Err != nil {
			j.Faults++
		}
		j.observe(r)
		return consume(r)
	})
	if err != nil {
		return err // the reader may still be using the index
	}
	defer j.index.Close()
	err = last()
	j.Summary.AddLinks(j.linksToRecords())
	return err
}

func (j *Job) observe(r *Result) {
	if j.Observe != nil {
		j.Observe(r)
	}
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
// it returns an error, what was published must be dropped. Of a result, publish
// may rely on Subject, Adds, Title, Position, Statements and View.
func (j *Job) Publish(ctx context.Context, publish func(*Result) error) error {
	nodes := withheld{}
	j.strict = j.Strict
	held := holder{linker: linker{Pipeline: j.Pipeline}, all: j.Whole, revise: j.revise, publish: func(r *Result) error {
		j.Summary.Triples += r.spelled.Statements + len(r.Statements)
		return publish(r)
	}}
	defer held.close()
	if j.goesApart != nil {
		j.becomesLong = func() error {
			if j.Faults > 0 && !j.KeepGoing {
				return nil
			}
			j.goesApart()
			return held.goApart()
		}
	}
	if j.KeepFindings {
		held.findings = map[int][]report.Finding{}
	}
	err := j.each(ctx, func(r *Result) error {
		j.Summary.Add(&r.Outcome)
		switch {
		case j.Strict && r.Failed():
			if !r.Subject.IsZero() {
				j.Summary.LeftOut++
			}
			nodes.keep(r)
			return nil
		case r.Repeat || len(r.Statements)+len(r.doubtful)+r.spelled.Statements == 0:
			return nil
		case j.Faults > 0 && !j.KeepGoing:
			return nil // reading goes on only to name every fault
		}
		nodes.restore(r)
		j.matcher.describeNewConcepts(r)
		j.anyRecord = j.anyRecord || !r.Subject.IsZero()
		j.personal.Add(r.personal, !r.Subject.IsZero(), r.Position)
		return held.take(r)
	}, func() error {
		if j.Faults > 0 && !j.KeepGoing {
			return nil
		}
		j.tellOfPersonal()
		return held.release(ctx, j.observe)
	})
	switch {
	case err != nil || j.Faults == 0:
		return err
	case !j.KeepGoing:
		return fmt.Errorf("%s, so nothing is published; Options.KeepGoing publishes what can be read", j.FaultCount())
	case j.Summary.Triples == 0:
		return fmt.Errorf("%s, and there is nothing else to publish", j.FaultCount())
	}
	return nil
}

// NothingLeft reports whether Publish gave nothing, or only what accompanies
// records that were all left out, such as the terms of a CMDI profile.
func (j *Job) NothingLeft() bool {
	return j.Summary.Triples == 0 || j.Summary.LeftOut > 0 && !j.anyRecord || j.NoAMB()
}

// FaultCount says how much input could not be read.
func (j *Job) FaultCount() string { return "the input has " + text.PlainCount(j.Faults, "fault") }

// Check adds every result to a report, and publishes nothing.
func (j *Job) Check(ctx context.Context, into *report.Report) error {
	if into.ListsValues() {
		j.listValues()
	}
	links := linker{Pipeline: j.Pipeline}
	defer links.mentions.Close()
	return j.each(ctx, func(r *Result) error {
		links.note(r)
		j.Summary.Add(&r.Outcome)
		into.AddNotices(r.Notices)
		if r.Err != nil {
			into.Unreadable(r.Err)
		}
		if len(r.Prefixes) > 0 {
			into.UsePrefixes(r.Prefixes)
		}
		return into.Add(&r.Outcome)
	}, func() error {
		defer func() { into.AddLinks(j.linksToRecords()) }()
		return links.resolve(ctx, func(r *Result) {
			j.observe(r)
			into.AddNotices(r.Notices)
		})
	})
}

// ForValidation returns the options with which records are judged. Shapes
// without a profile are used alone, on RDF as it is.
func (o Options) ForValidation() Options {
	o.RDF = JudgeRDF
	if len(o.Shapes) > 0 && (o.Profile == "" || o.Profile == "none") {
		o.Profile, o.RDF = "none", PassRDF
	}
	return o
}
