package rdf

import (
	"cmp"
	"slices"
	"sync/atomic"
)

// index holds a graph's distinct triples in one sort order.
type index struct {
	ready   atomic.Bool
	triples []Triple
	// starts[id] is where the triples with that first key begin. It is empty
	// for a small graph in a large dataset, where it would outweigh them.
	starts []uint32
}

// part names one of a triple's three terms.
type part uint8

const (
	subjectOf part = iota
	predicateOf
	objectOf
)

func (p part) in(t *Triple) ID {
	switch p {
	case subjectOf:
		return t.Subject
	case predicateOf:
		return t.Predicate
	}
	return t.Object
}

// key orders the triples of one subject.
func (t *Triple) key() uint64 { return uint64(t.Predicate)<<32 | uint64(t.Object) }

// first returns the triples whose first sort key is id.
func (x *index) first(id ID, key part) []Triple {
	if len(x.starts) == 0 {
		return narrow(x.triples, id, key)
	}
	if int(id)+1 >= len(x.starts) {
		return nil
	}
	return x.triples[x.starts[id]:x.starts[id+1]]
}

// narrow returns those of triples, which are sorted by key, whose key is id.
func narrow(triples []Triple, id ID, key part) []Triple {
	if id == 0 {
		return triples
	}
	low, high := 0, len(triples)
	for low < high {
		if mid := int(uint(low+high) >> 1); key.in(&triples[mid]) < id {
			low = mid + 1
		} else {
			high = mid
		}
	}
	// Most runs are short, so gallop to the end of this one.
	triples = triples[low:]
	low, high = 0, 0
	for high < len(triples) && key.in(&triples[high]) == id {
		low, high = high+1, 2*high+1
	}
	high = min(high, len(triples))
	for low < high {
		if mid := int(uint(low+high) >> 1); key.in(&triples[mid]) == id {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return triples[:low]
}

func (g *Graph) dropIndexes() {
	// The other two are built from spo, so they are ready only if it is.
	if g.spo.ready.Load() {
		g.spo.ready.Store(false)
		g.pos.ready.Store(false)
		g.osp.ready.Store(false)
	}
}

func (g *Graph) bySubject() *index {
	if !g.spo.ready.Load() {
		g.build(&g.spo, g.buildSPO)
	}
	return &g.spo
}

func (g *Graph) byObject() *index {
	if !g.osp.ready.Load() {
		from := g.bySubject()
		g.build(&g.osp, func() { g.regroup(&g.osp, from, objectOf) })
	}
	return &g.osp
}

func (g *Graph) byPredicate() *index {
	if !g.pos.ready.Load() {
		from := g.byObject()
		g.build(&g.pos, func() { g.regroup(&g.pos, from, predicateOf) })
	}
	return &g.pos
}

func (g *Graph) build(x *index, fill func()) {
	g.building.Lock()
	defer g.building.Unlock()
	if !x.ready.Load() {
		fill()
		x.ready.Store(true)
	}
}

// sparse reports whether the graph uses so little of its dictionary that
// sorting by comparison beats counting.
func (g *Graph) sparse() bool {
	return g.dictionary == nil || len(g.dictionary.terms) > 8*len(g.added)
}

// countStarts sets starts[id+1] to the place of the first triple whose key is
// id. Placing the triples then moves each entry on to where first expects it.
func (g *Graph) countStarts(starts []uint32, triples []Triple, key part) []uint32 {
	starts = resize(starts, len(g.dictionary.terms)+3)
	clear(starts)
	for i := range triples {
		starts[key.in(&triples[i])+2]++
	}
	for id := 1; id < len(starts); id++ {
		starts[id] += starts[id-1]
	}
	return starts
}

// regroup fills x with the triples of from, stably sorted by key.
func (g *Graph) regroup(x, from *index, key part) {
	x.triples = resize(x.triples, len(from.triples))
	if g.sparse() {
		x.starts = x.starts[:0]
		copy(x.triples, from.triples)
		slices.SortStableFunc(x.triples, func(a, b Triple) int { return cmp.Compare(key.in(&a), key.in(&b)) })
		return
	}
	x.starts = g.countStarts(x.starts, from.triples, key)
	for i := range from.triples {
		next := &x.starts[key.in(&from.triples[i])+1]
		x.triples[*next] = from.triples[i]
		*next++
	}
}

func (g *Graph) buildSPO() {
	order := g.sortedPlaces()
	x := &g.spo
	x.triples = resize(x.triples, len(order))[:0]
	g.firstAdded = order[:0]
	for _, at := range order {
		if t := g.added[at]; len(x.triples) == 0 || x.triples[len(x.triples)-1] != t {
			x.triples = append(x.triples, t)
			g.firstAdded = append(g.firstAdded, at)
		}
	}
	x.starts = x.starts[:0]
	if !g.sparse() {
		g.scratch = g.countStarts(g.scratch, x.triples, subjectOf)
		x.starts = g.scratch[1:]
	}
}

// sortedPlaces returns the indexes of added in the order subject, predicate,
// object, with the earliest of equal triples first.
func (g *Graph) sortedPlaces() []uint32 {
	order := resize(g.firstAdded, len(g.added))
	if g.sparse() {
		for at := range order {
			order[at] = uint32(at)
		}
		slices.SortFunc(order, g.comparePlaces)
		return order
	}
	starts := g.countStarts(g.scratch, g.added, subjectOf)
	g.scratch = starts
	for at, t := range g.added {
		order[starts[t.Subject+1]] = uint32(at)
		starts[t.Subject+1]++
	}
	for id := 1; id+1 < len(starts); id++ {
		if run := order[starts[id]:starts[id+1]]; len(run) > 1 {
			g.sortRun(run)
		}
	}
	return order
}

// sortRun sorts the places of one subject's triples, which are in rising order.
func (g *Graph) sortRun(run []uint32) {
	// A record's few triples are nearly sorted, which suits insertion.
	var keys [96]uint64
	if len(run) > len(keys) {
		slices.SortFunc(run, g.comparePlaces)
		return
	}
	for i, at := range run {
		key := g.added[at].key()
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i], run[i] = keys[i-1], run[i-1]
		}
		keys[i], run[i] = key, at
	}
}

func (g *Graph) comparePlaces(i, j uint32) int {
	a, b := &g.added[i], &g.added[j]
	switch {
	case a.Subject != b.Subject:
		return int(a.Subject) - int(b.Subject)
	case a.Predicate != b.Predicate:
		return int(a.Predicate) - int(b.Predicate)
	case a.Object != b.Object:
		return int(a.Object) - int(b.Object)
	}
	return int(i) - int(j)
}

func resize[T uint32 | Triple](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+min(n/4, 1024))
	}
	return s[:n]
}
