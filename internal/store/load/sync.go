package load

import (
	"context"
	"errors"
	"fmt"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

// ErrLargeDeletion is the refusal of an input that lacks much of the graph.
var ErrLargeDeletion = errors.New("the input would delete a large share of the graph")

// Sync makes a load change the graph in place, and only where it differs.
//
// The unit is the node: an IRI with all the triples that have it as their
// subject. So a person whom many records share stays while any of them does. A
// file keeps a digest of each node, and a note in the journal says whether the
// graph is still the one that the file describes.
type Sync struct {
	// State is the path of that file.
	State string
	// FullCheck compares every node with the store, whatever the file says.
	FullCheck bool
	// AllowLargeDeletion accepts what would otherwise be ErrLargeDeletion.
	AllowLargeDeletion bool

	// Added, Changed and Removed count nodes, and are set by the load. All are
	// 0 if Replaced is set: then the graph was loaded whole.
	Added, Changed, Removed int
	Replaced                bool
}

// The ways in which a sync gives way to a more thorough one.
var (
	errDiffers    = errors.New("the store does not hold what was sent, perhaps because it infers triples")
	errBlankNodes = errors.New("triples with blank nodes cannot be changed one by one")
)

func (l *loading) sync(ctx context.Context, in *input) error {
	graph, err := l.count(ctx, l.Graph)
	if err != nil {
		return unchanged(err)
	}
	l.report.Before = graph.size
	switch {
	case graph.size == 0:
		err = l.fill(ctx, in)
	case l.Sync.FullCheck || !l.state.describes(l.synced) || l.state.Blank != l.nodes.blank:
		err = l.syncAll(ctx, in)
	default:
		if err = l.syncChanges(ctx, in); errors.Is(err, errDiffers) {
			l.warn("the graph is not as the last sync left it, so all of it was compared")
			err = l.syncAll(ctx, in)
		}
	}
	if errors.Is(err, errDiffers) || errors.Is(err, errBlankNodes) {
		l.warn("the whole graph is replaced: " + err.Error())
		*l.Sync = Sync{State: l.Sync.State, Replaced: true}
		err = l.loadWhole(ctx, in)
	} else if err != nil {
		err = l.tellState(err)
	}
	if err != nil {
		return err
	}
	l.journal.superseded = true
	if !l.wrote && l.state.describes(l.synced) && !l.state.Unfinished {
		return nil
	}
	if err := l.saveState(ctx, in, nil); err != nil {
		return fmt.Errorf("the graph is up to date, but the next sync will have to compare all of it: %w", err)
	}
	return nil
}

func (l *loading) tellState(err error) error {
	if !l.wrote {
		return unchanged(err)
	}
	return fmt.Errorf("%w; the graph may have only some of the changes, and the next sync makes the rest", err)
}

// fill sends all of the input to a graph that is empty.
func (l *loading) fill(ctx context.Context, in *input) error {
	if err := l.forgetSync(ctx); err != nil {
		return err
	}
	l.wrote = true
	if _, err := l.send(ctx, l.Graph, in.batches); err != nil {
		return err
	}
	l.Sync.Added = len(l.nodes.digests)
	return l.checkSize(ctx, in)
}

// syncChanges goes by the state file.
func (l *loading) syncChanges(ctx context.Context, in *input) error {
	work, err := l.state.compare(l.nodes)
	if err == nil {
		err = l.refuseLargeDeletion(in, work)
	}
	if err == nil && len(work.touched)+len(work.removed) > 0 {
		// The file names these nodes first, so that the next run finishes them if this one dies.
		if err = l.saveState(ctx, in, work); err == nil {
			err = l.reconcile(ctx, in, work)
		}
	}
	if err != nil {
		return err
	}
	return l.checkSize(ctx, in)
}

// syncAll goes by what the store holds.
func (l *loading) syncAll(ctx context.Context, in *input) error {
	l.Progress(Comparing, 0, 0)
	work, blank := &changes{touched: l.nodes.digests}, l.nodes.blank != 0
	err := l.rows(ctx, "SELECT DISTINCT ?s WHERE { "+client.Everything(l.Graph)+" }", []string{"s"}, func(row []rdf.Term) {
		subject := row[0].String()
		if _, wanted := l.nodes.digests[keyOf(subject)]; row[0].Kind() == rdf.Blank {
			blank = true
		} else if !wanted {
			work.removed = append(work.removed, subject)
		}
		work.before++
	})
	if err == nil {
		err = l.refuseLargeDeletion(in, work)
	}
	if err == nil && blank {
		err = errBlankNodes
	}
	if err == nil {
		err = l.forgetSync(ctx)
	}
	if err == nil {
		err = l.reconcile(ctx, in, work)
	}
	if err != nil {
		return err
	}
	return l.checkSize(ctx, in)
}

// refuseLargeDeletion guards against an export that was cut short, or a changed base IRI.
func (l *loading) refuseLargeDeletion(in *input, work *changes) error {
	const fewTriples = 100
	before := l.report.Before
	lost := max(before-in.expected.distinct, before*len(work.removed)/max(work.before, 1))
	large := 2*lost > before || 5*lost > before && lost > fewTriples
	if !large || l.Sync.AllowLargeDeletion || len(in.batches) == 0 {
		return nil
	}
	return fmt.Errorf("%w: about %d%% of its %s", ErrLargeDeletion, 100*lost/before, text.Count(before, "triple"))
}

// checkSize finds what somebody else has added or deleted, and what the store has not done.
func (l *loading) checkSize(ctx context.Context, in *input) error {
	l.Progress(Checking, 0, 0)
	got, err := l.count(ctx, l.Graph)
	l.report.After = got.size
	switch {
	case err != nil || got.size == in.expected.distinct:
		return err
	case got.size > in.expected.distinct:
		return errDiffers
	}
	if _, err = l.verify(ctx, l.Graph, in); err != nil && !errors.As(err, new(*client.Error)) && ctx.Err() == nil {
		return errDiffers
	}
	return err
}

// forgetSync says in the journal that no state file describes the graph.
func (l *loading) forgetSync(ctx context.Context) error {
	err := l.journal.remove(ctx, l.synced...)
	if err == nil {
		l.synced = nil
	}
	return err
}

// planSync counts what a sync would send, if the state file is right.
func (l *loading) planSync() error {
	work, err := l.state.compare(l.nodes)
	if err == nil {
		l.Sync.Removed = len(work.removed)
		l.Sync.Added = len(l.nodes.digests) - (work.before - l.Sync.Removed)
		l.Sync.Changed = len(work.touched) - l.Sync.Added
	}
	return err
}
