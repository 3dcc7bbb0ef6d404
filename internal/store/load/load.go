// Package load puts triples into a graph of a store without risking what the graph holds.
//
// The input is spooled, sent to a staging graph and counted there. Only then is
// it copied to the graph. A journal in the store keeps two loads of one graph
// apart, and lets a load clean up after one that died.
package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/store/batch"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

// Errors that callers tell apart.
var (
	ErrEmpty      = errors.New("the input has no triples")
	ErrNamedGraph = errors.New("the input has a named graph")
	ErrBusy       = errors.New("another load of this graph is running")
	ErrUnion      = errors.New("this store has no default graph of its own: its queries see all named graphs together")
)

// Job is one load. sparql.Loader describes the fields that it shares.
type Job struct {
	Client                                  *client.Client
	Graph                                   rdf.Term
	Append, AllowEmpty, MergeGraphs, DryRun bool
	DefaultGraph                            bool
	BatchSize                               int
	Progress                                func(stage string, done, total int)
	// Sync, if set, has only the differences sent.
	Sync *Sync
	// Pulse is the time between a load's signs of life; 0 means two seconds.
	Pulse time.Duration
}

// Report has the fields of sparql.LoadReport, which describes them.
type Report struct {
	Triples, Batches int
	Before, After    int
	Warnings         []string
}

// The stages, as Progress is told of them.
const (
	Waiting    = "waiting for another load"
	Restoring  = "restoring the old graph"
	Sending    = "sending"
	Comparing  = "comparing"
	Syncing    = "syncing"
	Checking   = "checking"
	Publishing = "publishing"
	Cleaning   = "cleaning up"
)

const (
	graphStoreTriples = 50_000
	// updateTriples stays below the thousand or so at which Virtuoso's compiler gives up.
	updateTriples = 500
	batchBytes    = 8 << 20
	// maxStagings bounds how often the sending starts afresh.
	maxStagings = 3
	// shortPatience is the wait for a store once the load has failed or been cancelled.
	shortPatience = 15 * time.Second
)

// loading is a Job on its way.
type loading struct {
	Job
	report  Report
	journal *journal
	// infers is set once the store is seen to hold triples of its own making.
	infers bool
	// kept are the copies that earlier loads left, and that the graph may need.
	kept []counted
	// synced is what the journal says of the last sync.
	synced notes

	// The rest is for a Sync. wrote is set once the graph may have been changed.
	nodes *nodes
	state *state
	wrote bool
}

// Run carries out the job.
func (j Job) Run(ctx context.Context, statements iter.Seq2[rdf.Statement, error]) (Report, error) {
	switch {
	case j.DefaultGraph && !j.Graph.IsZero():
		return Report{}, errors.New("the graph to load is either named or the default graph")
	case !j.DefaultGraph && j.Graph.Kind() != rdf.IRI:
		return Report{}, errors.New("the graph to load must be named by an IRI")
	case strings.HasPrefix(j.Graph.Value(), namespace):
		return Report{}, errors.New("graphs named " + namespace + "… are the loader's own, and it drops them")
	case strings.HasPrefix(j.Graph.Value(), "urn:x-arq:Union"):
		return Report{}, errors.New("the graph to load is Jena's name for all graphs together")
	case j.Sync != nil && j.Append:
		return Report{}, errors.New("a load either appends or syncs")
	case j.BatchSize < 0:
		return Report{}, errors.New("the batch size is negative")
	}
	if j.Progress == nil {
		j.Progress = func(string, int, int) {}
	}
	l := &loading{Job: j}
	held := batch.New(j.limit())
	defer held.Close()
	if j.Sync != nil {
		state, err := readState(j.Sync.State)
		if err != nil {
			return Report{}, err
		}
		l.state, l.nodes = state, &nodes{digests: map[uint64]node{}}
	}
	if j.DryRun {
		_, err := l.read(ctx, statements, held)
		if err == nil && j.Sync != nil {
			err = l.planSync()
		}
		return l.report, err
	}
	l.journal = newJournal(j.Client, cmp.Or(j.Graph, defaultGraph), cmp.Or(j.Pulse, 2*time.Second))
	err := l.run(ctx, statements, held)
	l.cleanUp(ctx, err)
	return l.report, err
}

func (j Job) limit() batch.Limit {
	triples := updateTriples
	if j.Client.HasGraphStore() && (j.Sync == nil || !j.DefaultGraph) {
		triples = graphStoreTriples
	}
	return batch.Limit{Statements: cmp.Or(j.BatchSize, triples), Bytes: batchBytes}
}

// run claims the graph first, so that a wrong password shows before a long input is read.
func (l *loading) run(ctx context.Context, statements iter.Seq2[rdf.Statement, error], held *batch.Spool) error {
	if err := l.journal.claim(ctx, func() { l.Progress(Waiting, 0, 0) }); err != nil {
		return unchanged(err)
	}
	if err := l.refuseUnion(ctx); err != nil {
		return unchanged(err)
	}
	if err := l.mendEarlierSwaps(ctx); err != nil {
		return fmt.Errorf("restoring the graph after an earlier load that died: %w", err)
	}
	input, err := l.read(ctx, statements, held)
	if err != nil {
		return unchanged(err)
	}
	if l.Sync != nil {
		return l.sync(ctx, input)
	}
	return l.loadWhole(ctx, input)
}

// loadWhole goes by way of a staging graph.
func (l *loading) loadWhole(ctx context.Context, in *input) error {
	staging, err := l.stage(ctx, in)
	if err == nil {
		err = l.forgetSync(ctx)
	}
	if err != nil {
		return l.tellState(err)
	}
	l.Progress(Publishing, 0, 0)
	if l.Append {
		return l.add(ctx, staging)
	}
	return l.replace(ctx, staging)
}

// refuseUnion looks for the journal in the default graph. Where that shows all
// graphs, it cannot be checked, and emptying it might empty them all.
func (l *loading) refuseUnion(ctx context.Context) error {
	if !l.DefaultGraph {
		return nil
	}
	seen, err := l.Client.Count(ctx, fmt.Sprintf("%s %s ?graph", l.journal.run, claims))
	if seen > 0 {
		return ErrUnion
	}
	return err
}

func unchanged(err error) error { return fmt.Errorf("%w; the graph is unchanged", err) }

// cleanUp goes on after the context has ended, for a short while.
func (l *loading) cleanUp(ctx context.Context, failure error) {
	patience := l.Client.Timeout
	if ctx.Err() != nil || client.OutcomeOf(failure) != client.Refused {
		patience = min(patience, shortPatience)
	}
	ctx, cancel := context.WithTimeoutCause(context.WithoutCancel(ctx), patience, errors.New("the store took too long"))
	defer cancel()
	const left = "working graphs may be left in the store until the next load of this graph"
	if err := l.journal.release(ctx, l.drop, func() { l.Progress(Cleaning, 0, 0) }); err != nil {
		l.warn(left + ": " + err.Error())
	} else if l.journal.unsettled {
		l.warn(left)
	}
	if !l.journal.superseded {
		for _, spare := range l.kept {
			l.warn(fmt.Sprintf("an earlier load failed while it wrote the graph; a whole copy of %d triples is kept in %s until a load replaces the graph", spare.size, spare.name))
		}
	}
}

func (l *loading) warn(text string) {
	l.report.Warnings = append(l.report.Warnings, text)
}

// stage sends the input to a graph of its own, and checks that all of it is there.
func (l *loading) stage(ctx context.Context, in *input) (counted, error) {
	for attempt := 1; ; attempt++ {
		staging, err := l.journal.workingGraph(ctx, fmt.Sprint("staging", attempt))
		if err != nil {
			return counted{}, err
		}
		afresh, err := l.send(ctx, staging, in.batches)
		if err == nil {
			l.Progress(Checking, 0, 0)
			return l.verify(ctx, staging, in)
		}
		if !afresh || attempt == maxStagings {
			return counted{}, err
		}
	}
}

// send reports afresh if a batch with blank nodes may or may not have arrived.
// Sent again to the same graph, it could make each of its nodes twice.
func (l *loading) send(ctx context.Context, staging rdf.Term, batches []batch.Batch) (afresh bool, err error) {
	done, total := 0, 0
	for _, batch := range batches {
		total += batch.Statements
	}
	l.Progress(Sending, 0, total)
	for i, batch := range batches {
		if err := l.Client.Insert(ctx, staging, batch.Open, batch.Bytes, client.Repeat(!batch.Blank)); err != nil {
			return batch.Blank && client.OutcomeOf(err) == client.Unknown, fmt.Errorf("sending batch %d of %d: %w", i+1, len(batches), err)
		}
		done += batch.Statements
		l.Progress(Sending, done, total)
	}
	return false, nil
}
