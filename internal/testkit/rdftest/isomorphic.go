package rdftest

import (
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// RequireIsomorphic fails the test unless want and got are the same graph or
// dataset. Order, repetition, positions and blank node labels do not count.
func RequireIsomorphic(t T, want, got []rdf.Statement) {
	t.Helper()
	if diff := Diff(want, got); diff != "" {
		t.Errorf("the graphs differ:\n%s", diff)
		t.FailNow()
	}
}

// Isomorphic reports whether a and b are the same graph or dataset.
func Isomorphic(a, b []rdf.Statement) bool { return Diff(a, b) == "" }

// Diff describes how got differs from want, or returns "" if they are isomorphic.
func Diff(want, got []rdf.Statement) string {
	a, b := split(want), split(got)
	if maps.Equal(a.ground, b.ground) && len(a.blank) == len(b.blank) && match(a.blank, b.blank, colours{}, colours{}) {
		return ""
	}
	if diff := surplus("missing", want, got) + surplus("unexpected", got, want); diff != "" {
		return diff
	}
	return "the statements are alike, but their blank nodes are joined differently"
}

type quad [4]rdf.Term

func quadOf(s rdf.Statement) quad { return quad{s.Subject, s.Predicate, s.Object, s.Graph} }

func isBlank(term rdf.Term) bool { return term.Kind() == rdf.Blank }

// dataset holds distinct statements: those without blank nodes, and the rest.
type dataset struct {
	ground map[quad]bool
	blank  []quad
}

func split(statements []rdf.Statement) dataset {
	ground, blank := make(map[quad]bool, len(statements)), make(map[quad]bool)
	for _, s := range statements {
		if q := quadOf(s); slices.ContainsFunc(q[:], isBlank) {
			blank[q] = true
		} else {
			ground[q] = true
		}
	}
	return dataset{ground, slices.Collect(maps.Keys(blank))}
}

// colours gives each blank node a hash of its surroundings.
type colours map[rdf.Term]uint64

var seed = maphash.MakeSeed()

func mix(a, b uint64) uint64 { return maphash.Comparable(seed, [2]uint64{a, b}) }

func (c colours) hash(q quad) (sum uint64) {
	for _, term := range q {
		if isBlank(term) {
			sum = mix(sum, c[term])
		} else {
			sum = mix(sum, maphash.Comparable(seed, term))
		}
	}
	return sum
}

// refine recolours nodes by their statements until that tells no more apart.
func refine(quads []quad, c colours) colours {
	for classes := -1; ; {
		next := make(colours, len(c))
		for _, q := range quads {
			hash := c.hash(q)
			for place, term := range q {
				if isBlank(term) {
					next[term] += mix(hash, uint64(place))
				}
			}
		}
		n := len(next.classes())
		if n <= classes {
			return next
		}
		c, classes = next, n
	}
}

func (c colours) classes() map[uint64][]rdf.Term {
	classes := make(map[uint64][]rdf.Term)
	for node, colour := range c {
		classes[colour] = append(classes[colour], node)
	}
	return classes
}

// match searches for a mapping of blank nodes that turns a into b.
func match(a, b []quad, ofA, ofB colours) bool {
	ofA, ofB = refine(a, ofA), refine(b, ofB)
	inA, inB := ofA.classes(), ofB.classes()
	if !maps.EqualFunc(inA, inB, func(x, y []rdf.Term) bool { return len(x) == len(y) }) {
		return false
	}
	if mapsOnto(a, b, inA, inB) {
		return true
	}
	for colour, alike := range inA {
		if len(alike) > 1 {
			ofA[alike[0]] = mix(colour, 1)
			return slices.ContainsFunc(inB[colour], func(candidate rdf.Term) bool {
				guess := maps.Clone(ofB)
				guess[candidate] = mix(colour, 1)
				return match(a, b, ofA, guess)
			})
		}
	}
	return false
}

// mapsOnto tries pairing the nodes of each colour in the order that they come.
func mapsOnto(a, b []quad, inA, inB map[uint64][]rdf.Term) bool {
	image := make(map[rdf.Term]rdf.Term)
	for colour, nodes := range inA {
		for i, node := range nodes {
			image[node] = inB[colour][i]
		}
	}
	target := make(map[quad]bool, len(b))
	for _, q := range b {
		target[q] = true
	}
	for _, q := range a {
		for place, term := range q {
			if isBlank(term) {
				q[place] = image[term]
			}
		}
		if !target[q] {
			return false
		}
	}
	return true
}

// surplus lists the statements of a that b has fewer of, taking all blank nodes as alike.
func surplus(heading string, a, b []rdf.Statement) string {
	const shown = 20
	count := make(map[uint64]int)
	for _, s := range distinct(b) {
		count[colours{}.hash(quadOf(s))]++
	}
	var lines []string
	for _, s := range distinct(a) {
		hash := colours{}.hash(quadOf(s))
		if count[hash]--; count[hash] < 0 {
			lines = append(lines, s.String())
		}
	}
	if len(lines) == 0 {
		return ""
	}
	return fmt.Sprintf("%d %s:\n  %s\n", len(lines), heading, strings.Join(lines[:min(len(lines), shown)], "\n  "))
}

func distinct(statements []rdf.Statement) []rdf.Statement {
	seen := make(map[quad]bool, len(statements))
	return slices.DeleteFunc(slices.Clone(statements), func(s rdf.Statement) bool {
		repeated := seen[quadOf(s)]
		seen[quadOf(s)] = true
		return repeated
	})
}
