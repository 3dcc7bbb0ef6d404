package query

import (
	"math/bits"
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// account is the share of the budget that one structure holds.
type account struct{ bytes int64 }

func (a *account) take(x *run, bytes int64) bool {
	a.bytes += bytes
	return x.Take(bytes)
}

func (a *account) free(x *run) {
	x.Release(a.bytes)
	a.bytes = 0
}

// blocks holds rows of one width, end to end. One long slice would be copied
// whenever it grew, and so take several times the memory that is counted.
type blocks[T any] struct {
	first []T
	rest  [][]T
}

const blockRows = 512

func (b *blocks[T]) at(i, width int) []T {
	if i < blockRows {
		return b.first[i*width : (i+1)*width]
	}
	start := int(uint(i)%blockRows) * width
	return b.rest[uint(i)/blockRows-1][start : start+width]
}

// add appends row number i, and returns for how many more cells it made room.
func (b *blocks[T]) add(i int, row []T) int64 {
	if i < blockRows {
		before := cap(b.first)
		b.first = append(b.first, row...)
		return int64(cap(b.first) - before)
	}
	room := 0
	if i%blockRows == 0 {
		room = blockRows * len(row)
		b.rest = append(b.rest, make([]T, room))
	}
	copy(b.at(i, len(row)), row)
	return int64(room)
}

// rowList holds rows of IDs.
type rowList struct {
	account
	width, count int
	ids          blocks[rdf.ID]
}

func (l *rowList) at(i int) []rdf.ID { return l.ids.at(i, l.width) }

func (l *rowList) append(x *run, row []rdf.ID) {
	// A row of no columns is counted too, so that no list grows for ever.
	l.take(x, 4*l.ids.add(l.count, row)+1)
	l.count++
	x.kept++
}

// rowSet numbers distinct rows in the order in which they come. It is an
// open-addressed table, because a map would need a string for each row.
type rowSet struct {
	width int
	rows  rowList
	table []int32 // row numbers plus 1; nil while a scan is quicker
}

const scanLimit = 8

func (s *rowSet) len() int          { return s.rows.count }
func (s *rowSet) at(i int) []rdf.ID { return s.rows.at(i) }
func (s *rowSet) free(x *run)       { s.rows.free(x) }

// place returns the entry that holds row, or the empty one where it belongs.
func (s *rowSet) place(row []rdf.ID) *int32 {
	var hash uint64
	for _, id := range row {
		high, low := bits.Mul64(hash^uint64(id)^0x2D358DCCAA6C78A5, 0x9E3779B97F4A7C15)
		hash = high ^ low
	}
	for mask := uint64(len(s.table) - 1); ; hash++ {
		if entry := &s.table[hash&mask]; *entry == 0 || slices.Equal(s.at(int(*entry)-1), row) {
			return entry
		}
	}
}

// find returns a row's number, or -1.
func (s *rowSet) find(row []rdf.ID) int {
	if s.table != nil {
		return int(*s.place(row)) - 1
	}
	for i := range s.len() {
		if slices.Equal(s.at(i), row) {
			return i
		}
	}
	return -1
}

// add returns a row's number, and whether it is new.
func (s *rowSet) add(x *run, row []rdf.ID) (int, bool) {
	if number := s.find(row); number >= 0 {
		return number, false
	}
	s.rows.width = s.width
	s.rows.append(x, row)
	switch {
	case s.len() <= scanLimit:
	case 2*s.len() > len(s.table):
		s.grow(x)
	default:
		*s.place(row) = int32(s.len())
	}
	return s.len() - 1, true
}

func (s *rowSet) addNew(x *run, row ...rdf.ID) bool {
	_, isNew := s.add(x, row)
	return isNew
}

func (s *rowSet) grow(x *run) {
	size := max(8*scanLimit, 2*len(s.table))
	// The old table is there until the new one is. A run that has failed needs neither.
	if !x.Fits(4 * int64(size)) {
		return
	}
	s.rows.take(x, 4*int64(size-len(s.table)))
	s.table = make([]int32, size)
	for i := 0; i < s.len() && x.Work(1); i++ {
		*s.place(s.at(i)) = int32(i + 1)
	}
}
