package xsd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// runeSet is a character class: inclusive ranges, sorted and apart. Go's
// syntax cannot subtract classes, so they are worked out here.
type runeSet [][2]rune

func (s runeSet) plus(other runeSet) runeSet {
	all := slices.Concat(s, other)
	slices.SortFunc(all, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
	merged := all[:0]
	for _, r := range all {
		if last := len(merged) - 1; last >= 0 && r[0] <= merged[last][1]+1 {
			merged[last][1] = max(merged[last][1], r[1])
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

func (s runeSet) inverse() runeSet {
	var gaps runeSet
	var next rune
	for _, r := range s {
		if r[0] > next {
			gaps = append(gaps, [2]rune{next, r[0] - 1})
		}
		next = r[1] + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, [2]rune{next, unicode.MaxRune})
	}
	return gaps
}

func (s runeSet) minus(other runeSet) runeSet { return s.inverse().plus(other).inverse() }

// inAnyCase adds the other cases of each letter.
func (s runeSet) inAnyCase() runeSet {
	lastCased := rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)
	var others runeSet
	for _, r := range s {
		for letter := r[0]; letter <= min(r[1], lastCased); letter++ {
			for other := unicode.SimpleFold(letter); other != letter; other = unicode.SimpleFold(other) {
				others = append(others, [2]rune{other, other})
			}
		}
	}
	return s.plus(others)
}

// String returns the class in Go's syntax.
func (s runeSet) String() string {
	if len(s) == 0 {
		return `[^\x00-\x{10FFFF}]`
	}
	var class strings.Builder
	for _, r := range s {
		fmt.Fprintf(&class, `\x{%X}-\x{%X}`, r[0], r[1])
	}
	return "[" + class.String() + "]"
}

func setOf(tables ...*unicode.RangeTable) runeSet {
	var set runeSet
	add := func(low, high, stride rune) {
		if stride == 1 {
			set = append(set, [2]rune{low, high})
			return
		}
		for r := low; r <= high; r += stride {
			set = append(set, [2]rune{r, r})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return set.plus(nil)
}

// nameStart and nameChars are XML's NameStartChar and NameChar.
var nameStart = runeSet{{':', ':'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF},
	{0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
	{0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}}

func nameChars() runeSet {
	return nameStart.plus(runeSet{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}})
}
