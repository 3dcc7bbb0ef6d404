package shapes

import (
	"math/bits"
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// sieve checks the simple property shapes of a node shape in one pass over a
// node's triples. It only tells which hold; the others are then evaluated in full.
// Its sets have a bit for each of the node shape's first 64 constraints.
type sieve struct {
	properties [64]*shape
	// simple are those that it can judge, and required those of them that need a value.
	simple, required uint64
	// byPredicate has, for a constant, the shapes whose path it is on.
	byPredicate []uint64
}

// newSieve returns nil where there is little to gain.
func newSieve(s *shape) *sieve {
	if s.route != nil || s.deep {
		return nil
	}
	v := new(sieve)
	for i, c := range s.constraints[:min(len(s.constraints), len(v.properties))] {
		if c.property != nil && isSimple(c.property) {
			v.add(i, c.property)
		}
	}
	if bits.OnesCount64(v.simple) < 2 {
		return nil
	}
	return v
}

// isSimple reports whether a shape takes one step forwards, and asks at most for some value and for each to be right.
func isSimple(s *shape) bool {
	return s.route != nil && s.route.operator == "" && !s.route.backwards &&
		!slices.ContainsFunc(s.constraints, func(c *constraint) bool { return c.traits&perValue == 0 && c.least != 1 })
}

func (v *sieve) add(i int, property *shape) {
	v.properties[i] = property
	v.simple |= 1 << i
	if slices.ContainsFunc(property.constraints, func(c *constraint) bool { return c.least > 0 }) {
		v.required |= 1 << i
	}
	onPath := slices.Clone(property.route.choice)
	if onPath == nil {
		onPath.add(property.route.predicate)
	}
	v.byPredicate = append(v.byPredicate, make([]uint64, max(0, len(onPath)-len(v.byPredicate)))...)
	for c, is := range onPath {
		if is {
			v.byPredicate[c] |= 1 << i
		}
	}
}

// sift returns the constraints that hold for sure.
func (r *run) sift(v *sieve, focus rdf.ID) (held uint64) {
	triples := r.triplesOf(focus)
	if len(triples) > costly {
		return 0
	}
	r.work += len(triples)
	held = v.simple
	var given uint64
	for _, t := range triples {
		predicate := r.constantOf(t.Predicate)
		if int(predicate) >= len(v.byPredicate) {
			continue
		}
		given |= v.byPredicate[predicate]
		r.stack = append(r.stack, t.Object)
		top := len(r.stack) - 1
		for rest := v.byPredicate[predicate] & held; rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros64(rest)
			for _, c := range v.properties[i].constraints {
				if c.least == 0 && !c.check(r, scope{c, r.stack[top : top+1], focus, false}) {
					held &^= 1 << i
				}
			}
		}
		r.stack = r.stack[:top]
	}
	return held &^ (v.required &^ given)
}
