// Package rdfrecord finds the MLR, Dublin Core and schema.org records in an RDF graph.
package rdfrecord

import (
	"cmp"
	"iter"

	"github.com/lodpress/lodpress/internal/base/ns"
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
	// uses caches what each predicate means, and names what large nodes are called.
	uses  map[rdf.ID]use
	names map[rdf.Term]rdf.Term
	heads []Head
	// isRecord and claimed are indexed by ID; claimed marks the nodes whose
	// statements some record carries.
	isRecord, claimed idSet
	recordClasses     idSet
	// listed marks the works without an IRI that a list or a page leads to.
	listed idSet
}

// Head is a record as far as it is known without reading its values.
type Head struct {
	Subject rdf.Term
	// MLR is set for an MLR record, and clear for one in plain Dublin Core or schema.org.
	MLR bool
	// Elements has the bit 1<<e for each element e that the record has.
	Elements uint16
	id       rdf.ID
	typed    bool
	// work is set for a record in schema.org.
	work bool
}

// use is what a predicate means in a record.
type use struct {
	field      vocab.Field
	known, mlr bool
	// schema is the name of a property of schema.org.
	schema string
}

// New indexes a graph.
func New(graph *rdf.Graph) *Index {
	x := &Index{graph: graph, uses: map[rdf.ID]use{}, names: map[rdf.Term]rdf.Term{}}
	x.findRecordClasses()
	var candidates []rdf.ID
	// IDs follow the order of first mention, so records keep that order.
	for triples := graph.Match(0, 0, 0); len(triples) > 0; {
		own := graph.Match(triples[0].Subject, 0, 0)
		if head, ok := x.classify(own); ok {
			x.heads = append(x.heads, head)
			x.isRecord.add(head.id)
		} else if x.isWork(own) {
			candidates = append(candidates, head.id)
		}
		triples = triples[len(own):]
	}
	x.addWorks(candidates)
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
			if x.isRecord.has(t.Subject) {
				return x.graph.Term(t.Subject)
			}
			id = cmp.Or(id, t.Subject)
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
