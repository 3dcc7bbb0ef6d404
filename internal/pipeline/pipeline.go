// Package pipeline is the one way from files to checked statements:
//
//	files → detect → read → Record → map → statements → check → the caller
//
// One goroutine reads. Several take turns to give the records their IRIs, and
// then map and check them at once. The caller gets the results in input order.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/lodpress/lodpress/internal/base/ahead"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/format/personal"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Options are the settings of a run.
type Options struct {
	Input   input.Options
	Mapping mapper.Options
	Match   MatchOptions
	// Profile is "ap0002", "ap0001" or "none". Empty means "ap0002".
	Profile string
	// Shapes are files of further shapes. They may relate any nodes, so with
	// them all statements are held until the end.
	Shapes []string
	// LenientShapes makes the terms of those files that cannot be checked warnings.
	LenientShapes bool
	// Advice adds findings that never change the verdict.
	Advice bool
	// Views gives each record's Result a View.
	Views bool
	// AMB puts the markup of web pages in that profile of schema.org.
	AMB bool
	RDF RDFMode
	// Jobs is how many records are worked on at once. 0 means one for each core.
	Jobs int

	// CMDIProfiles is a folder of CMDI profiles, Relations are files that
	// relate concepts, and Omit names CMDI elements to leave out.
	CMDIProfiles    string
	Relations, Omit []string
	// Contacts publishes the contact column of ISLI tables.
	Contacts bool
	// OmitPersonal leaves out contact details, birth dates, participants and the like.
	OmitPersonal bool
}

// RDFMode says what happens to input that is RDF already.
type RDFMode uint8

const (
	// ConvertRDF maps the records in it, and carries the rest along.
	ConvertRDF RDFMode = iota
	// JudgeRDF checks MLR records as they are given, and passes on no statements of theirs.
	JudgeRDF
	// PassRDF passes it on untouched and unchecked, as it is read.
	PassRDF
)

// Result is one step of a run: a record, statements that belong to no record,
// notices, or input that could not be read.
type Result struct {
	report.Outcome
	// Statements are valid only during the call that is given the Result.
	Statements []rdf.Statement
	// View describes a record for its web page: always in Dublin Core and
	// schema.org, whatever is being published. It is valid as long as Statements.
	View []rdf.Statement
	// Repeat is set for a record that came before, and adds no statement.
	Repeat bool
	// Carries is set for a record read from RDF. Its statements include those
	// about the nodes that it is the first to mention, which later records may need.
	Carries bool
	// Prefixes are those that the input or the shapes declare.
	Prefixes []rdf.Prefix
	Notices  []mapper.Notice
	Err      error
	// Adds is set in place of Subject if the statements are further links of a
	// record that was passed on before.
	Adds rdf.Term

	// concepts are those still to be described, and strings those noted for Propose.
	concepts []match.Concept
	strings  []match.Noted
	// mentions is the row of the values that may name other records.
	mentions []string
	// doubtful are the statements that a link may replace, once they are taken from the others.
	doubtful []rdf.Statement
	// spelled has those that a worker has turned into output. They come before Statements.
	spelled ahead.Part
	// personal is what was found of personal data, and screened is set if the reader has seen to that.
	personal personal.Kinds
	screened bool
	// borrowed is set if the reader will use the room of the record's statements again.
	borrowed bool
}

// Pipeline runs once.
type Pipeline struct {
	// Linked is complete when the run has ended.
	Linked [vocab.Rights + 1]LinkCount

	options Options
	mapper  *mapper.Mapper
	// checkMapper gives the MLR layer for checking, if mapper does not write it.
	checkMapper *mapper.Mapper
	viewMapper  *mapper.Mapper
	matcher     matcher
	// profile is what every record is checked against.
	profile []check
	own     []check
	// routes has the stage for each input.Route, and under "" that for RDF.
	routes    map[string]func(*input.Item)
	finishers []func(context.Context) error
	// index has the names of the records that the caller has been given.
	index link.Index
	files link.Files
	// strict is set if the caller leaves out the records that fall short.
	strict bool
	// becomesLong, if set, is run by the caller's goroutine once so many values
	// have been read. If it sets ahead, later records are spelled by the workers.
	becomesLong func() error
	values      int
	ahead       *ahead.Output
	spellsAhead bool
	// listsValues is set if the caller wants Outcome.Unrecognised.
	listsValues bool
	rdf         *rdfStage
	feed        feed
}

// New checks the options and compiles the shapes.
func New(options Options) (*Pipeline, error) {
	if options.Jobs < 0 {
		return nil, errors.New("Options.Jobs must not be negative")
	}
	const maxJobs = 256
	if options.Jobs == 0 {
		options.Jobs = runtime.GOMAXPROCS(0)
	}
	options.Jobs = min(options.Jobs, maxJobs)
	if options.Profile == "" {
		options.Profile = "ap0002"
	}
	if p := options.Profile; p != "ap0002" && p != "ap0001" && p != "none" {
		return nil, fmt.Errorf("unknown profile %q; choose ap0002, ap0001 or none", p)
	}
	options.Mapping.AP0001 = options.Profile == "ap0001"
	p := &Pipeline{options: options}
	for _, step := range []func() error{p.options.Input.Check, p.makeMappers, p.compileShapes, p.makeStages, p.loadMatcher} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return p, nil
}

const viewLayers = mapper.DCTerms | mapper.SchemaOrg

func (p *Pipeline) makeMappers() (err error) {
	mapping := p.options.Mapping
	if p.mapper, err = mapper.New(mapping); err != nil {
		return err
	}
	if mapping.Layers != 0 && mapping.Layers&mapper.MLR == 0 {
		mapping.Layers = mapper.MLR
		p.checkMapper, err = mapper.New(mapping)
	}
	if p.options.Views && err == nil {
		mapping.Layers, mapping.AP0001 = viewLayers, false
		p.viewMapper, err = mapper.New(mapping)
	}
	return err
}

// Base returns the start of the minted IRIs, or "".
func (p *Pipeline) Base() string { return p.mapper.Base() }

// Run reads the inputs and calls consume with each result, in order, from the
// calling goroutine. It stops at the first error that consume returns.
func (p *Pipeline) Run(ctx context.Context, paths []string, consume func(*Result) error) error {
	if len(p.own) > 0 {
		return p.runWithOwnShapes(ctx, paths, consume)
	}
	return p.run(ctx, paths, consume)
}

func (p *Pipeline) run(ctx context.Context, paths []string, consume func(*Result) error) error {
	// The goroutines are not waited for, as the reader may be blocked on a pipe.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	p.feed.open(ctx, p.options.Jobs)
	go p.read(ctx, paths)
	for range p.options.Jobs {
		go p.work(ctx)
	}
	for {
		b, err := p.feed.next()
		if b == nil {
			return err
		}
		for i := range b.units {
			u := &b.units[i]
			if p.index.Add(u.entry); u.reached != nil {
				err = u.reached()
			} else {
				err = consume(&u.Result)
			}
			if err != nil {
				return err
			}
		}
		p.feed.recycle(b)
	}
}
