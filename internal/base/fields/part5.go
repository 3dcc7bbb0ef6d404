package fields

import (
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Part5Element is an element of ISO/IEC 19788-5.
type Part5Element struct {
	// Number is its DES number, and Name its name in the standard.
	Number, Name string
	// Node is what it is said of: "audience", "activity", "curriculum",
	// "contribution", "annotation", or "" for the resource itself.
	Node string
	// Leads is the kind of node that its values are, if they are nodes.
	Leads string
	Takes Takes
	// Terms names the vocabulary of an element that takes a Term.
	Terms      string
	Definition string
}

// Takes is the kind of an element's values.
type Takes uint8

// The kinds of value.
const (
	Text Takes = iota
	Node
	Term
	Person
	Language
	Age
	Time
	Date
)

// IRI returns the element's property.
func (e *Part5Element) IRI() rdf.Term { return ns.MLR5.Term(e.Number) }

// Part5 has the elements that lodpress writes. Their numbers and names are in
// the standard's table of contents; the definitions are our own.
var Part5 = []Part5Element{
	{Number: "DES1500", Name: "has audience", Leads: "audience", Takes: Node, Definition: "A group of people that the resource is meant for."},
	{Number: "DES0400", Name: "audience language", Node: "audience", Takes: Language, Definition: "A language that an audience uses, as an ISO 639 code."},
	{Number: "DES0500", Name: "audience level", Node: "audience", Definition: "The stage of education that an audience is at."},
	{Number: "DES0600", Name: "audience role", Node: "audience", Takes: Term, Terms: "VA.2", Definition: "The part that an audience has in learning or teaching."},
	{Number: "DES2600", Name: "minimum age", Node: "audience", Takes: Age, Definition: "The age, in years, of the youngest of an audience."},
	{Number: "DES2500", Name: "maximum age", Node: "audience", Takes: Age, Definition: "The age, in years, of the oldest of an audience."},

	{Number: "DES2000", Name: "has learning activity", Leads: "activity", Takes: Node, Definition: "A way of learning with the resource."},
	{Number: "DES2100", Name: "induced activity", Node: "activity", Takes: Term, Terms: "VA.3", Definition: "What a learning activity has the learner do."},
	{Number: "DES3000", Name: "typical learning time", Node: "activity", Takes: Time, Definition: "How long a learning activity usually takes."},
	{Number: "DES2800", Name: "pedagogical type", Definition: "What the resource is in teaching, such as an exercise or a lecture."},

	{Number: "DES1900", Name: "has curriculum", Leads: "curriculum", Takes: Node, Definition: "A place of the resource in a course of study."},
	{Number: "DES1000", Name: "curriculum level", Node: "curriculum", Definition: "A stage of a curriculum."},
	{Number: "DES1200", Name: "curriculum topic", Node: "curriculum", Definition: "Something that is to be learnt in a curriculum."},
	{Number: "DES1100", Name: "curriculum specification", Node: "curriculum", Definition: "The document that lays down a curriculum."},
	{Number: "DES0900", Name: "curriculum assessment", Node: "curriculum", Definition: "How learning is assessed in a curriculum."},

	{Number: "DES1700", Name: "has contribution", Leads: "contribution", Takes: Node, Definition: "A share in the making of the resource."},
	{Number: "DES1800", Name: "has contributor", Node: "contribution", Takes: Person, Definition: "Who made a contribution."},
	{Number: "DES0800", Name: "contributor role", Node: "contribution", Takes: Term, Terms: "VA.1", Definition: "In what capacity a contribution was made."},
	{Number: "DES0700", Name: "contribution date", Node: "contribution", Takes: Date, Definition: "When a contribution was made."},

	{Number: "DES1300", Name: "has annotation", Leads: "annotation", Takes: Node, Definition: "A remark on the resource or on its use."},
	{Number: "DES0200", Name: "annotation text", Node: "annotation", Definition: "What an annotation says."},
	{Number: "DES0300", Name: "annotation type", Node: "annotation", Takes: Term, Terms: "VA.5", Definition: "What an annotation judges."},
	{Number: "DES1400", Name: "has annotator", Node: "annotation", Takes: Person, Definition: "Who wrote an annotation."},
	{Number: "DES0100", Name: "annotation date", Node: "annotation", Takes: Date, Definition: "When an annotation was written."},
}
