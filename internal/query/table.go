package query

import (
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// table holds solutions for a hash join.
type table struct {
	rowList
	hasGaps []bool // for each column, whether it is ever unbound
	indexes []*tableIndex
	scratch []int
	key     []rdf.ID
}

// tableIndex chains the rows that agree in some columns.
type tableIndex struct {
	columns     []int
	keys        rowSet
	first, size []int32 // for each key
	following   []int32 // for each row; -1 ends a chain
}

func (t *table) add(x *run, row []rdf.ID) bool {
	for i, id := range row {
		t.hasGaps[i] = t.hasGaps[i] || id == 0
	}
	t.append(x, row)
	return x.Work(1)
}

func (t *table) free(x *run) {
	t.rowList.free(x)
	for _, index := range t.indexes {
		index.keys.free(x)
	}
}

// candidates returns the chain of the rows that may fit the current one.
func (t *table) candidates(x *run, slots []slot) (first int32, following []int32, size int) {
	t.scratch, t.key = t.scratch[:0], t.key[:0]
	for i, s := range slots {
		if x.row[s] != 0 && !t.hasGaps[i] {
			t.scratch, t.key = append(t.scratch, i), append(t.key, x.row[s])
		}
	}
	index := t.indexOn(x, t.scratch)
	if key := index.keys.find(t.key); key >= 0 && x.Err() == nil {
		return index.first[key], index.following, int(index.size[key])
	}
	return -1, nil, 0
}

func (t *table) indexOn(x *run, columns []int) *tableIndex {
	for _, index := range t.indexes {
		if slices.Equal(index.columns, columns) {
			return index
		}
	}
	index := &tableIndex{columns: slices.Clone(columns), keys: rowSet{width: len(columns)}}
	t.indexes = append(t.indexes, index)
	if !t.take(x, 12*int64(t.count)) {
		return index
	}
	index.following = make([]int32, t.count)
	key := make([]rdf.ID, len(columns))
	for row := t.count - 1; row >= 0 && x.Work(1); row-- {
		for i, column := range columns {
			key[i] = t.at(row)[column]
		}
		number, isNew := index.keys.add(x, key)
		if isNew {
			index.first, index.size = append(index.first, -1), append(index.size, 0)
		}
		index.following[row], index.first[number] = index.first[number], int32(row)
		index.size[number]++
	}
	return index
}

func (t *table) join(x *run, slots []slot, next func() bool) bool {
	for row, following, _ := t.candidates(x, slots); row >= 0; row = following[row] {
		if !x.with(slots, t.at(int(row)), next) {
			return false
		}
	}
	return x.Work(1)
}

// overlaps reports whether a row fits the current one and shares a variable with it.
func (t *table) overlaps(x *run, slots []slot) bool {
	if !slices.ContainsFunc(slots, func(s slot) bool { return x.row[s] != 0 }) {
		return false
	}
	for row, following, _ := t.candidates(x, slots); row >= 0 && x.Work(1); row = following[row] {
		shares, fits := false, true
		for i, id := range t.at(int(row)) {
			if current := x.row[slots[i]]; id != 0 && current != 0 {
				shares, fits = true, fits && id == current
			}
		}
		if shares && fits {
			return true
		}
	}
	return false
}

// stored is an operator whose solutions do not depend on the row, so that they
// are worked out once and kept in a table: VALUES, a subquery, or the right
// side of a MINUS.
type stored struct {
	columns []slot
	rows    [][]rdf.Term // of VALUES
	source  operator     // of the others
	// uses lists the slots of source. Its solutions change if those are fixed to other values.
	uses []slot
	// mayStream allows a first run without a table, which a LIMIT outside can cut short.
	mayStream bool
}

type tableKey struct {
	operator *stored
	graph    *graph
}

type tableState struct {
	fixed    []rdf.ID // parallel to uses
	streamed bool
	table    *table
}

func (s *stored) state(x *run) *tableState {
	key := tableKey{operator: s}
	if s.source != nil {
		key.graph = x.active
	}
	state := x.tables[key]
	if state == nil {
		if x.tables == nil {
			x.tables = map[tableKey]*tableState{}
		}
		x.Take(int64(256 + 4*len(s.uses)))
		state = &tableState{fixed: make([]rdf.ID, len(s.uses))}
		x.tables[key] = state
	}
	for i, used := range s.uses {
		if state.fixed[i] != x.fixed[used] {
			if state.table != nil {
				state.table.free(x)
			}
			state.fixed[i], state.streamed, state.table = x.fixed[used], false, nil
			x.kept++
		}
	}
	return state
}

func (s *stored) table(x *run) *table {
	state := s.state(x)
	if state.table != nil {
		return state.table
	}
	t := &table{rowList: rowList{width: len(s.columns)}, hasGaps: make([]bool, len(s.columns))}
	state.table = t
	row := make([]rdf.ID, len(s.columns))
	for _, terms := range s.rows {
		for i, term := range terms {
			row[i] = x.intern(term)
		}
		if !t.add(x, row) {
			break
		}
	}
	if s.source != nil {
		defer x.undo(x.mark())
		x.hide(s.uses)
		s.source.run(x, func() bool { return t.add(x, x.read(row[:0], s.columns)) })
	}
	return t
}

func (s *stored) streams(x *run) bool {
	if !s.mayStream || x.anyBound(s.columns) {
		return false
	}
	state := s.state(x)
	return !state.streamed && state.table == nil
}

func (s *stored) run(x *run, next func() bool) bool {
	if s.streams(x) {
		s.state(x).streamed = true
		return s.source.run(x, next)
	}
	return s.table(x).join(x, s.columns, next)
}

// estimate puts a subquery first while it can stream: it must be run in any case.
func (s *stored) estimate(x *run) int {
	if s.streams(x) {
		return 1
	}
	_, _, size := s.table(x).candidates(x, s.columns)
	return size
}
