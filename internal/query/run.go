package query

import (
	"cmp"
	"context"
	"strconv"

	"github.com/lodpress/lodpress/internal/query/budget"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/rdf"
)

// slot is a place in the row. Each variable has one, and so has each constant
// of a pattern.
type slot int32

// operator is a step of a plan. It holds no state: that is in the run.
type operator interface {
	// run calls next for each way in which the operator extends the row, and
	// leaves the row as it found it. It stops and returns false as soon as
	// next does, or the run fails.
	run(x *run, next func() bool) bool
	// estimate guesses how often run would call next.
	estimate(x *run) int
}

// firstLocal is the first ID of the terms that are not in the data.
const firstLocal rdf.ID = 1 << 31

// localTermBytes is what a local term costs beside its text.
const localTermBytes = 128

// run is the state of one evaluation.
type run struct {
	function.Env
	graphs

	// row is the solution so far. fixed has the values that stand in for a
	// slot wherever it occurs: constants, pre-bound variables, and the
	// solution that an EXISTS tests.
	row, fixed []rdf.ID
	trail      []change

	dictionary *rdf.Graph
	local      []rdf.Term
	localIDs   map[rdf.Term]rdf.ID
	// kept changes whenever an ID is stored outside the row.
	kept uint64

	joins  []joinState
	tables map[tableKey]*tableState
	args   []rdf.Term // of the calls under way
	blanks int
	// labelled has what BNODE(label) gave in this solution.
	labelled map[[16]byte]rdf.Term
}

// change is what undo needs.
type change struct {
	cell *rdf.ID
	was  rdf.ID
}

func (q *Query) start(ctx context.Context, in Input) *run {
	cells := make([]rdf.ID, 2*q.slots)
	x := &run{
		Env: function.Env{Budget: budget.New(ctx, cmp.Or(in.MaxMemory, DefaultMaxMemory)), Base: q.syntax.Base, Patterns: &q.patterns},
		row: cells[:q.slots], fixed: cells[q.slots:],
		trail: make([]change, 0, 8), joins: make([]joinState, q.joins),
	}
	if len(in.From)+len(in.FromNamed) == 0 {
		in.From, in.FromNamed = q.syntax.From, q.syntax.FromNamed
	}
	x.openGraphs(&in)
	for _, c := range q.constants {
		x.fixed[c.slot] = x.intern(c.term)
	}
	for _, b := range in.Bindings {
		for _, s := range q.slotsNamed[b.Name] {
			x.fixed[s] = x.intern(b.Value)
		}
	}
	copy(x.row, x.fixed)
	if q.unsupported != nil {
		x.Fail(q.unsupported)
	}
	return x
}

func (x *run) write(cell *rdf.ID, id rdf.ID) {
	x.trail = append(x.trail, change{cell, *cell})
	*cell = id
}

// mark returns the point to which undo takes the row back.
func (x *run) mark() int { return len(x.trail) }

func (x *run) undo(mark int) {
	for i := len(x.trail) - 1; i >= mark; i-- {
		*x.trail[i].cell = x.trail[i].was
	}
	x.trail = x.trail[:mark]
}

// bind gives a slot a value, and reports false if it has another. The ID 0 fits anything.
func (x *run) bind(s slot, id rdf.ID) bool {
	if x.row[s] == 0 {
		x.write(&x.row[s], id)
		return true
	}
	return x.row[s] == id || id == 0
}

// with calls next with the slots bound to ids, if those fit the row.
func (x *run) with(slots []slot, ids []rdf.ID, next func() bool) bool {
	mark := x.mark()
	fits := true
	for i, s := range slots {
		fits = fits && x.bind(s, ids[i])
	}
	more := x.Work(1+len(slots)/8) && (!fits || next())
	x.undo(mark)
	return more
}

// fix makes a slot a constant.
func (x *run) fix(s slot, id rdf.ID) {
	if id != 0 {
		x.write(&x.row[s], id)
		x.write(&x.fixed[s], id)
	}
}

// hide unbinds the slots that are not fixed.
func (x *run) hide(slots []slot) {
	for _, s := range slots {
		if x.row[s] != x.fixed[s] {
			x.write(&x.row[s], x.fixed[s])
		}
	}
}

// anyBound reports whether hide would change the row.
func (x *run) anyBound(slots []slot) bool {
	for _, s := range slots {
		if x.row[s] != x.fixed[s] {
			return true
		}
	}
	return false
}

// read appends the values of slots to ids.
func (x *run) read(ids []rdf.ID, slots []slot) []rdf.ID {
	for _, s := range slots {
		ids = append(ids, x.row[s])
	}
	return ids
}

func (x *run) value(s slot) rdf.Term { return x.term(x.row[s]) }

func (x *run) term(id rdf.ID) rdf.Term {
	if id >= firstLocal {
		return x.local[id-firstLocal]
	}
	return x.dictionary.Term(id)
}

// intern returns the one ID that a term has in this run.
func (x *run) intern(t rdf.Term) rdf.ID {
	if t.IsZero() {
		return 0
	}
	if id := x.lookup(t); id != 0 {
		return id
	}
	if x.localIDs == nil {
		x.localIDs = map[rdf.Term]rdf.ID{}
	}
	x.Take(localTermBytes + function.Size(t))
	id := firstLocal + rdf.ID(len(x.local))
	x.local, x.localIDs[t] = append(x.local, t), id
	return id
}

func (x *run) lookup(t rdf.Term) rdf.ID {
	if id := x.dictionary.ID(t); id != 0 {
		return id
	}
	return x.localIDs[t]
}

// forgetLocal drops all but the first count local terms.
func (x *run) forgetLocal(count int) {
	for _, t := range x.local[count:] {
		delete(x.localIDs, t)
		x.Release(localTermBytes + function.Size(t))
	}
	clear(x.local[count:])
	x.local = x.local[:count]
}

// newBlank returns a blank node that is not in the data.
func (x *run) newBlank() rdf.Term {
	for {
		x.blanks++
		blank, _ := rdf.NewBlank("q" + strconv.Itoa(x.blanks)) // the label is valid
		if x.lookup(blank) == 0 && (x.extra.Graph == nil || x.extra.Graph.ID(blank) == 0) {
			return blank
		}
	}
}
