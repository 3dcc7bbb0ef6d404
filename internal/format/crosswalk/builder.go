package crosswalk

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Builder is the reading of one record.
type Builder struct {
	xmlrecord.Envelope
	Record *mapper.Record
	// Name is what messages call the record, if it has a key or an identifier.
	Name string
	// places holds where each value stands in the record.
	places map[identity]int
	points []point
}

type identity struct {
	field           vocab.Field
	text, lang, ref string
}

// Element is an element of the record, with its row.
type Element struct {
	*xmltree.Node
	*Row
}

// NewBuilder starts the record n.
func NewBuilder(n *xmltree.Node, envelope xmlrecord.Envelope) *Builder {
	return &Builder{Envelope: envelope, Name: envelope.Key, places: make(map[identity]int, 32),
		Record: &mapper.Record{Position: envelope.Position(n), Key: envelope.Key, Values: input.NewValues(32)}}
}

var private = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Listed: true, Message: "private and local fields were left out: %s"}

// Elements returns those of the record that are to be read, in the order of
// their rows and then of the source. It applies four rules itself: "group" reads
// an element's children, and "unmapped", "private" and "skip" leave it out.
func (b *Builder) Elements(table Table, record *xmltree.Node) []Element {
	elements := b.appendElements(make([]Element, 0, 32), table, "", record)
	slices.SortStableFunc(elements, func(a, b Element) int { return a.place - b.place })
	return elements
}

func (b *Builder) appendElements(elements []Element, table Table, above string, parent *xmltree.Node) []Element {
	for n := range parent.Children() {
		path := above + strings.ToLower(n.Name)
		row := table.find("*", n)
		if row == nil {
			row = table.find(path, n)
		}
		switch {
		case row == nil:
			b.Leave(n, nil)
		case row.Rule == "unmapped":
			b.Leave(n, row.attrs)
		case row.Rule == "private":
			b.Private(n, n.Name+attrsOf(n, row.attrs))
		case row.Rule == "group":
			if n.OwnText() != "" {
				b.Unmapped("text outside the elements of "+n.Name, n.Line)
			}
			elements = b.appendElements(elements, table, path+"/", n)
		case row.Rule != "skip":
			elements = append(elements, Element{n, row})
		}
	}
	return elements
}

// Leave counts an element that has no field, unless it is empty. Attrs are those that tell why.
func (b *Builder) Leave(n *xmltree.Node, attrs []string) {
	if hasText(n) {
		b.Unmapped(n.Name+attrsOf(n, attrs), n.Line)
	}
}

// Private counts an element that is not for publishing.
func (b *Builder) Private(n *xmltree.Node, what string) {
	if hasText(n) {
		b.Remark(private.About(what), n.Line)
	}
}

func hasText(n *xmltree.Node) bool {
	for child := range n.Children() {
		if hasText(child) {
			return true
		}
	}
	return n.OwnText() != ""
}

func attrsOf(n *xmltree.Node, attrs []string) string {
	for _, attr := range attrs {
		if value := n.Attr(attr); value != "" {
			return " " + attr + `="` + strings.Join(strings.Fields(value), " ") + `"`
		}
	}
	return ""
}

// Add adds a value of the element n, unless it is empty or there already.
func (b *Builder) Add(n *xmltree.Node, to input.Target, v mapper.Value) {
	v.Field, v.Use, v.Line = to.Field, to.Use, n.Line
	id := identity{v.Field, v.Text, v.Lang, v.Ref}
	if _, seen := b.places[id]; !seen && (v.Text != "" || v.Ref != "") {
		b.places[id] = len(b.Record.Values)
		b.Record.Values = append(b.Record.Values, v)
	}
}

// Warn tells of a fault in the element n, and names the record.
func (b *Builder) Warn(n *xmltree.Node, kind, message string) {
	b.Emit(input.Item{Notice: &mapper.Notice{Position: b.Position(n), Kind: kind, Message: "in " + b.called() + ", " + message}})
}

func (b *Builder) called() string {
	if b.Name == "" {
		return "this record"
	}
	return "the record " + strings.Join(strings.Fields(b.Name), " ")
}

// Finish emits the record, with the IRI of the former one if that is not nil.
// Wanted names what an empty record lacks.
func (b *Builder) Finish(former *mapper.Record, wanted string) {
	b.addPoint()
	fault := ""
	switch count := int64(len(b.Record.Values)); {
	case count == 0 && former != nil:
		b.Emit(input.Item{Record: former})
		return
	case count == 0:
		fault = "none of the elements that describe a resource in " + wanted + " is in " + b.called()
	case count > limit.Values.Max:
		fault = limit.Values.Exceeded(b.called())
	}
	if fault != "" {
		b.Emit(input.Item{Err: &rdf.SyntaxError{Position: b.Record.Position, Message: fault}})
		return
	}
	b.divideSubjects()
	if former != nil {
		xmlrecord.Succeed(b.Record, former)
	}
	b.Emit(input.Item{Record: b.Record})
}

// divideSubjects parts the keywords that depositors type into one box. All else has an element for each value.
func (b *Builder) divideSubjects() {
	var subjects []mapper.Value
	b.Record.Values = slices.DeleteFunc(b.Record.Values, func(v mapper.Value) bool {
		if v.Element == vocab.Subject {
			subjects = append(subjects, v)
		}
		return v.Element == vocab.Subject
	})
	b.Record.Values = append(b.Record.Values, b.Divide(subjects)...)
}

type point struct {
	n           *xmltree.Node
	north, east string
}

// Point notes a pair of coordinates. They are published if the record has no other pair.
func (b *Builder) Point(n *xmltree.Node, north, east string) {
	if len(b.points) != 1 || b.points[0].north != north || b.points[0].east != east {
		b.points = append(b.points, point{n, north, east})
	}
}

func (b *Builder) addPoint() {
	for _, p := range b.points {
		if len(b.points) > 1 || !isDecimal(p.north) || !isDecimal(p.east) {
			b.Leave(p.n, nil)
			continue
		}
		b.Add(p.n, Field("latitude"), mapper.Value{Text: p.north})
		b.Add(p.n, Field("longitude"), mapper.Value{Text: p.east})
	}
}

func isDecimal(text string) bool { return text != "" && strings.Trim(text, "+-.0123456789") == "" }
