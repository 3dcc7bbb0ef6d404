package load

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

const backupRole = "backup"

// add appends the staging graph.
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
	if err := l.merge(ctx, staging, l.Graph); err != nil {
		l.journal.unsettled = client.OutcomeOf(err) != client.Refused
		return fmt.Errorf("%w; the graph had %d triples and %s, so it may hold a part of the input", err, old.size, l.sizeNow(ctx))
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
		l.report.After, err = l.swapAtomically(ctx, old, staging)
	} else {
		l.report.After, err = l.swapWithBackup(ctx, old, staging)
	}
	l.journal.superseded = l.journal.superseded || err == nil
	return err
}

func (l *loading) swapAtomically(ctx context.Context, old, staging counted) (int, error) {
	j := l.journal
	err := j.add(ctx, j.note(keeps, staging.name))
	if err == nil {
		err = j.stillClaimed(ctx)
	}
	if err != nil {
		return 0, unchanged(err)
	}
	ctx = context.WithoutCancel(ctx)
	size, failure := l.publish(ctx, staging)
	if failure == nil {
		return size, nil
	}
	if isRefusal(failure) {
		if now, err := l.count(ctx, l.Graph); err == nil && now == old {
			return 0, fmt.Errorf("%w; the store refused the change, and the graph still has %d triples", failure, old.size)
		}
	}
	// The staging graph may be the only whole copy, or the source of a copy that is still on its way.
	j.unsettled, j.superseded = true, true
	return 0, fmt.Errorf("%w; the graph may be incomplete: it had %d triples and %s; the %d new triples are kept in %s",
		failure, old.size, l.sizeNow(ctx), staging.size, staging.name)
}

func isRefusal(err error) bool { return errors.As(err, new(refusal)) }

// sizeNow is for a message about a store that may be out of reach.
func (l *loading) sizeNow(ctx context.Context) string {
	ctx, cancel := context.WithTimeout(ctx, shortPatience)
	defer cancel()
	now, err := l.count(ctx, l.Graph)
	if err != nil {
		return "could not be counted again"
	}
	return fmt.Sprint("now has ", now.size)
}

func (l *loading) swapWithBackup(ctx context.Context, old, staging counted) (int, error) {
	backup, err := l.backUp(ctx, old, staging)
	if err != nil {
		return 0, unchanged(err)
	}
	ctx = context.WithoutCancel(ctx)
	size, failure := l.publish(ctx, staging)
	if failure == nil {
		return size, nil
	}
	// Restoring would race with a copy that is still running, or undo the work of a load that has taken over.
	if client.OutcomeOf(failure) != client.Pending && l.journal.stillClaimed(ctx) == nil && l.restore(ctx, backup) == nil {
		return 0, fmt.Errorf("%w; the graph is as it was", failure)
	}
	l.journal.unsettled = true
	return 0, fmt.Errorf("%w; the graph may be incomplete: its %d old triples are kept in %s, and the new ones in %s",
		failure, backup.size, backup.name, staging.name)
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
		j.unsettled = client.OutcomeOf(err) == client.Pending || ctx.Err() != nil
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
	// The graph is not emptied for a backup that has been damaged or dropped.
	if now, err := l.count(ctx, backup.name); err != nil {
		return err
	} else if now.size < backup.size {
		return errors.New("the backup is no longer whole")
	}
	l.Progress(Restoring, 0, 0)
	// Under a store's time limit two short steps may succeed where a copy has
	// just failed: the second is no more work than making the backup was.
	// A graph that infers is never empty, so only the end result is compared.
	if err := l.copy(ctx, counted{}, l.Graph); backup.size == 0 || err != nil && !errors.Is(err, errNoEffect) {
		return err
	}
	if err := l.merge(ctx, backup, l.Graph); err != nil {
		return err
	}
	return l.judge(ctx, nil, func() (bool, error) { return l.equals(ctx, l.Graph, backup) })
}
