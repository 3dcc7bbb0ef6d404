package query

import (
	"math/bits"
	"slices"
)

// slotSet is a set of slots. Its methods return new sets.
type slotSet []uint64

func setOf(slots ...slot) slotSet {
	if len(slots) == 0 {
		return nil
	}
	set := make(slotSet, slices.Max(slots)/64+1)
	for _, s := range slots {
		set[s/64] |= 1 << (s % 64)
	}
	return set
}

func (s slotSet) has(member slot) bool {
	return int(member/64) < len(s) && s[member/64]&(1<<(member%64)) != 0
}

func (s slotSet) plus(other slotSet) slotSet {
	if len(s) < len(other) {
		s, other = other, s
	}
	sum := slices.Clone(s)
	for i, word := range other {
		sum[i] |= word
	}
	return sum
}

func (s slotSet) minus(other slotSet) slotSet {
	rest := slices.Clone(s)
	for i := range min(len(s), len(other)) {
		rest[i] &^= other[i]
	}
	return rest
}

func (s slotSet) shared(other slotSet) slotSet { return s.minus(s.minus(other)) }

func (s slotSet) list() []slot {
	var slots []slot
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			slots = append(slots, slot(64*i+bits.TrailingZeros64(word)))
		}
	}
	return slots
}
