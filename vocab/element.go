// Package vocab holds the vocabulary of ISO/IEC 19788 (Metadata for Learning
// Resources, MLR): its elements, classes and resource types, and how they
// relate to Dublin Core.
package vocab

import (
	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Element is one of the fifteen elements that MLR shares with Dublin Core.
// The zero Element is none of them.
type Element uint8

// The elements, in the order of ISO/IEC 19788-2.
const (
	Title Element = iota + 1
	Creator
	Subject
	Description
	Publisher
	Contributor
	Date
	Type
	Format
	Identifier
	Source
	Language
	Relation
	Coverage
	Rights
)

// elementTable has the elements' rows, after an empty one for the zero Element.
var elementTable = func() (rows [Rights + 1]fields.Row) {
	copy(rows[Title:], fields.Table)
	return rows
}()

type elementIRIs struct {
	literal, nonLiteral, ap0001, dcterms rdf.Term
}

var elementTerms = func() (terms [len(elementTable)]elementIRIs) {
	for _, e := range Elements() {
		row, t := &elementTable[e], &terms[e]
		t.literal, t.dcterms = ns.MLR2.Term(row.Literal), ns.DCTerms.Term(row.Name)
		t.ap0001 = t.literal
		if row.NonLiteral != "" {
			t.nonLiteral = ns.MLR2.Term(row.NonLiteral)
		}
		if row.Part3 != "" {
			t.ap0001 = ns.MLR3.Term(row.Part3)
		}
	}
	return terms
}()

// Elements returns all fifteen elements in order.
func Elements() []Element {
	elements := make([]Element, 0, Rights)
	for e := Title; e <= Rights; e++ {
		elements = append(elements, e)
	}
	return elements
}

// known returns e, or the zero Element, whose rows are empty, if e is out of range.
func (e Element) known() Element {
	if e > Rights {
		return 0
	}
	return e
}

// String returns the element's English name, such as "title".
func (e Element) String() string { return elementTable[e.known()].Name }

// Linguistic reports whether the element's literals take a language tag.
func (e Element) Linguistic() bool { return elementTable[e.known()].Is(fields.Linguistic) }

// Agent reports whether the element's values are people or organizations.
func (e Element) Agent() bool { return elementTable[e.known()].Is(fields.Agent) }

// Literal returns the property for literal values, from Part 2:2011.
func (e Element) Literal() rdf.Term { return elementTerms[e.known()].literal }

// NonLiteral returns the property for values that are resources, from Part 2
// Amd.1, or the zero Term if the element has none.
func (e Element) NonLiteral() rdf.Term { return elementTerms[e.known()].nonLiteral }

// AP0001 returns the property that the 2011 profile uses for the element.
func (e Element) AP0001() rdf.Term { return elementTerms[e.known()].ap0001 }

// DCTerms returns the DCMI property of the same name.
func (e Element) DCTerms() rdf.Term { return elementTerms[e.known()].dcterms }
