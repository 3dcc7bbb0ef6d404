// Package outcome holds what checking found, for the formats that find it and the reports that tell it.
package outcome

import (
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
	"github.com/lodpress/lodpress/vocab"
)

// Outcome is what checking found for one record, or for data that is part of no record.
type Outcome struct {
	// Subject is the record's IRI. It is the zero Term for findings that
	// belong to no record, which count in the verdict but not in the records.
	Subject  rdf.Term
	Title    string
	Position rdf.Position
	// Elements are those that the record has a value for.
	Elements ElementSet
	// NoElements is set for a record that the elements do not apply to, such as a link.
	NoElements bool
	// Links counts the values of each element, and those that end as an IRI.
	Links match.Counts
	// Targeted counts the nodes that were checked.
	Targeted int
	Findings []Finding
	// Unrecognised is filled only for a report that lists such values.
	Unrecognised []Unrecognised
}

// Unrecognised is a value that stays text. Its Kind is that of the notice about
// it, or else the name of the element in which it could be matched.
type Unrecognised struct {
	Kind, Text string
	Position   rdf.Position
}

// Finding is one result, and the set of rules that gave it.
type Finding struct {
	shapes.Result
	// RuleSet is "ap0002", "isli", the name of a CMDI profile or of a shapes file.
	RuleSet string
	// Advice is set for findings that never change the verdict.
	Advice bool
}

// Failed reports whether any finding counts against the record.
func (o *Outcome) Failed() bool {
	for i := range o.Findings {
		if !o.Findings[i].Advice {
			return true
		}
	}
	return false
}

// ElementSet is a set of elements.
type ElementSet uint16

// With returns the set with e in it.
func (s ElementSet) With(e vocab.Element) ElementSet { return s | 1<<e }

// Has reports whether e is in the set.
func (s ElementSet) Has(e vocab.Element) bool { return s&(1<<e) != 0 }
