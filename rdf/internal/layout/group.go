// Package layout holds what the writers share: checking statements, grouping
// them by subject and predicate, and buffering output.
package layout

import (
	"cmp"
	"iter"
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// Node is what some statements say of one subject in one graph.
type Node struct {
	Graph, Subject rdf.Term
	Properties     []*Property
}

// Property is one predicate of a Node, with its objects.
type Property struct {
	Predicate rdf.Term
	Objects   []rdf.Term
	// Spelling and IsReference are the writer's own. They usually last from
	// one Node to the next, so that a predicate is spelled once.
	Spelling    string
	IsReference bool

	// next last came after it, and mostly does so again.
	next    *Property
	isGiven bool
}

const (
	// fewSubjects are found faster by looking at each than through a map.
	fewSubjects = 8
	// maxProperties bounds the memory that remembered predicates take.
	maxProperties = 4096
	// maxSpareProperties are forgotten faster one by one than they are made anew.
	maxSpareProperties = 256
)

type nodeKey struct{ graph, subject rdf.Term }

// chain is the statements of one node, linked through Grouper.next.
type chain struct {
	nodeKey
	first, last int
}

// Grouper groups statements. It reuses its memory, and its zero value is ready.
type Grouper struct {
	chains []chain
	next   []int
	// index finds further chains by their subject's text, which is quick to hash, and others those that share a text.
	index      map[string]int
	others     map[nodeKey]int
	properties map[string]*Property
	start      Property
	// recent spares most searches of properties.
	recent [256]*Property
	// given lists the properties that this writer has been given.
	given []*Property
	node  Node
}

// Nodes groups statements by graph, subject and predicate, each in the order
// first seen. A Node is valid until the next one is yielded.
func (g *Grouper) Nodes(statements []rdf.Statement) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		g.link(statements)
		g.sortByGraph()
		for i := range g.chains {
			if !yield(g.gather(&g.chains[i], statements)) {
				return
			}
		}
	}
}

// forgetSpellings readies the Grouper for another writer.
func (g *Grouper) forgetSpellings() {
	if len(g.properties) > maxSpareProperties {
		*g = Grouper{}
	}
	for _, property := range g.given {
		property.Spelling, property.IsReference, property.isGiven = "", false, false
	}
	g.given = g.given[:0]
}

func (g *Grouper) link(statements []rdf.Statement) {
	if len(g.index) > maxProperties {
		g.index = nil
	}
	clear(g.index)
	g.chains, g.others = g.chains[:0], nil
	g.next = slices.Grow(g.next[:0], len(statements))[:len(statements)]
	var current *chain
	for i := range statements {
		s := &statements[i]
		if current == nil || current.subject != s.Subject || current.graph != s.Graph {
			current = g.chainOf(nodeKey{s.Graph, s.Subject}, i)
		}
		g.next[current.last] = i
		current.last = i
	}
}

// chainOf returns a node's chain, which starts at statement i if it is new.
func (g *Grouper) chainOf(key nodeKey, i int) *chain {
	few := min(len(g.chains), fewSubjects)
	for c := range g.chains[:few] {
		if g.chains[c].nodeKey == key {
			return &g.chains[c]
		}
	}
	if few == fewSubjects {
		if c := g.place(key); c < len(g.chains) {
			return &g.chains[c]
		}
	}
	g.chains = append(g.chains, chain{key, i, i})
	return &g.chains[len(g.chains)-1]
}

// place returns the number of a node's chain, which is the next one if it is new.
func (g *Grouper) place(key nodeKey) int {
	c, taken := g.index[key.subject.Value()]
	switch {
	case !taken:
		if g.index == nil {
			g.index = map[string]int{}
		}
		c, g.index[key.subject.Value()] = len(g.chains), len(g.chains)
	case g.chains[c].nodeKey != key:
		if c, taken = g.others[key]; !taken {
			if g.others == nil {
				g.others = map[nodeKey]int{}
			}
			c, g.others[key] = len(g.chains), len(g.chains)
		}
	}
	return c
}

func (g *Grouper) sortByGraph() {
	if !slices.ContainsFunc(g.chains, func(c chain) bool { return c.graph != g.chains[0].graph }) {
		return
	}
	firstSeen := make(map[rdf.Term]int)
	for _, c := range slices.Backward(g.chains) {
		firstSeen[c.graph] = c.first
	}
	slices.SortFunc(g.chains, func(a, b chain) int {
		return cmp.Or(firstSeen[a.graph]-firstSeen[b.graph], a.first-b.first)
	})
}

func (g *Grouper) gather(c *chain, statements []rdf.Statement) *Node {
	for _, property := range g.node.Properties {
		property.Objects = property.Objects[:0]
	}
	if g.properties == nil || len(g.properties) > maxProperties {
		g.properties, g.start.next, g.given = make(map[string]*Property), nil, nil
		clear(g.recent[:])
	}
	g.node = Node{c.graph, c.subject, g.node.Properties[:0]}
	property := &g.start
	for i := c.first; ; i = g.next[i] {
		s := &statements[i]
		if property.next == nil || property.next.Predicate != s.Predicate {
			property.next = g.property(s.Predicate)
		}
		property = property.next
		if !property.isGiven {
			property.isGiven, g.given = true, append(g.given, property)
		}
		if len(property.Objects) == 0 {
			g.node.Properties = append(g.node.Properties, property)
		}
		property.Objects = append(property.Objects, s.Object)
		if i == c.last {
			return &g.node
		}
	}
}

func (g *Grouper) property(predicate rdf.Term) *Property {
	recent := &g.recent[text.RoughHash(predicate.Value())>>24]
	if *recent == nil || (*recent).Predicate != predicate {
		if *recent = g.properties[predicate.Value()]; *recent == nil {
			*recent = &Property{Predicate: predicate}
			g.properties[predicate.Value()] = *recent
		}
	}
	return *recent
}
