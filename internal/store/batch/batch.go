// Package batch holds written statements in temporary files and packs them
// into batches that share no blank node.
//
// A blank node's label means something only within one request or file, so a
// node whose statements were parted would become two nodes.
package batch

import (
	"cmp"
	"hash/maphash"
	"io"
	"math"
	"slices"

	"github.com/lodpress/lodpress/internal/base/tempfile"
)

// Limit bounds a batch. Only what cannot be parted goes beyond it.
type Limit struct {
	Statements int
	Bytes      int64
}

// Spool collects pieces of text, each of which stays whole. Its memory grows
// only with the pieces that have blank nodes.
type Spool struct {
	limit        Limit
	ground, held tempfile.File
	batches      []Batch

	pieces []piece
	// parent is a union-find forest over pieces, whose roots are the earliest pieces.
	parent []int32
	// firstUse finds a piece by the hash of a label in it. A collision merely
	// keeps two groups together.
	firstUse map[uint64]int32
	seed     maphash.Seed
}

type piece struct {
	offset           int64
	size, statements uint32
}

// Batch is a part of what was added. It can be read until the Spool is closed.
type Batch struct {
	Statements int
	Bytes      int64
	// Blank is set if the batch has blank nodes.
	Blank bool

	file *tempfile.File
	// A batch without blank nodes is the Bytes from offset; another is the pieces in order.
	offset int64
	pieces []piece
	order  []int32
}

// New returns an empty Spool.
func New(limit Limit) *Spool {
	return &Spool{limit: limit, firstUse: map[uint64]int32{}, seed: maphash.MakeSeed()}
}

// Add adds the text of some statements, with the labels of their blank nodes.
func (s *Spool) Add(text []byte, statements int, labels []string) error {
	if len(labels) > 0 {
		s.link(piece{s.held.Size(), uint32(len(text)), uint32(statements)}, labels)
		_, err := s.held.Write(text)
		return err
	}
	s.batches = s.pack(s.batches, Batch{Statements: statements, Bytes: int64(len(text)), file: &s.ground, offset: s.ground.Size()})
	_, err := s.ground.Write(text)
	return err
}

// pack adds next to the last batch if there is room. What the two read must be adjacent.
func (s *Spool) pack(batches []Batch, next Batch) []Batch {
	if len(batches) == 0 {
		return append(batches, next)
	}
	last := &batches[len(batches)-1]
	if last.Statements+next.Statements > s.limit.Statements || last.Bytes+next.Bytes > s.limit.Bytes {
		return append(batches, next)
	}
	last.Statements += next.Statements
	last.Bytes += next.Bytes
	last.order = last.order[:len(last.order)+len(next.order)]
	return batches
}

func (s *Spool) link(p piece, labels []string) {
	index := int32(len(s.pieces) - 1)
	if s.continuesLast(p, labels) {
		s.pieces[index].size += p.size
		s.pieces[index].statements += p.statements
	} else {
		index++
		s.pieces, s.parent = append(s.pieces, p), append(s.parent, index)
	}
	for _, label := range labels {
		hash := maphash.String(s.seed, label)
		if earlier, seen := s.firstUse[hash]; seen {
			a, b := s.root(earlier), s.root(index)
			s.parent[max(a, b)] = min(a, b)
		} else {
			s.firstUse[hash] = index
		}
	}
}

// continuesLast reports whether p is tied to the last piece, as most are, and so needs no entry of its own.
func (s *Spool) continuesLast(p piece, labels []string) bool {
	last := int32(len(s.pieces) - 1)
	return slices.ContainsFunc(labels, func(label string) bool {
		earlier, seen := s.firstUse[maphash.String(s.seed, label)]
		return seen && s.root(earlier) == s.root(last) && s.pieces[last].size <= math.MaxUint32-p.size
	})
}

func (s *Spool) root(index int32) int32 {
	for s.parent[index] != index {
		s.parent[index] = s.parent[s.parent[index]]
		index = s.parent[index]
	}
	return index
}

// Finish returns the batches, those with blank nodes first. Nothing can be added afterwards.
func (s *Spool) Finish() ([]Batch, error) {
	s.firstUse = nil
	order := make([]int32, len(s.pieces))
	for i := range int32(len(order)) {
		order[i], s.parent[i] = i, s.root(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(s.parent[a], s.parent[b]), cmp.Compare(a, b)) })

	var batches []Batch
	for len(order) > 0 {
		group, n := Batch{Blank: true, file: &s.held, pieces: s.pieces}, 0
		for ; n < len(order) && s.parent[order[n]] == order[0]; n++ {
			group.Statements += int(s.pieces[order[n]].statements)
			group.Bytes += int64(s.pieces[order[n]].size)
		}
		group.order, order = order[:n], order[n:]
		batches = s.pack(batches, group)
	}
	return append(batches, s.batches...), cmp.Or(s.ground.Err(), s.held.Err())
}

// Close removes the temporary files.
func (s *Spool) Close() {
	s.ground.Close()
	s.held.Close()
}

// Open returns a new reader of the batch's text.
func (b Batch) Open() io.Reader {
	if !b.Blank {
		return io.NewSectionReader(b.file, b.offset, b.Bytes)
	}
	return &pieceReader{batch: b}
}

type pieceReader struct {
	batch       Batch
	offset, end int64
}

func (r *pieceReader) Read(p []byte) (int, error) {
	// Pieces that lie side by side are read together.
	for len(r.batch.order) > 0 {
		next := r.batch.pieces[r.batch.order[0]]
		if r.offset == r.end {
			r.offset, r.end = next.offset, next.offset
		} else if next.offset != r.end {
			break
		}
		r.end += int64(next.size)
		r.batch.order = r.batch.order[1:]
	}
	if r.offset == r.end {
		return 0, io.EOF
	}
	n, err := r.batch.file.ReadAt(p[:min(int64(len(p)), r.end-r.offset)], r.offset)
	r.offset += int64(n)
	return n, err
}
