// Package graphrecords finds the MLR and Dublin Core records in an RDF graph.
package graphrecords

import (
	"iter"
	"math/bits"
	"strings"

	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Canonical respells the older MLR namespaces in a statement.
func Canonical(s rdf.Statement) rdf.Statement {
	s.Predicate, s.Object = vocab.Canonical(s.Predicate), vocab.Canonical(s.Object)
	return s
}

// Index knows which nodes of a graph are records.
type Index struct {
	graph *rdf.Graph
	// uses caches what each predicate means.
	uses  map[rdf.ID]use
	heads []Head
	// isRecord and claimed are indexed by ID; claimed marks the nodes whose
	// statements some record carries.
	isRecord, claimed idSet
}

// Head is a record as far as it is known without reading its values.
type Head struct {
	Subject rdf.Term
	// MLR is set for an MLR record, and clear for one in plain Dublin Core.
	MLR bool
	// Elements has the bit 1<<e for each element e that the record has.
	Elements uint16
	id       rdf.ID
	typed    bool
}

// use is what a predicate means in a record.
type use struct {
	field      vocab.Field
	known, mlr bool
}

// New indexes a graph.
func New(graph *rdf.Graph) *Index {
	x := &Index{graph: graph, uses: map[rdf.ID]use{}}
	// IDs follow the order of first mention, so records keep that order.
	for triples := graph.Match(0, 0, 0); len(triples) > 0; {
		own := graph.Match(triples[0].Subject, 0, 0)
		if head, ok := x.classify(own); ok {
			x.heads = append(x.heads, head)
			x.isRecord.add(head.id)
		}
		triples = triples[len(own):]
	}
	return x
}

// Heads yields the records.
func (x *Index) Heads() iter.Seq[Head] {
	return func(yield func(Head) bool) {
		for _, head := range x.heads {
			if !yield(head) {
				return
			}
		}
	}
}

// TypeRecords adds the class Learning Resource to the MLR records that lack
// it, so that no record is counted without being a target of the profile.
func (x *Index) TypeRecords() {
	var missing []rdf.Statement
	for _, head := range x.heads {
		if head.MLR && !head.typed {
			missing = append(missing, rdf.Statement{Subject: head.Subject, Predicate: ns.Type, Object: vocab.LearningResource, Position: x.Position(head)})
		}
	}
	for _, s := range missing {
		x.graph.Add(s)
	}
}

func (x *Index) use(predicate rdf.ID) use {
	u, ok := x.uses[predicate]
	if !ok {
		term := vocab.Canonical(x.graph.Term(predicate))
		u.field, u.known = vocab.FieldOf(term)
		u.mlr = u.known && !strings.HasPrefix(term.Value(), "http://purl.org/dc/")
		x.uses[predicate] = u
	}
	return u
}

// classify decides from a node's own triples whether it is a record.
func (x *Index) classify(own []rdf.Triple) (Head, bool) {
	head := Head{Subject: x.graph.Term(own[0].Subject), id: own[0].Subject}
	var inDC uint16
	otherThing := false
	for _, t := range own {
		switch u := x.use(t.Predicate); {
		case u.mlr:
			head.Elements |= 1 << u.field.Element
		case u.field.Element != 0:
			inDC |= 1 << u.field.Element
		case x.graph.Term(t.Predicate) == ns.Type:
			class := vocab.Canonical(x.graph.Term(t.Object))
			head.typed = head.typed || class == vocab.LearningResource
			otherThing = otherThing || isOtherThing(class)
		}
	}
	if head.MLR = head.typed || head.Elements != 0 && !otherThing; head.MLR {
		return head, true
	}
	head.Elements = inDC
	return head, !otherThing && x.standsAlone(head)
}

// standsAlone tells a Dublin Core record from a node that a record only
// mentions, such as the series that it is part of.
func (x *Index) standsAlone(head Head) bool {
	const naming = 1<<vocab.Title | 1<<vocab.Identifier
	const linking = 1<<vocab.Relation | 1<<vocab.Source
	elements := head.Elements &^ linking
	if elements == 0 {
		return false
	}
	if elements&^naming != 0 && bits.OnesCount16(elements) > 1 {
		return true
	}
	for _, t := range x.graph.Match(0, 0, head.id) {
		mentions := x.use(t.Predicate).known || strings.HasPrefix(x.graph.Term(t.Predicate).Value(), string(ns.Lodpress))
		if mentions && t.Subject != head.id {
			return false
		}
	}
	return true
}

// isOtherThing reports whether instances of a class are not catalogue records,
// though Dublin Core terms are often used to describe them.
func isOtherThing(class rdf.Term) bool {
	iri := class.Value()
	for _, namespace := range [...]ns.Namespace{ns.RDF, ns.SKOS, ns.SH, ns.OA, ns.MLR9, ns.Lodpress} {
		if strings.HasPrefix(iri, string(namespace)) {
			return true
		}
	}
	switch name := iri[strings.LastIndexAny(iri, "#/")+1:]; name {
	case "Person", "Organization", "Agent", "Ontology", "Class", "Datatype", "LicenseDocument", "RightsStatement", "License":
		return true
	default:
		return class == vocab.Person || strings.HasSuffix(name, "Property")
	}
}

// Title returns a record's first title.
func (x *Index) Title(head Head) string {
	title, line := "", 0
	for _, t := range x.graph.Match(head.id, 0, 0) {
		if x.use(t.Predicate).field.Element != vocab.Title {
			continue
		}
		if at := x.graph.Position(t).Line; title == "" || at < line {
			title, line = x.graph.Term(t.Object).Value(), at
		}
	}
	return title
}

// Position returns where a record starts.
func (x *Index) Position(head Head) rdf.Position {
	var first rdf.Position
	for i, t := range x.graph.Match(head.id, 0, 0) {
		if at := x.graph.Position(t); i == 0 || at.File == first.File && at.Line < first.Line {
			first = at
		}
	}
	return first
}

// Owner returns the record that a node is or hangs from, or the zero Term.
func (x *Index) Owner(node rdf.Term) rdf.Term {
	const farthest = 8
	id := x.graph.ID(node)
	for step := 0; id != 0 && step < farthest; step++ {
		if x.isRecord.has(id) {
			return x.graph.Term(id)
		}
		incoming := x.graph.Match(0, 0, id)
		id = 0
		for _, t := range incoming {
			if id == 0 || x.isRecord.has(t.Subject) && !x.isRecord.has(id) {
				id = t.Subject
			}
		}
	}
	return rdf.Term{}
}

type idSet []uint64

func (s idSet) has(id rdf.ID) bool { return int(id/64) < len(s) && s[id/64]&(1<<(id%64)) != 0 }

func (s *idSet) add(id rdf.ID) {
	for int(id/64) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[id/64] |= 1 << (id % 64)
}
