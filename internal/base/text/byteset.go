package text

// ByteSet is a set of bytes that is quick to search for in long texts.
type ByteSet [256]uint8

// NewByteSet returns the set of the bytes for which has is true.
func NewByteSet(has func(b byte) bool) *ByteSet {
	var set ByteSet
	for b := range set {
		if has(byte(b)) {
			set[b] = 1
		}
	}
	return &set
}

// Next returns the place of the first member in s from a place on, or else len(s).
func (set *ByteSet) Next(s string, from int) int {
	rest := s[from:]
	// One branch for eight bytes is three times as fast as one for each.
	for len(rest) >= 8 && set[rest[0]]|set[rest[1]]|set[rest[2]]|set[rest[3]]|set[rest[4]]|set[rest[5]]|set[rest[6]]|set[rest[7]] == 0 {
		rest = rest[8:]
	}
	at := len(s) - len(rest)
	for at < len(s) && set[s[at]] == 0 {
		at++
	}
	return at
}

// In reports whether s holds a member.
func (set *ByteSet) In(s string) bool { return set.Next(s, 0) < len(s) }
