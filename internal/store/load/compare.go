package load

import (
	"context"
	"fmt"
	"hash/maphash"

	"github.com/lodpress/lodpress/internal/store/batch"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// counted is a graph and the number of its triples.
type counted struct {
	name rdf.Term
	size int
}

func (l *loading) count(ctx context.Context, graph rdf.Term) (counted, error) {
	size, err := l.Client.Count(ctx, client.Everything(graph))
	return counted{graph, size}, err
}

// contains reports whether a graph has every triple of part.
func (l *loading) contains(ctx context.Context, graph rdf.Term, part counted) (bool, error) {
	if part.size == 0 {
		return true, nil
	}
	if !l.infers {
		shared, err := l.Client.Count(ctx, client.Everything(part.name)+" "+client.Everything(graph))
		return err == nil && shared >= part.size, err
	}
	// A store that infers may give a triple twice, which would make up for a missing one.
	missing, err := l.missing(ctx, graph, part.name)
	if err != nil || missing > 0 {
		return false, err
	}
	// Nothing is missing of a graph that has gone, either.
	now, err := l.count(ctx, part.name)
	return err == nil && now.size > 0, err
}

// missing counts the triples of part that a graph lacks.
func (l *loading) missing(ctx context.Context, graph, part rdf.Term) (int, error) {
	return l.Client.Count(ctx, fmt.Sprintf("%s FILTER NOT EXISTS { %s }", client.Everything(part), client.Everything(graph)))
}

// equals compares the triples too: an edited catalogue often has as many as before.
func (l *loading) equals(ctx context.Context, graph rdf.Term, other counted) (bool, error) {
	got, err := l.count(ctx, graph)
	if err != nil || got.size != other.size && !l.infers {
		return false, err
	}
	same, err := l.contains(ctx, graph, other)
	if !same || !l.infers {
		return same, err
	}
	return l.contains(ctx, other.name, got)
}

// verify checks the staging graph, because a store may answer 200 and keep nothing.
func (l *loading) verify(ctx context.Context, staging rdf.Term, in *input) (counted, error) {
	want := in.expected
	got, err := l.count(ctx, staging)
	if err != nil || got.size == want.distinct {
		return got, err
	}
	if got.size > want.distinct {
		return got, l.verifyInferred(ctx, got, in)
	}
	mismatch := fmt.Errorf("the store accepted %d triples but holds %d of them", want.distinct, got.size)
	if got.size < want.untyped+want.values {
		return got, mismatch
	}
	// The shortfall could be literals merged by value, if nothing else is missing.
	untyped, err := l.Client.Count(ctx, fmt.Sprintf("%s FILTER (%s)", client.Everything(staging), isUntyped))
	if err != nil {
		return got, err
	}
	if untyped < want.untyped || got.size-untyped < want.values {
		return got, mismatch
	}
	l.warn(fmt.Sprintf("the store merged literals of equal value, and holds %d triples for the input's %d", got.size, want.distinct))
	return got, nil
}

// verifyInferred reads back a graph that has more than was sent, where a count proves nothing.
func (l *loading) verifyInferred(ctx context.Context, got counted, in *input) error {
	sent, held := newOutlines(), newOutlines()
	held.seed = sent.seed
	if err := sent.addBatches(in.batches); err != nil {
		return err
	}
	for row, err := range l.Client.Rows(ctx, "SELECT ?s ?p ?o WHERE { "+client.Everything(got.name)+" }", "s", "p", "o") {
		if err != nil {
			return err
		}
		held.add(rdf.Statement{Subject: row[0], Predicate: row[1], Object: row[2]})
	}
	missing, added := 0, len(held.counts) > len(sent.counts)
	for outline, n := range sent.counts {
		missing += max(0, n-held.counts[outline])
	}
	switch {
	case missing > 0:
		return fmt.Errorf("the store holds %d triples, but lacks %d of the %d that were sent", got.size, missing, in.expected.distinct)
	case !added && len(held.seen) > len(sent.seen): // A batch with blank nodes has arrived twice.
		return fmt.Errorf("the store holds %d triples where %d were sent", got.size, in.expected.distinct)
	}
	l.infers = true
	return nil
}

// outlines counts distinct triples by what no store changes of them: not the
// labels of blank nodes, nor the spelling of typed literals.
type outlines struct {
	seed   maphash.Seed
	seen   map[uint64]bool
	counts map[uint64]int
}

func newOutlines() *outlines {
	return &outlines{maphash.MakeSeed(), map[uint64]bool{}, map[uint64]int{}}
}

func (o *outlines) add(s rdf.Statement) {
	key := struct {
		terms [3]rdf.Term
		value uint32
	}{terms: [3]rdf.Term{s.Subject, s.Predicate, s.Object}}
	if isTyped(s.Object) {
		key.terms[2], key.value = rdf.NewLiteral(""), roughValue(s.Object, uint32(maphash.Comparable(o.seed, s.Object)))
	}
	triple := maphash.Comparable(o.seed, key)
	if o.seen[triple] {
		return
	}
	o.seen[triple] = true
	for i, term := range key.terms {
		if term.Kind() == rdf.Blank {
			key.terms[i] = rdf.Term{}
		}
	}
	o.counts[maphash.Comparable(o.seed, key)]++
}

func (o *outlines) addBatches(batches []batch.Batch) error {
	for _, batch := range batches {
		for s, err := range client.Statements(turtle.NewReader(batch.Open(), turtle.ReadOptions{Syntax: turtle.Any})) {
			if err != nil {
				return fmt.Errorf("reading the temporary file: %w", err)
			}
			o.add(s)
		}
	}
	return nil
}
