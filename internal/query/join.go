package query

import (
	"math"

	"github.com/lodpress/lodpress/rdf"
)

// join matches triple patterns and other members in whatever order promises
// the fewest steps from the row as it is.
type join struct {
	number  int // in run.joins
	members []member
	filters []earlyFilter
}

// member is an operator, or if that is nil a triple pattern.
type member struct {
	operator                   operator
	subject, predicate, object slot
}

// earlyFilter is tested as soon as the slots that it awaits are bound.
type earlyFilter struct {
	test   expression
	awaits []slot
}

// joinState can be kept for each join because plans are trees: none is entered while it runs.
type joinState struct {
	members  []memberState
	testedAt []int // for each filter, the depth at which it passed, plus 1
}

// memberState remembers the last look-up, which most steps leave as it was.
type memberState struct {
	graph   *graph
	key     rdf.Triple
	matches []rdf.Triple
	done    bool
}

func (j *join) state(x *run) *joinState {
	state := &x.joins[j.number]
	if state.members == nil {
		state.members, state.testedAt = make([]memberState, len(j.members)), make([]int, len(j.filters))
	}
	return state
}

func (j *join) run(x *run, next func() bool) bool { return j.step(x, j.state(x), 0, next) }

func (j *join) estimate(x *run) int {
	if len(j.members) == 0 {
		return 1
	}
	_, count := j.cheapest(x, j.state(x))
	return count
}

// step goes on from a row that depth members have matched.
func (j *join) step(x *run, state *joinState, depth int, next func() bool) bool {
	if !x.Work(1 + len(j.members) + len(j.filters)) {
		return false
	}
	more := true
	switch {
	case !j.passes(x, state, depth):
	case depth == len(j.members):
		more = next()
	default:
		more = j.extend(x, state, depth, next)
	}
	for i, at := range state.testedAt {
		if at > depth {
			state.testedAt[i] = 0
		}
	}
	return more
}

func (j *join) passes(x *run, state *joinState, depth int) bool {
filters:
	for i := range j.filters {
		if state.testedAt[i] != 0 {
			continue
		}
		for _, s := range j.filters[i].awaits {
			if x.row[s] == 0 {
				continue filters
			}
		}
		if !x.holds(j.filters[i].test) {
			return false
		}
		state.testedAt[i] = depth + 1
	}
	return true
}

func (j *join) extend(x *run, state *joinState, depth int, next func() bool) bool {
	chosen := 0
	if depth < len(j.members)-1 {
		chosen, _ = j.cheapest(x, state)
	}
	for state.members[chosen].done {
		chosen++
	}
	m, current := &j.members[chosen], &state.members[chosen]
	current.done = true
	more := true
	if m.operator != nil {
		more = m.operator.run(x, func() bool { return j.step(x, state, depth+1, next) })
	} else {
		mark := x.mark()
		for _, t := range m.match(x, current) {
			if x.bind(m.subject, t.Subject) && x.bind(m.predicate, t.Predicate) && x.bind(m.object, t.Object) {
				more = j.step(x, state, depth+1, next)
			} else {
				more = x.Work(1)
			}
			if x.undo(mark); !more {
				break
			}
		}
	}
	current.done = false
	return more
}

// cheapest returns the member yet to match that has the fewest solutions.
func (j *join) cheapest(x *run, state *joinState) (chosen, fewest int) {
	fewest = math.MaxInt
	for i := 0; i < len(j.members) && fewest > 0; i++ {
		count := fewest
		switch m := &j.members[i]; {
		case state.members[i].done:
		case m.operator == nil:
			count = len(m.match(x, &state.members[i]))
		case x.Work(1):
			count = m.operator.estimate(x)
		}
		if count < fewest {
			chosen, fewest = i, count
		}
	}
	return chosen, fewest
}

func (m *member) match(x *run, last *memberState) []rdf.Triple {
	key := rdf.Triple{Subject: x.row[m.subject], Predicate: x.row[m.predicate], Object: x.row[m.object]}
	if key != last.key || x.active != last.graph {
		last.graph, last.key, last.matches = x.active, key, x.active.match(x, key)
	}
	return last.matches
}
