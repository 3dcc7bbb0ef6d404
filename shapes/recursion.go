package shapes

import "github.com/lodpress/lodpress/rdf"

// maxShallowNesting is how far shapes may nest and still be checked by plain
// function calls.
const maxShallowNesting = 8

// markDeep marks the shapes that nest further than that, which includes all
// that lead to a cycle. It reports whether there are any.
func markDeep(shapes []*shape) bool {
	deep := shapes
	for _, s := range deep {
		s.deep = true
	}
	for range maxShallowNesting {
		var shallow, rest []*shape
		for _, s := range deep {
			if s.hasDeepInner() {
				rest = append(rest, s)
			} else {
				shallow = append(shallow, s)
			}
		}
		for _, s := range shallow {
			s.deep = false
		}
		deep = rest
	}
	return len(deep) > 0
}

func (s *shape) hasDeepInner() bool {
	for _, inner := range s.inner {
		if inner.deep {
			return true
		}
	}
	return false
}

// verdict says whether a node conforms to a shape. It does until shown otherwise.
type verdict struct {
	pair
	fails            bool
	entered, checked bool
	queued           bool
	// dependents must be checked again if this one turns out to fail.
	dependents []*verdict
}

func (r *run) newVerdict(p pair) *verdict {
	if r.verdicts == nil {
		r.verdicts = map[pair]*verdict{}
	}
	v := &verdict{pair: p}
	r.verdicts[p] = v
	return v
}

// solve gives the verdict for a deep shape, without using the call stack. It
// checks each pair after those that it depends on, so it is exact where the
// data has no cycle. On a cycle it assumes conformance, and takes that back
// from whatever rests on a pair that fails.
func (r *run) solve(p pair) bool {
	root := r.newVerdict(p)
	type visit struct {
		*verdict
		leaving bool
	}
	for pending := []visit{{root, false}}; len(pending) > 0 && !r.stopped(); {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if v.leaving {
			r.settle(v.verdict)
		} else if !v.entered {
			v.entered = true
			pending = append(pending, visit{v.verdict, true})
			for _, needed := range r.link(v.verdict) {
				pending = append(pending, visit{needed, false})
			}
		}
	}
	return !root.fails
}

// link returns the verdicts on deep shapes that v depends on, and tells them so.
func (r *run) link(v *verdict) (needed []*verdict) {
	base := len(r.stack)
	for _, value := range r.valuesOf(v.shape, v.node) {
		for _, inner := range v.shape.inner {
			if !inner.deep {
				continue
			}
			other := r.verdicts[pair{inner, value}]
			if other == nil {
				other = r.newVerdict(pair{inner, value})
			}
			other.dependents = append(other.dependents, v)
			needed = append(needed, other)
		}
	}
	r.stack = r.stack[:base]
	return needed
}

// settle checks a pair, and passes a failure on to those that assumed otherwise.
func (r *run) settle(first *verdict) {
	first.checked = true
	for queue := []*verdict{first}; len(queue) > 0 && !r.stopped(); queue = queue[1:] {
		v := queue[0]
		v.queued = false
		if v.fails = !r.evaluate(v.shape, v.node, false); !v.fails {
			continue
		}
		for _, dependent := range v.dependents {
			if dependent.checked && !dependent.fails && !dependent.queued {
				dependent.queued = true
				queue = append(queue, dependent)
			}
		}
	}
}

// reportDeep adds the results of a deep shape. Deep property shapes within it
// are put off and taken in turn, each once for a node.
func (r *run) reportDeep(s *shape, focus rdf.ID) {
	outer := r.putOff
	r.putOff = []pair{{s, focus}}
	done := map[pair]bool{}
	for len(r.putOff) > 0 && !r.stopped() && !r.hasEnoughCauses() {
		next := r.putOff[0]
		r.putOff = r.putOff[1:]
		if !done[next] {
			done[next] = true
			r.evaluate(next.shape, next.node, true)
		}
	}
	r.putOff = outer
}
