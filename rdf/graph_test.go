package rdf_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

func numbered(n int) rdf.Term { return rdf.MustIRI(fmt.Sprint("urn:n:", n)) }

// fill adds random statements and returns the distinct ones.
func fill(random *rand.Rand, terms int, add func(rdf.Statement)) []rdf.Statement {
	var distinct []rdf.Statement
	for line := range random.IntN(200) {
		s := rdf.Statement{
			Subject: numbered(random.IntN(terms)), Predicate: numbered(random.IntN(3)), Object: numbered(random.IntN(terms)),
			Position: rdf.Position{File: fmt.Sprint(line / 50), Line: line + 1},
		}
		add(s)
		if !slices.ContainsFunc(distinct, func(d rdf.Statement) bool { return d.String() == s.String() }) {
			distinct = append(distinct, s)
		}
	}
	return distinct
}

func requireFindsLikeAScan(t *testing.T, random *rand.Rand, graph *rdf.Graph, terms int, distinct []rdf.Statement) {
	require.Equal(t, len(distinct), graph.Len())
	require.Equal(t, distinct, slices.Collect(graph.All()))
	for range 40 {
		var pattern [3]rdf.Term
		for i := range pattern {
			if random.IntN(2) == 0 {
				pattern[i] = numbered(random.IntN(terms + 1))
			}
		}
		var want []rdf.Statement
		for _, s := range distinct {
			if (pattern[0].IsZero() || pattern[0] == s.Subject) && (pattern[1].IsZero() || pattern[1] == s.Predicate) && (pattern[2].IsZero() || pattern[2] == s.Object) {
				want = append(want, s)
			}
		}
		require.Equal(t, want, graph.Find(pattern[0], pattern[1], pattern[2]), "%v", pattern)
	}
}

func TestReusedGraphFindsWhatAScanFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var graph rdf.Graph
	requireFindsLikeAScan(t, random, &graph, 1, nil)
	for range 100 {
		graph.Reset()
		terms := 1 + random.IntN(12)
		requireFindsLikeAScan(t, random, &graph, terms, fill(random, terms, graph.Add))
	}
}

func TestSmallGraphInALargeDataset(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var dataset rdf.Dataset
	for n := range 5000 {
		dataset.Add(rdf.Statement{Subject: numbered(n), Predicate: numbered(0), Object: numbered(0)})
	}
	for n := range 20 {
		name := numbered(-1 - n)
		distinct := fill(random, 8, func(s rdf.Statement) { s.Graph = name; dataset.Add(s) })
		if len(distinct) > 0 {
			requireFindsLikeAScan(t, random, dataset.Graph(name), 8, distinct)
		}
	}
	require.Equal(t, 5000, dataset.Graph(rdf.Term{}).Len())
	require.Nil(t, dataset.Graph(numbered(1)))
}

func TestTermsThatEndAlikeStayApartAsAGraphGrowsAndShrinks(t *testing.T) {
	var graph rdf.Graph
	for _, size := range []int{100, 400, 20, 130, 5, 5, 400} {
		graph.Reset()
		term := func(n int) rdf.Term { return rdf.MustIRI(fmt.Sprintf("urn:%04d:the-same-end", n)) }
		for n := range size {
			graph.Add(rdf.Statement{Subject: term(0), Predicate: term(0), Object: term(n)})
		}
		for n := range size {
			require.Equal(t, rdf.ID(n+1), graph.ID(term(n)))
		}
		require.Zero(t, graph.ID(term(size)))
	}
}
