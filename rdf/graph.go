package rdf

import (
	"errors"
	"io"
	"iter"
	"sort"
	"sync"
)

// Triple is a statement in a Graph, with its terms given by their IDs.
type Triple struct {
	Subject, Predicate, Object ID
}

// Graph is a set of triples, dictionary-coded and with sorted indexes. It
// remembers the order in which they were added and where each was read.
//
// The zero Graph is empty and ready for use. Indexes are built by the first
// look-up after a change, so add everything first. Any number of goroutines
// may read a Graph while none changes it.
type Graph struct {
	dictionary *dictionary
	added      []Triple // in the order of Add, repeats included
	lines      []uint32 // parallel to added
	files      []fileRun

	building      sync.Mutex
	spo, pos, osp index
	firstAdded    []uint32 // parallel to spo.triples: the place in added
	scratch       []uint32
}

// fileRun says that added[from:] came from file, up to the next run.
type fileRun struct {
	from int
	file string
}

// Add adds the statement's triple. Its Graph field is ignored.
func (g *Graph) Add(s Statement) {
	if g.dictionary == nil {
		g.dictionary = new(dictionary)
	}
	var t Triple
	if n := len(g.added); n > 0 && g.Term(g.added[n-1].Subject) == s.Subject {
		t.Subject = g.added[n-1].Subject
	} else {
		t.Subject = g.dictionary.intern(s.Subject)
	}
	t.Predicate = g.dictionary.intern(s.Predicate)
	t.Object = g.dictionary.intern(s.Object)
	if n := len(g.files); n == 0 || g.files[n-1].file != s.Position.File {
		g.files = append(g.files, fileRun{len(g.added), s.Position.File})
	}
	g.added = append(g.added, t)
	g.lines = append(g.lines, uint32(s.Position.Line))
	g.dropIndexes()
}

// AddAll adds every statement that r gives, up to the first error.
func (g *Graph) AddAll(r Reader) error {
	return readAll(r, g.Add)
}

func readAll(r Reader, add func(Statement)) error {
	for {
		s, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		add(s)
	}
}

// Reset empties the graph and keeps its memory for reuse. It must not be
// called on a graph of a Dataset.
func (g *Graph) Reset() {
	if g.dictionary != nil {
		g.dictionary.reset()
	}
	g.added, g.lines, g.files = g.added[:0], g.lines[:0], g.files[:0]
	g.dropIndexes()
}

// Len returns the number of distinct triples.
func (g *Graph) Len() int { return len(g.bySubject().triples) }

// ID returns the number of a term, or 0 if no triple has used it.
func (g *Graph) ID(t Term) ID { return g.dictionary.lookup(t) }

// Term returns the term with the given number, or the zero Term.
func (g *Graph) Term(id ID) Term {
	if g.dictionary == nil || id == 0 || int(id) > len(g.dictionary.terms) {
		return Term{}
	}
	return g.dictionary.terms[id-1]
}

// Match returns the triples that have the given terms; 0 matches any term.
// The result is part of an index: it must not be changed, and it is valid
// until the graph is.
func (g *Graph) Match(subject, predicate, object ID) []Triple {
	switch {
	case subject != 0 && predicate == 0 && object != 0:
		return narrow(g.byObject().first(object, objectOf), subject, subjectOf)
	case subject != 0:
		triples := g.bySubject().first(subject, subjectOf)
		return narrow(narrow(triples, predicate, predicateOf), object, objectOf)
	case predicate != 0:
		return narrow(g.byPredicate().first(predicate, predicateOf), object, objectOf)
	case object != 0:
		return g.byObject().first(object, objectOf)
	}
	return g.bySubject().triples
}

// Position returns where a triple of the graph was first read.
func (g *Graph) Position(t Triple) Position {
	if at, ok := g.placeOf(t); ok {
		return g.positionAt(at)
	}
	return Position{}
}

// Find returns the statements that have the given terms, in the order in
// which they were added. The zero Term matches any term.
func (g *Graph) Find(subject, predicate, object Term) []Statement {
	var ids [3]ID
	for i, term := range [...]Term{subject, predicate, object} {
		if term.IsZero() {
			continue
		}
		if ids[i] = g.ID(term); ids[i] == 0 {
			return nil
		}
	}
	matches := g.Match(ids[0], ids[1], ids[2])
	if len(matches) == 0 {
		return nil
	}
	places := make([]int, len(matches))
	for i, t := range matches {
		places[i], _ = g.placeOf(t)
	}
	sort.Ints(places)
	statements := make([]Statement, len(places))
	for i, at := range places {
		statements[i] = g.statementAt(at)
	}
	return statements
}

// All yields each statement once, in the order in which they were added.
func (g *Graph) All() iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		hasRepeats := g.Len() < len(g.added)
		for at, t := range g.added {
			if hasRepeats {
				if first, _ := g.placeOf(t); first != at {
					continue
				}
			}
			if !yield(g.statementAt(at)) {
				return
			}
		}
	}
}

// placeOf returns the index in added at which t first stands.
func (g *Graph) placeOf(t Triple) (int, bool) {
	if t.Subject == 0 {
		return 0, false
	}
	triples := g.bySubject().first(t.Subject, subjectOf)
	low, high := 0, len(triples)
	for key := t.key(); low < high; {
		if mid := int(uint(low+high) >> 1); triples[mid].key() < key {
			low = mid + 1
		} else {
			high = mid
		}
	}
	if low == len(triples) || triples[low] != t {
		return 0, false
	}
	// triples is a slice of spo.triples, so the capacities give its offset.
	return int(g.firstAdded[cap(g.spo.triples)-cap(triples)+low]), true
}

func (g *Graph) statementAt(at int) Statement {
	t := g.added[at]
	return Statement{Subject: g.Term(t.Subject), Predicate: g.Term(t.Predicate), Object: g.Term(t.Object), Position: g.positionAt(at)}
}

func (g *Graph) positionAt(at int) Position {
	run := sort.Search(len(g.files), func(i int) bool { return g.files[i].from > at }) - 1
	return Position{g.files[run].file, int(g.lines[at])}
}
