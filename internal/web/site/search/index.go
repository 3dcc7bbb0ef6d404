// Package search builds the index that a site's script searches. The index is
// cut into small files, so that a static host can serve a large one and a
// query fetches only the parts with its words.
package search

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"
)

// Postings is a rising list of entry numbers, each with a flag. It is stored
// as varints of twice the step from the number before, plus one for the flag.
type Postings struct {
	Bytes []byte
	// next is one more than the last number.
	next int32
}

// Add appends an entry's number, unless it is the last one already.
func (p *Postings) Add(entry int, flag bool) bool {
	step := entry + 1 - int(p.next)
	if step == 0 {
		return false
	}
	value := uint64(step) << 1
	if flag {
		value++
	}
	p.Bytes, p.next = binary.AppendUvarint(p.Bytes, value), int32(entry+1)
	return true
}

// Entries returns the numbers.
func (p *Postings) Entries() []int {
	var entries []int
	entry := -1
	for rest := p.Bytes; len(rest) > 0; {
		value, size := binary.Uvarint(rest)
		entry += int(value >> 1)
		entries, rest = append(entries, entry), rest[size:]
	}
	return entries
}

// Index holds the entries for each term. The zero Index is empty.
type Index struct {
	terms map[string]*Postings
}

// Add notes a term in an entry; prominent is for one in its title. Entries
// must come in order, and an entry's prominent terms first.
func (x *Index) Add(term string, entry int, prominent bool) {
	postings := x.terms[term]
	if postings == nil {
		postings = new(Postings)
		x.Set(strings.Clone(term), postings)
	}
	postings.Add(entry, prominent)
}

// Set gives a term all its entries at once.
func (x *Index) Set(term string, postings *Postings) {
	if x.terms == nil {
		x.terms = map[string]*Postings{}
	}
	x.terms[term] = postings
}

// Shard is the terms from First up to the next shard's, in the order of code points.
type Shard struct {
	First string
	Terms map[string][]byte
}

// usualShard is the mean size of a shard, in bytes before they are spelled as JSON.
const usualShard = 24 << 10

// Shards calls use with each shard in order. A term starts a shard by its hash
// and size alone, so a change to one term leaves the other shards as they were.
func (x *Index) Shards(use func(Shard) error) error {
	shard := Shard{Terms: map[string][]byte{}}
	for _, term := range slices.Sorted(maps.Keys(x.terms)) {
		postings := x.terms[term].Bytes
		if xxh3.HashString(term)%usualShard < uint64(len(term)+len(postings)) && len(shard.Terms) > 0 {
			if err := use(shard); err != nil {
				return err
			}
			shard = Shard{term, map[string][]byte{}}
		}
		shard.Terms[term] = postings
	}
	return use(shard)
}
