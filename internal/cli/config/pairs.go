package config

import (
	"errors"
	"slices"
	"strings"
)

// Pairs is the value of a repeatable NAME=VALUE flag.
type Pairs struct {
	// Form shows the user what is expected, such as "HEADER=ELEMENT".
	Form string
	// NameMayHoldEquals cuts at the last "=", not the first.
	NameMayHoldEquals bool
	// NameIsOptional takes a value alone as a pair without a name.
	NameIsOptional bool
	// Check, if set, refuses a pair as soon as it is given.
	Check func(name, value string) error
	List  []Pair
}

// Pair is one NAME=VALUE.
type Pair struct{ Name, Value string }

func (p *Pairs) cut(text string) (Pair, bool) {
	at := strings.IndexByte(text, '=')
	if p.NameMayHoldEquals {
		at = strings.LastIndexByte(text, '=')
	}
	if at < 1 {
		return Pair{Value: text}, p.NameIsOptional && text != ""
	}
	return Pair{text[:at], text[at+1:]}, true
}

// names reports whether the list has a pair with the same name as text.
func (p *Pairs) names(text string) bool {
	pair, _ := p.cut(text)
	return slices.ContainsFunc(p.List, func(other Pair) bool { return other.Name == pair.Name })
}

// Set adds a pair.
func (p *Pairs) Set(text string) error {
	pair, ok := p.cut(text)
	if !ok {
		return errors.New("expected " + p.Form)
	}
	if p.Check != nil {
		if err := p.Check(pair.Name, pair.Value); err != nil {
			return err
		}
	}
	p.List = append(p.List, pair)
	return nil
}

func (p *Pairs) String() string { return "" }

// Type returns the form, which help shows after the flag.
func (p *Pairs) Type() string { return p.Form }

// Map returns the pairs by name. A later one wins.
func (p *Pairs) Map() map[string]string {
	byName := make(map[string]string, len(p.List))
	for _, pair := range p.List {
		byName[pair.Name] = pair.Value
	}
	return byName
}
