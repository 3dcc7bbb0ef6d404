package rdf

import (
	"hash/maphash"

	"github.com/lodpress/lodpress/internal/base/text"
)

// ID is a term's number in one Graph, or in all graphs of one Dataset. IDs run
// from 1 without gaps; 0 stands for no term.
type ID uint32

// dictionary numbers terms. It is an open-addressed table, not a map, because
// a map would hold each term a second time and is slow to clear.
type dictionary struct {
	terms []Term // terms[id-1]
	slots []slot
}

type slot struct {
	hash uint32
	id   ID
}

const minSlots = 256

var hashSeed = maphash.MakeSeed()

// hashTerm is rough while the terms are too few for collisions to matter, as are those of one record.
func (d *dictionary) hashTerm(t Term) uint32 {
	if len(d.slots) == minSlots {
		return text.RoughHash(t.value) >> 16
	}
	hash := maphash.String(hashSeed, t.value)
	if t.form != iriForm && t.form != stringForm {
		hash ^= maphash.Comparable(hashSeed, t.form)
	}
	return uint32(hash)
}

// find returns the slot that holds t, or the empty one where it belongs.
func (d *dictionary) find(t Term, hash uint32) *slot {
	mask := uint32(len(d.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := &d.slots[i]; s.id == 0 || s.hash == hash && d.terms[s.id-1] == t {
			return s
		}
	}
}

func (d *dictionary) lookup(t Term) ID {
	if d == nil || len(d.terms) == 0 {
		return 0
	}
	return d.find(t, d.hashTerm(t)).id
}

func (d *dictionary) intern(t Term) ID {
	if 2*len(d.terms) >= len(d.slots) {
		d.grow()
	}
	hash := d.hashTerm(t)
	s := d.find(t, hash)
	if s.id == 0 {
		d.terms = append(d.terms, t)
		*s = slot{hash, ID(len(d.terms))}
	}
	return s.id
}

func (d *dictionary) grow() {
	old := d.slots
	d.slots = make([]slot, max(minSlots, 2*len(old)))
	mask := uint32(len(d.slots) - 1)
	for _, s := range old {
		if s.id == 0 {
			continue
		}
		if len(old) == minSlots {
			s.hash = d.hashTerm(d.terms[s.id-1])
		}
		i := s.hash & mask
		for d.slots[i].id != 0 {
			i = (i + 1) & mask
		}
		d.slots[i] = s
	}
}

func (d *dictionary) reset() {
	// One huge record must not make every later reset slow.
	if len(d.slots) > max(4*minSlots, 16*len(d.terms)) {
		*d = dictionary{}
		return
	}
	if 2*len(d.terms) < minSlots && len(d.slots) > minSlots {
		d.slots = d.slots[:minSlots]
	}
	clear(d.slots)
	d.terms = d.terms[:0]
}
