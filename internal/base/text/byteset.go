package text

import (
	"unicode/utf8"
	"unsafe"
)

// ByteSet is a set of bytes that is quick to search for in long texts.
type ByteSet struct {
	member [256]uint8
	// rows has the same for vector instructions. The row is a byte's highest
	// bit and its low half, and the other three bits choose a bit in that row.
	rows [32]uint8
}

// BeyondASCII has the bytes from 0x80 up.
var BeyondASCII = NewByteSet(func(b byte) bool { return b >= utf8.RuneSelf })

// NewByteSet returns the set of the bytes for which has is true.
func NewByteSet(has func(b byte) bool) *ByteSet {
	var set ByteSet
	for b := range set.member {
		if has(byte(b)) {
			set.add(byte(b))
		}
	}
	return &set
}

func (set *ByteSet) add(b byte) {
	set.member[b] = 1
	set.rows[b>>7<<4|b&15] |= 1 << (b >> 4 & 7)
}

// AnyOf returns the set of the bytes in a string.
func AnyOf(members string) *ByteSet {
	var set ByteSet
	for i := range len(members) {
		set.add(members[i])
	}
	return &set
}

// Has reports whether b is a member.
func (set *ByteSet) Has(b byte) bool { return set.member[b] != 0 }

// Next returns the place of the first member in s from a place on, or else len(s).
func (set *ByteSet) Next(s string, from int) int {
	rest, m := s[from:], &set.member
	if len(rest) >= minVector && hasVectors {
		return from + searchVectors(&set.rows, rest, 0)
	}
	// One branch for eight bytes is three times as fast as one for each.
	for len(rest) >= 8 && m[rest[0]]|m[rest[1]]|m[rest[2]]|m[rest[3]]|m[rest[4]]|m[rest[5]]|m[rest[6]]|m[rest[7]] == 0 {
		rest = rest[8:]
	}
	at := len(s) - len(rest)
	for at < len(s) && m[s[at]] == 0 {
		at++
	}
	return at
}

// NextIn is Next for bytes.
func (set *ByteSet) NextIn(b []byte, from int) int {
	return set.Next(unsafe.String(unsafe.SliceData(b), len(b)), from)
}

// FirstOrDoubleSpace returns the place of the first member, or of the first space that follows a space, or else len(s).
func (set *ByteSet) FirstOrDoubleSpace(s string) int {
	if len(s) >= minVector && hasVectors {
		return searchVectors(&set.rows, s, ^uint32(0))
	}
	for at := range len(s) {
		if set.member[s[at]] != 0 || at > 0 && uint16(s[at-1])<<8|uint16(s[at]) == ' '<<8|' ' {
			return at
		}
	}
	return len(s)
}

// In reports whether s holds a member.
func (set *ByteSet) In(s string) bool { return set.Next(s, 0) < len(s) }

// minVector is the length of the shortest text that searchVectors takes.
const minVector = 8
