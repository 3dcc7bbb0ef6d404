package load

import (
	"context"
	"fmt"
	"strconv"

	"github.com/lodpress/lodpress/rdf"
)

// mendEarlierSwaps puts the old graph back where a load died half-way through
// its swap. A copy that the graph may yet need is kept.
func (l *loading) mendEarlierSwaps(ctx context.Context) error {
	j := l.journal
	all, err := j.read(ctx)
	if err != nil {
		return err
	}
	l.synced = all.with(synced)
	for _, swap := range all.with(swaps) {
		sizes := all.by(swap.Subject).with(saved)
		if len(sizes) != 1 || !j.owns(swap.Object) {
			continue
		}
		whole, err := l.mend(ctx, swap, sizes[0].Object.Value())
		if err == nil && !whole {
			kept := rdf.Statement{Subject: swap.Subject, Predicate: keeps, Object: workingName(swap.Subject, backupRole)}
			all, err = append(all, kept), j.add(ctx, kept)
		}
		if err != nil {
			return err
		}
	}
	// From here on the graph may change, and nothing may be put back unasked.
	if err := j.remove(ctx, all.with(swaps)...); err != nil {
		return err
	}
	for _, kept := range all.with(keeps) {
		if err := l.review(ctx, kept); err != nil {
			return err
		}
	}
	j.mended = true
	return nil
}

// mend reports whether the graph is known to be whole afterwards.
func (l *loading) mend(ctx context.Context, swap rdf.Statement, savedSize string) (whole bool, err error) {
	backup, err := l.count(ctx, workingName(swap.Subject, backupRole))
	if err != nil || strconv.Itoa(backup.size) != savedSize { // Somebody has dealt with it.
		return false, err
	}
	staging, err := l.count(ctx, swap.Object)
	if err != nil {
		return false, err
	}
	graph, err := l.count(ctx, l.Graph)
	if err != nil {
		return false, err
	}
	// A graph that is a mere part of the old or the new one is torn. Any other
	// may have been written by somebody since.
	torn := false
	for _, version := range []counted{backup, staging} {
		within, err := l.contains(ctx, version.name, graph)
		if err != nil || within && graph.size == version.size {
			return err == nil, err
		}
		torn = torn || within
	}
	if !torn {
		return false, nil
	}
	if err := l.restore(context.WithoutCancel(ctx), backup); err != nil {
		return false, fmt.Errorf("%w; its %d old triples are kept in %s", err, backup.size, backup.name)
	}
	l.warn(fmt.Sprintf("an earlier load had left the graph incomplete; its %d old triples were put back first", backup.size))
	return true, nil
}

// review lets go of a kept copy if the graph has all of it.
func (l *loading) review(ctx context.Context, kept rdf.Statement) error {
	if !l.journal.owns(kept.Object) {
		return l.journal.remove(ctx, kept)
	}
	spare, err := l.count(ctx, kept.Object)
	if err != nil {
		return err
	}
	missing, err := l.missing(ctx, l.Graph, spare.name)
	if err != nil {
		return err
	}
	if missing == 0 {
		return l.journal.remove(ctx, kept)
	}
	l.kept = append(l.kept, spare)
	return nil
}
