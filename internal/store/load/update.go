package load

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

var errNoEffect = errors.New("the store accepted an update but did not carry it out")

// refusal is an update that the store itself said had failed.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// judge goes by an update's effect, since its answer may be lost or untrue.
func (l *loading) judge(ctx context.Context, failure error, achieved func() (bool, error)) error {
	pending := client.OutcomeOf(failure) == client.Pending
	deadline := time.Now().Add(l.Client.Timeout)
	for first := true; ; first = false {
		done, err := achieved()
		switch {
		case done:
			// The graph may have been like this before. The update is then still
			// to come, and would empty the graph if its source had been dropped.
			l.journal.unsettled = l.journal.unsettled || pending && first
			return nil
		case pending && time.Now().Before(deadline) && client.Sleep(ctx, l.journal.interval) == nil:
		case failure != nil && client.OutcomeOf(failure) == client.Refused:
			return refusal{failure}
		case failure != nil:
			return failure
		case err != nil:
			return err
		default:
			return errNoEffect
		}
	}
}

// copy makes a graph equal to source.
func (l *loading) copy(ctx context.Context, source counted, graph rdf.Term) error {
	equal := func() (bool, error) { return l.equals(ctx, graph, source) }
	if source.size == 0 {
		return l.judge(ctx, l.drop(ctx, graph), equal)
	}
	failure := l.Client.Copy(ctx, source.name, graph)
	if !client.TooLarge(failure) {
		return l.judge(ctx, failure, equal)
	}
	if err := l.clearAsItGoes(ctx, graph); err != nil {
		return err
	}
	return l.alone(ctx, func() error { return l.Client.AddAsItGoes(ctx, source.name, graph) }, equal)
}

// merge adds source to a graph. That can be repeated: within a store, blank nodes keep their identity.
func (l *loading) merge(ctx context.Context, source counted, graph rdf.Term) error {
	added := func() (bool, error) { return l.contains(ctx, graph, source) }
	failure := l.Client.Add(ctx, source.name, graph)
	if !client.TooLarge(failure) {
		return l.judge(ctx, failure, added)
	}
	return l.alone(ctx, func() error { return l.Client.AddAsItGoes(ctx, source.name, graph) }, added)
}

func (l *loading) drop(ctx context.Context, graph rdf.Term) error {
	if err := l.Client.Drop(ctx, graph); !client.TooLarge(err) {
		return err
	}
	return l.clearAsItGoes(ctx, graph)
}

func (l *loading) clearAsItGoes(ctx context.Context, graph rdf.Term) error {
	return l.alone(ctx, func() error { return l.Client.ClearAsItGoes(ctx, graph) },
		func() (bool, error) { return l.equals(ctx, graph, counted{}) })
}

// alone runs a step that commits as it goes, which Virtuoso gets wrong beside any other write.
func (l *loading) alone(ctx context.Context, step func() error, achieved func() (bool, error)) error {
	// One time-out is for the answer, and one for watching the graph.
	return l.journal.pause(ctx, 2*l.Client.Timeout, func() error { return l.judge(ctx, step(), achieved) })
}

// publish copies the staging graph over the graph, and returns the graph's new size.
func (l *loading) publish(ctx context.Context, staging counted) (int, error) {
	err := l.copy(ctx, staging, l.Graph)
	if errors.Is(err, errNoEffect) {
		err = l.copyIfInferring(ctx, staging)
	}
	if err != nil || !l.infers {
		return staging.size, err
	}
	now, err := l.count(ctx, l.Graph)
	if err == nil && now.size > l.report.Triples {
		l.warn(fmt.Sprintf("the store infers triples of its own, and counts %d for the input's %d", now.size, l.report.Triples))
	}
	return now.size, err
}

// copyIfInferring is for a graph that has all of the input and more. Jena can
// infer in one graph alone, but the surplus could also be old triples. A mark
// tells the two apart: if a second copy removes it, the old triples have gone too.
func (l *loading) copyIfInferring(ctx context.Context, staging counted) error {
	if complete, err := l.contains(ctx, l.Graph, staging); err != nil {
		return err
	} else if !complete {
		return errNoEffect
	}
	mark := client.Within(l.Graph, fmt.Sprintf("%s %s %[1]s .", l.journal.run, marks))
	if err := l.Client.Update(ctx, "INSERT DATA { "+mark+" }", client.Idempotent); err != nil {
		return errNoEffect
	}
	inferred := l.infers
	l.infers = true
	err := errNoEffect
	if n, _ := l.Client.Count(ctx, mark); n > 0 { // A mark that is not seen proves nothing.
		err = l.judge(ctx, l.Client.Copy(ctx, staging.name, l.Graph), func() (bool, error) {
			if n, err := l.Client.Count(ctx, mark); err != nil || n > 0 {
				return false, err
			}
			return l.contains(ctx, l.Graph, staging)
		})
	}
	if err != nil {
		l.infers = inferred
		_ = l.Client.Update(ctx, "DELETE DATA { "+mark+" }", client.Idempotent) // The next copy removes it otherwise.
	}
	return err
}
