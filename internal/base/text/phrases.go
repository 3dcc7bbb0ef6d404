package text

import "strings"

// Phrases is a list that is searched for in one pass over a text.
type Phrases struct {
	// byStart has the place in groups, from 1, of those whose first two bytes give a number.
	byStart [1024]uint16
	groups  [][]string
}

// NewPhrases returns Phrases with each of those added.
func NewPhrases(phrases ...string) *Phrases {
	p := new(Phrases)
	for _, phrase := range phrases {
		p.Add(phrase)
	}
	return p
}

// Add takes a phrase of two bytes or more.
func (p *Phrases) Add(phrase string) {
	group := &p.byStart[startOf(phrase)]
	if *group == 0 {
		p.groups = append(p.groups, nil)
		*group = uint16(len(p.groups))
	}
	p.groups[*group-1] = append(p.groups[*group-1], phrase)
}

func startOf(s string) uint { return (uint(s[0])<<5 ^ uint(s[1])) % 1024 }

// Begin reports whether s starts with one of the phrases.
func (p *Phrases) Begin(s string) bool {
	if len(s) < 2 || p.byStart[startOf(s)] == 0 {
		return false
	}
	for _, phrase := range p.groups[p.byStart[startOf(s)]-1] {
		if strings.HasPrefix(s, phrase) {
			return true
		}
	}
	return false
}

// In reports whether s holds one of the phrases.
func (p *Phrases) In(s string) bool {
	for ; len(s) >= 2; s = s[1:] {
		if p.byStart[startOf(s)] != 0 && p.Begin(s) {
			return true
		}
	}
	return false
}
