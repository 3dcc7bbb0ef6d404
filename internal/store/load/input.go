package load

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/store/batch"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

// input is all that was read, ready to be sent.
type input struct {
	batches  []batch.Batch
	expected expectedCount
}

func (l *loading) read(ctx context.Context, statements iter.Seq2[rdf.Statement, error], held *batch.Spool) (*input, error) {
	var (
		line      []byte
		labels    []string
		rewritten rewrites
	)
	counts := newTally()
	for s, err := range statements {
		if err == nil {
			err = l.admit(ctx, s)
		}
		if err != nil {
			return nil, err
		}
		line, labels = client.AppendTriple(line[:0], s), labels[:0]
		for _, term := range [...]rdf.Term{s.Subject, s.Object} {
			if term.Kind() == rdf.Blank {
				labels = append(labels, term.Value())
			}
		}
		if err := held.Add(line, 1, labels); err != nil {
			return nil, err
		}
		counts.add(s, line)
		if l.nodes != nil {
			l.nodes.add(line, len(labels) > 0)
		}
		if l.Client.Store.RewritesLiterals {
			rewritten.add(s)
		}
	}
	expected := counts.expectedCount()
	batches, err := held.Finish()
	if err != nil {
		return nil, err
	}
	if len(batches) == 0 && !l.AllowEmpty {
		return nil, ErrEmpty
	}
	l.report.Triples, l.report.Batches = expected.distinct, len(batches)
	l.warnOf(rewritten, batches)
	return &input{batches, expected}, nil
}

func (l *loading) admit(ctx context.Context, s rdf.Statement) error {
	var err error
	switch subject := s.Subject.Kind(); {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case subject != rdf.IRI && subject != rdf.Blank, s.Predicate.Kind() != rdf.IRI, s.Object.IsZero():
		err = fmt.Errorf("%q is not an RDF triple", s)
	case !s.Graph.IsZero() && s.Graph != l.Graph && !l.MergeGraphs:
		err = fmt.Errorf("%w, %s, that is not the one to load", ErrNamedGraph, s.Graph)
	}
	if err != nil && s.Position != (rdf.Position{}) {
		err = fmt.Errorf("%s: %w", s.Position, err)
	}
	return err
}

func (l *loading) warnOf(rewritten rewrites, batches []batch.Batch) {
	if rewritten.count > 0 {
		first := rewritten.first.Object.String()
		if place := rewritten.first.Position.String(); place != "" {
			first += " at " + place
		}
		l.warn(fmt.Sprintf("this store may give durations and ill-typed literals back changed; the input has %d, such as %s", rewritten.count, first))
	}
	largest := 0
	for _, batch := range batches {
		largest = max(largest, batch.Statements)
	}
	if largest > l.limit().Statements {
		l.warn(fmt.Sprintf("blank nodes tie %d triples together, which have to go in one request", largest))
	}
}

// rewrites counts the literals that Virtuoso changes beyond their spelling.
type rewrites struct {
	count int
	first rdf.Statement
}

func (r *rewrites) add(s rdf.Statement) {
	datatype, text := s.Object.Datatype().Value(), s.Object.Value()
	if s.Object.Datatype() == ns.String || !strings.HasPrefix(datatype, string(ns.XSD)) {
		return
	}
	if _, isDuration := xsd.ParseDuration(text, datatype); isDuration || !xsd.Valid(text, datatype) {
		if r.count++; r.count == 1 {
			r.first = s
		}
	}
}
