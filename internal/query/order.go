package query

import (
	"slices"
	"unsafe"

	"github.com/lodpress/lodpress/internal/query/function"
)

// What a sort key takes, and a row's number in the sorted order.
const keyBytes, numberBytes = int64(unsafe.Sizeof(function.Key{})), 4

// ordering is ORDER BY. Solutions with equal keys keep their order.
type ordering struct {
	operator
	keys    []sortKey
	columns []slot
	// wanted, unless 0, is how many solutions will be read: so many distinct
	// ones if distinct is set. The rest are dropped along the way.
	wanted   int
	distinct bool
}

type sortKey struct {
	value      expression
	descending bool
	computed   bool // so its text is held by nothing else
}

func (k sortKey) size(value function.Key) int64 {
	if k.computed {
		return function.Size(value.Term)
	}
	return 0
}

// sorter holds solutions and their keys.
type sorter struct {
	*ordering
	rows   rowList
	values blocks[function.Key]
	// full says that the first wanted rows are sorted, so that a solution
	// which does not beat the last of them is not needed.
	full bool
}

func (o *ordering) newSorter() *sorter {
	return &sorter{ordering: o, rows: rowList{width: len(o.columns)}}
}

func (o *ordering) run(x *run, next func() bool) bool {
	s := o.newSorter()
	defer func() { s.rows.free(x) }()
	keys, row := make([]function.Key, len(o.keys)), x.read(nil, o.columns)
	complete := o.operator.run(x, func() bool {
		x.labelled = nil
		var held int64
		for i, key := range o.keys {
			keys[i] = x.Key(key.value(x))
			if held += key.size(keys[i]); !x.Fits(held) {
				return false
			}
		}
		if !s.full || o.compare(keys, s.keysAt(o.wanted-1)) < 0 {
			s.rows.append(x, x.read(row[:0], o.columns))
			s.addKeys(x, keys)
		}
		if o.wanted > 0 && s.rows.count > 2*o.wanted+256 {
			s = s.best(x)
		}
		return x.Work(len(keys))
	})
	return complete && !slices.ContainsFunc(s.sorted(x), func(i int32) bool { return !x.with(o.columns, s.rows.at(int(i)), next) })
}

func (o *ordering) compare(a, b []function.Key) int {
	for i := range o.keys {
		if order := a[i].Compare(&b[i]); order != 0 {
			if o.keys[i].descending {
				return -order
			}
			return order
		}
	}
	return 0
}

func (s *sorter) keysAt(row int) []function.Key {
	return s.values.at(row, len(s.keys))
}

// addKeys gives the last row its keys.
func (s *sorter) addKeys(x *run, keys []function.Key) {
	bytes := numberBytes + keyBytes*s.values.add(s.rows.count-1, keys)
	for i, key := range keys {
		bytes += s.keys[i].size(key)
	}
	s.rows.take(x, bytes)
}

// sorted returns the numbers of the rows in order.
func (s *sorter) sorted(x *run) []int32 {
	numbers := make([]int32, s.rows.count)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	slices.SortFunc(numbers, func(a, b int32) int {
		first, work := s.keysAt(int(a)), 0
		for i := range first {
			work += 1 + len(first[i].Term.Value())/longText
		}
		if !x.Work(work) {
			return 0 // among equals the sort ends at once
		}
		if order := s.compare(first, s.keysAt(int(b))); order != 0 {
			return order
		}
		return int(a - b)
	})
	return numbers
}

// best returns a sorter with only the rows that are wanted so far.
func (s *sorter) best(x *run) *sorter {
	s.rows.free(x)
	best, seen := s.newSorter(), rowSet{width: len(s.columns)}
	defer seen.free(x)
	for _, i := range s.sorted(x) {
		if row := s.rows.at(int(i)); !s.distinct || seen.addNew(x, row...) {
			best.rows.append(x, row)
			best.addKeys(x, s.keysAt(int(i)))
		}
		if best.full = best.rows.count == s.wanted; best.full {
			break
		}
	}
	return best
}
