// Package match finds the concept that a string stands for. A Linker gives a
// string its IRI where a vocabulary leaves no doubt or a person has decided.
// A Ranker proposes concepts for the rest.
package match

import (
	"fmt"
	"strings"
)

// Element is a kind of value that may end as an IRI.
type Element uint8

// The elements. Those up to Contributor can be matched; the rest are only counted.
const (
	Subject Element = iota
	Type
	Coverage
	Audience
	Level
	Creator
	Publisher
	Contributor
	Language
	Format
	Source
	Relation
	Rights
	// None stands for every other kind of value, and is the number of elements.
	None
)

var elementNames = [None]string{"subject", "type", "coverage", "audience", "level", "creator", "publisher", "contributor",
	"language", "format", "source", "relation", "rights"}

func (e Element) String() string { return elementNames[e] }

// Agent reports whether the element's values are people or organizations.
func (e Element) Agent() bool { return Creator <= e && e <= Contributor }

// Matchable lists the elements that a vocabulary can be bound to.
var Matchable = []Element{Subject, Type, Coverage, Audience, Level, Creator, Publisher, Contributor}

// ParseElements returns the elements that a name stands for: one, or three for "agent".
func ParseElements(name string) ([]Element, error) {
	plain := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(name)), "s")
	switch plain {
	case "agent":
		return []Element{Creator, Publisher, Contributor}, nil
	case "educationlevel", "educationallevel":
		return []Element{Level}, nil
	}
	for _, e := range Matchable {
		if e.String() == plain {
			return []Element{e}, nil
		}
	}
	return nil, fmt.Errorf("%q cannot be matched; choose among %s and agent", name, strings.Join(elementNames[:len(Matchable)], ", "))
}

// Count says how many values there are, and how many of them end as an IRI.
type Count struct{ Values, Linked uint32 }

// Counts has a Count for each element.
type Counts [None]Count

// Add adds other counts to these.
func (c *Counts) Add(other *Counts) {
	for e := range other {
		c[e].Values += other[e].Values
		c[e].Linked += other[e].Linked
	}
}
