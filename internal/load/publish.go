package load

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/lodpress/lodpress/internal/protocol"
	"github.com/lodpress/lodpress/rdf"
)

const backupRole = "backup"

// counted is a graph and the number of its triples.
type counted struct {
	name rdf.Term
	size int
}

func (l *loading) count(ctx context.Context, graph rdf.Term) (counted, error) {
	size, err := l.Client.Count(ctx, fmt.Sprintf("GRAPH %s { ?s ?p ?o }", graph))
	return counted{graph, size}, err
}

// contains reports whether a graph has every triple of part.
func (l *loading) contains(ctx context.Context, graph rdf.Term, part counted) (bool, error) {
	if part.size == 0 {
		return true, nil
	}
	shared, err := l.Client.Count(ctx, fmt.Sprintf("GRAPH %s { ?s ?p ?o } GRAPH %s { ?s ?p ?o }", part.name, graph))
	return shared >= part.size, err
}

// equals compares the triples too: an edited catalogue often has as many as before.
func (l *loading) equals(ctx context.Context, graph rdf.Term, other counted) (bool, error) {
	got, err := l.count(ctx, graph)
	if err != nil || got.size != other.size {
		return false, err
	}
	return l.contains(ctx, graph, other)
}

// copy makes a graph equal to source.
func (l *loading) copy(ctx context.Context, source counted, graph rdf.Term) error {
	equal := func() (bool, error) { return l.equals(ctx, graph, source) }
	if source.size == 0 {
		return l.judge(ctx, l.Client.Drop(ctx, graph), equal)
	}
	return l.judge(ctx, l.Client.Copy(ctx, source.name, graph), equal)
}

// judge goes by an update's effect, since its answer may be lost or untrue.
func (l *loading) judge(ctx context.Context, failure error, achieved func() (bool, error)) error {
	pending := protocol.OutcomeOf(failure) == protocol.Pending
	deadline := time.Now().Add(l.Client.Timeout)
	for {
		done, err := achieved()
		switch {
		case done:
			return nil
		case pending && time.Now().Before(deadline) && protocol.Sleep(ctx, l.journal.interval) == nil:
		case failure != nil:
			return failure
		case err != nil:
			return err
		default:
			return errors.New("the store accepted an update but did not carry it out")
		}
	}
}

// add appends the staging graph, which can be repeated: within a store, blank nodes keep their identity.
func (l *loading) add(ctx context.Context, staging counted) error {
	old, err := l.count(ctx, l.Graph)
	if err == nil {
		err = l.journal.stillClaimed(ctx)
	}
	if err != nil {
		return unchanged(err)
	}
	l.report.Before, l.report.After = old.size, old.size
	if staging.size == 0 {
		return nil
	}
	ctx = context.WithoutCancel(ctx)
	failure := l.Client.Add(ctx, staging.name, l.Graph)
	if err := l.judge(ctx, failure, func() (bool, error) { return l.contains(ctx, l.Graph, staging) }); err != nil {
		l.journal.unsettled = protocol.OutcomeOf(err) == protocol.Pending
		return fmt.Errorf("%w; the graph has all that it had, and may have some of the input", err)
	}
	now, err := l.count(ctx, l.Graph)
	if err != nil {
		return fmt.Errorf("the input was added, but counting the graph failed: %w", err)
	}
	l.report.After = now.size
	return nil
}

// replace copies the staging graph over the graph. Once begun, that is not cancelled.
func (l *loading) replace(ctx context.Context, staging counted) error {
	old, err := l.count(ctx, l.Graph)
	if err != nil {
		return unchanged(err)
	}
	l.report.Before = old.size
	if l.Client.Store.Atomic {
		err = l.swapAtomically(ctx, staging)
	} else {
		err = l.swapWithBackup(ctx, old, staging)
	}
	if err == nil {
		l.report.After = staging.size
	}
	return err
}

func (l *loading) swapAtomically(ctx context.Context, staging counted) error {
	if err := l.journal.stillClaimed(ctx); err != nil {
		return unchanged(err)
	}
	if err := l.copy(context.WithoutCancel(ctx), staging, l.Graph); err != nil {
		// A copy that is still on its way must find its source.
		l.journal.unsettled = protocol.OutcomeOf(err) != protocol.Refused
		return fmt.Errorf("%w; the graph is whole, but may be the old one or the new", err)
	}
	return nil
}

func (l *loading) swapWithBackup(ctx context.Context, old, staging counted) error {
	backup, err := l.backUp(ctx, old, staging)
	if err != nil {
		return unchanged(err)
	}
	ctx = context.WithoutCancel(ctx)
	failure := l.copy(ctx, staging, l.Graph)
	if failure == nil {
		return nil
	}
	// Restoring would race with a copy that is still running.
	if protocol.OutcomeOf(failure) != protocol.Pending && l.restore(ctx, backup) == nil {
		return fmt.Errorf("%w; the graph is as it was", failure)
	}
	l.journal.unsettled = true
	return fmt.Errorf("%w; the graph may be incomplete: its %d old triples are kept in %s, and the next load restores them first",
		failure, backup.size, backup.name)
}

// backUp saves the graph, and notes the swap before it makes sure of its claim:
// a load that takes over then either stops this one or learns of the swap.
func (l *loading) backUp(ctx context.Context, old, staging counted) (counted, error) {
	j := l.journal
	name, err := j.workingGraph(ctx, backupRole)
	if err == nil {
		err = l.copy(ctx, old, name)
	}
	if err != nil {
		// A copy that is still running would fill a graph that nobody knows of.
		j.unsettled = protocol.OutcomeOf(err) == protocol.Pending || ctx.Err() != nil
		return counted{}, fmt.Errorf("saving the old graph: %w", err)
	}
	if err := j.add(ctx, j.note(saved, rdf.NewLiteral(strconv.Itoa(old.size))), j.note(swaps, staging.name)); err != nil {
		return counted{}, err
	}
	return counted{name, old.size}, j.stillClaimed(ctx)
}

func (l *loading) restore(ctx context.Context, backup counted) error {
	if intact, err := l.equals(ctx, l.Graph, backup); err != nil || intact {
		return err
	}
	l.Progress(Restoring, 0, 0)
	// Under a store's time limit two short steps may succeed where a copy has
	// just failed: the second is no more work than making the backup was.
	if err := l.copy(ctx, counted{}, l.Graph); err != nil || backup.size == 0 {
		return err
	}
	failure := l.Client.Add(ctx, backup.name, l.Graph)
	return l.judge(ctx, failure, func() (bool, error) { return l.equals(ctx, l.Graph, backup) })
}

// mendEarlierSwaps puts the old graph back where a load died half-way through its swap.
func (l *loading) mendEarlierSwaps(ctx context.Context) error {
	all, err := l.journal.read(ctx)
	if err != nil {
		return err
	}
	for _, swap := range all.with(swaps) {
		if sizes := all.by(swap.Subject).with(saved); len(sizes) == 1 && l.journal.owns(swap.Object) {
			if err := l.mend(ctx, swap, sizes[0].Object.Value()); err != nil {
				return err
			}
		}
	}
	// From here on the graph may change, and those backups are out of date.
	if err := l.journal.remove(ctx, all.with(swaps)...); err != nil {
		return err
	}
	l.journal.mended = true
	return nil
}

func (l *loading) mend(ctx context.Context, swap rdf.Statement, savedSize string) error {
	backup, err := l.count(ctx, workingName(swap.Subject, backupRole))
	if err != nil || strconv.Itoa(backup.size) != savedSize { // Somebody has dealt with it.
		return err
	}
	staging, err := l.count(ctx, swap.Object)
	if err != nil {
		return err
	}
	if torn, err := l.isTorn(ctx, backup, staging); err != nil || !torn {
		return err
	}
	if err := l.restore(context.WithoutCancel(ctx), backup); err != nil {
		return err
	}
	l.warn(fmt.Sprintf("an earlier load had left the graph incomplete; its %d old triples were put back first", backup.size))
	return nil
}

// isTorn reports whether the graph is a mere part of the old or the new one.
// Anything else is whole, or has been written by somebody since.
func (l *loading) isTorn(ctx context.Context, versions ...counted) (bool, error) {
	graph, err := l.count(ctx, l.Graph)
	if err != nil {
		return false, err
	}
	torn := false
	for _, version := range versions {
		within, err := l.contains(ctx, version.name, graph)
		if err != nil || within && graph.size == version.size {
			return false, err
		}
		torn = torn || within
	}
	return torn, nil
}
