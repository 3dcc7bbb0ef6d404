package query

import (
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/rdf"
)

// accumulatorBytes is about what an empty accumulator takes.
const accumulatorBytes = 96

// grouping gives one solution for each group, with its keys and aggregates.
type grouping struct {
	operator
	keys       []slot
	aggregates []aggregate
}

type aggregate struct {
	name, separator string
	target          slot
	value           expression
	// distinct says that only the first solution counts of those that agree
	// in columns: the argument, or for COUNT(DISTINCT *) all variables.
	distinct bool
	columns  []slot
}

// groups is the state of a grouping.
type groups struct {
	account
	keys         rowSet
	seen         []rowSet               // for each aggregate
	accumulators []function.Accumulator // for each group and aggregate
	scratch      []rdf.ID
}

func (g *grouping) run(x *run, next func() bool) bool {
	state := groups{keys: rowSet{width: len(g.keys)}}
	for _, a := range g.aggregates {
		state.seen = append(state.seen, rowSet{width: 1 + len(a.columns)})
	}
	defer state.free(x)
	if len(g.keys) == 0 {
		g.find(x, &state) // there is one group even if there is no solution
	}
	if !g.operator.run(x, func() bool { return g.add(x, &state) }) {
		return false
	}
	var current []function.Accumulator
	results := extend{}
	for i, a := range g.aggregates {
		results.targets = append(results.targets, a.target)
		results.values = append(results.values, func(x *run) rdf.Term { return current[i].Result(&x.Env) })
	}
	withResults := func() bool { return results.run(x, next) }
	for group := range state.keys.len() {
		if current = state.accumulators[group*len(g.aggregates):]; !x.with(g.keys, state.keys.at(group), withResults) {
			return false
		}
	}
	return true
}

// find returns the number of the row's group.
func (g *grouping) find(x *run, state *groups) int {
	state.scratch = x.read(state.scratch[:0], g.keys)
	group, isNew := state.keys.add(x, state.scratch)
	if isNew {
		state.take(x, accumulatorBytes*int64(len(g.aggregates)))
		for _, a := range g.aggregates {
			state.accumulators = append(state.accumulators, function.NewAccumulator(a.name, a.separator))
		}
	}
	return group
}

func (g *grouping) add(x *run, state *groups) bool {
	group := g.find(x, state)
	for i := range g.aggregates {
		a := &g.aggregates[i]
		if a.distinct {
			state.scratch = x.read(append(state.scratch[:0], rdf.ID(group)), a.columns)
			if !state.seen[i].addNew(x, state.scratch...) {
				continue
			}
		}
		if growth := state.accumulators[group*len(g.aggregates)+i].Add(&x.Env, a.value(x)); growth != 0 {
			state.take(x, growth)
		}
	}
	return x.Work(len(g.aggregates))
}

func (s *groups) free(x *run) {
	s.account.free(x)
	s.keys.free(x)
	for i := range s.seen {
		s.seen[i].free(x)
	}
}
