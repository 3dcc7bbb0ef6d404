package load

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

const namespace = "urn:lodpress:"

// What a journal says of a load. docs/stores.md lists the same.
var (
	// claims gives the graph, for as long as the load has the right to it.
	claims = rdf.MustIRI(namespace + "claims")
	// pulse changes while the load lives.
	pulse = rdf.MustIRI(namespace + "pulse")
	// uses gives a working graph that has to be dropped.
	uses = rdf.MustIRI(namespace + "uses")
	// swaps gives the staging graph while it is being copied, and saved the size of the backup.
	swaps = rdf.MustIRI(namespace + "swaps")
	saved = rdf.MustIRI(namespace + "saved")
	// keeps gives a working graph that may be the only whole copy. Other loads leave it until they have a newer one.
	keeps = rdf.MustIRI(namespace + "keeps")
	// pauses gives the longest time for which the load will have no pulse.
	pauses = rdf.MustIRI(namespace + "pauses")
	// synced gives the mark of the state file that describes the graph. It outlives the load.
	synced = rdf.MustIRI(namespace + "synced")
)

var (
	// defaultGraph stands for the default graph in a journal.
	defaultGraph = rdf.MustIRI(namespace + "default")
	// marks is the predicate of a triple by which a load sees that a graph gets emptied.
	marks = rdf.MustIRI(namespace + "marks")
)

// journal is a small graph in which the loads of one graph say what they are
// doing. Watching a pulse needs no agreement between clocks.
type journal struct {
	client *client.Client
	// prefix starts the names of the journal, of every load and of their working graphs.
	prefix             string
	graph, target, run rdf.Term
	interval           time.Duration

	// stopPulse is nil until the store may have heard of this load.
	stopPulse func()
	// mended is set when what earlier loads left is no longer needed.
	mended bool
	// unsettled is set when the working graphs must outlive this load.
	unsettled bool
	// superseded is set when the store has a whole copy that is newer than any that earlier loads keep.
	superseded bool

	// writing is held for a beat of the pulse, and for a pause. It guards mute.
	writing sync.Mutex
	// mute is set when a step that no write may overlap could still be running.
	mute bool
	// steps counts the pauses.
	steps int
}

type notes []rdf.Statement

func (n notes) filter(keep func(rdf.Statement) bool) notes {
	return slices.DeleteFunc(slices.Clone(n), func(note rdf.Statement) bool { return !keep(note) })
}

func (n notes) with(predicates ...rdf.Term) notes {
	return n.filter(func(note rdf.Statement) bool { return slices.Contains(predicates, note.Predicate) })
}

func (n notes) by(run rdf.Term) notes {
	return n.filter(func(note rdf.Statement) bool { return note.Subject == run })
}

func newJournal(client *client.Client, target rdf.Term, interval time.Duration) *journal {
	digest := sha256.Sum256([]byte(target.Value()))
	prefix := fmt.Sprintf("%s%x:", namespace, digest[:8])
	return &journal{
		client: client, prefix: prefix, target: target, interval: interval,
		graph: rdf.MustIRI(prefix + "journal"), run: rdf.MustIRI(prefix + strings.ToLower(rand.Text()[:16])),
	}
}

func (j *journal) note(predicate, object rdf.Term) rdf.Statement {
	return rdf.Statement{Subject: j.run, Predicate: predicate, Object: object}
}

func (j *journal) read(ctx context.Context) (notes, error) {
	rows, err := j.client.Select(ctx, fmt.Sprintf("SELECT ?s ?p ?o WHERE { GRAPH %s { ?s ?p ?o } }", j.graph), "s", "p", "o")
	var all notes
	for _, row := range rows {
		// A store that infers may give a note twice.
		if note := (rdf.Statement{Subject: row[0], Predicate: row[1], Object: row[2]}); j.owns(row[0]) && !slices.Contains(all, note) {
			all = append(all, note)
		}
	}
	return all, err
}

// owns keeps a damaged journal from having any other graph dropped or published.
func (j *journal) owns(name rdf.Term) bool {
	return name.Kind() == rdf.IRI && strings.HasPrefix(name.Value(), j.prefix)
}

func (j *journal) add(ctx context.Context, some ...rdf.Statement) error {
	return j.change(ctx, "INSERT", some)
}

func (j *journal) remove(ctx context.Context, some ...rdf.Statement) error {
	return j.change(ctx, "DELETE", some)
}

func (j *journal) change(ctx context.Context, verb string, some notes) error {
	if len(some) == 0 {
		return nil
	}
	var triples []byte
	for _, note := range some {
		triples = client.AppendTriple(triples, note)
	}
	return j.client.Update(ctx, fmt.Sprintf("%s DATA { GRAPH %s {\n%s} }", verb, j.graph, triples), client.Idempotent)
}

// workingGraph names a new graph, and notes it before anything is put there.
func (j *journal) workingGraph(ctx context.Context, role string) (rdf.Term, error) {
	name := workingName(j.run, role)
	return name, j.add(ctx, j.note(uses, name))
}

func workingName(run rdf.Term, role string) rdf.Term { return rdf.MustIRI(run.Value() + ":" + role) }

// release drops the working graphs of this load and of dead ones, and gives up
// the claim. Those of dead loads wait until now, when their last requests have landed.
func (j *journal) release(ctx context.Context, drop func(context.Context, rdf.Term) error, cleaning func()) error {
	if j.stopPulse == nil {
		return nil
	}
	cleaning()
	dropping := errStillRunning
	if !j.mute {
		dropping = j.dropWorkingGraphs(ctx, drop)
	}
	j.stopPulse()
	if j.mute || client.OutcomeOf(dropping) != client.Refused {
		return dropping // The store is at work, or out of reach.
	}
	all, err := j.read(ctx)
	if err == nil {
		err = j.remove(ctx, append(j.finished(all).with(pulse, pauses), all.by(j.run).with(claims, pulse, pauses)...)...)
	}
	return cmp.Or(dropping, err)
}

func (j *journal) dropWorkingGraphs(ctx context.Context, drop func(context.Context, rdf.Term) error) error {
	all, err := j.read(ctx)
	if err != nil {
		return err
	}
	finished := j.finished(all)
	// While a swap is noted, its graphs have to be whole.
	if err := j.remove(ctx, finished.with(swaps, keeps)...); err != nil {
		return err
	}
	for _, note := range finished.with(uses) {
		if j.owns(note.Object) {
			if err := drop(ctx, note.Object); err != nil {
				return err
			}
		}
	}
	return j.remove(ctx, finished.with(uses, saved)...)
}

// finished returns the notes that nobody needs any more.
func (j *journal) finished(all notes) notes {
	inCharge := j.mended && len(all.by(j.run).with(claims)) > 0
	return all.filter(func(note rdf.Statement) bool {
		if note.Subject == j.run {
			return !j.unsettled
		}
		theirs := all.by(note.Subject)
		return inCharge && len(theirs.with(claims)) == 0 && (j.superseded || len(theirs.with(keeps)) == 0)
	})
}
