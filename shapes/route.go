package shapes

import (
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// route is a Path made ready to follow: inversion is pushed down to single
// steps, and properties are constants.
type route struct {
	operator pathOperator // "" for a single step
	parts    []*route

	predicate constant
	backwards bool
	// choice is set for a step along any one of several properties.
	choice constantSet
}

func (c *compiler) route(p Path, backwards bool) *route {
	if p.compound == nil {
		return &route{predicate: c.constant(p.predicate), backwards: backwards}
	}
	operator, parts := p.compound.operator, p.compound.parts
	if operator == inverse {
		return c.route(parts[0], !backwards)
	}
	w := new(route)
	if operator == alternative && !backwards && !slices.ContainsFunc(parts, func(part Path) bool { return part.compound != nil }) {
		for _, part := range parts {
			w.choice.add(c.constant(part.predicate))
		}
		return w
	}
	w.operator = operator
	for _, part := range parts {
		w.parts = append(w.parts, c.route(part, backwards))
	}
	if backwards {
		slices.Reverse(w.parts)
	}
	return w
}

// valuesOf pushes the value nodes of a shape on the stack, and returns them in
// order. The caller pops them.
func (r *run) valuesOf(s *shape, focus rdf.ID) []rdf.ID {
	base := len(r.stack)
	switch {
	case s.route == nil:
		r.stack = append(r.stack, focus)
		return r.stack[base:]
	case s.route.operator == "":
		r.step(s.route, focus)
	default:
		r.follow(s.route, []rdf.ID{focus})
	}
	return r.distinct(base)
}

// distinct sorts the stack from base on, drops repeats and returns that part.
func (r *run) distinct(base int) []rdf.ID {
	if top := r.stack[base:]; len(top) > 1 {
		if !slices.IsSorted(top) {
			slices.Sort(top)
		}
		r.stack = r.stack[:base+len(slices.Compact(top))]
	}
	return r.stack[base:]
}

// follow pushes the nodes that the route leads to from any of the given ones.
func (r *run) follow(w *route, from []rdf.ID) {
	switch w.operator {
	case sequence:
		base := len(r.stack)
		for _, part := range w.parts {
			top := len(r.stack)
			r.follow(part, from)
			from = r.distinct(top)
		}
		r.stack = append(r.stack[:base], from...)
	case alternative:
		for _, part := range w.parts {
			r.follow(part, from)
		}
	case zeroOrOne:
		r.stack = append(r.stack, from...)
		r.follow(w.parts[0], from)
	case zeroOrMore:
		r.stack = append(r.stack, from...)
		r.repeat(w.parts[0], from)
	case oneOrMore:
		r.repeat(w.parts[0], from)
	default:
		for _, node := range from {
			r.step(w, node)
		}
	}
}

// repeat follows a route again and again, until it finds no new node.
func (r *run) repeat(w *route, frontier []rdf.ID) {
	seen := map[rdf.ID]bool{}
	for len(frontier) > 0 && !r.stopped() {
		top := len(r.stack)
		r.follow(w, frontier)
		fresh := r.stack[:top]
		for _, node := range r.stack[top:] {
			if !seen[node] {
				seen[node] = true
				fresh = append(fresh, node)
			}
		}
		r.stack, frontier = fresh, fresh[top:]
	}
}

// fewTriples are quicker to go through than to search.
const fewTriples = 32

func (r *run) step(w *route, from rdf.ID) {
	if w.backwards {
		for _, t := range r.data.Match(0, r.ids[w.predicate], from) {
			r.arrive(t.Subject, t)
		}
		return
	}
	if w.choice == nil && !r.present(w.predicate) {
		return
	}
	triples := r.triplesOf(from)
	if w.choice == nil {
		if len(triples) > fewTriples {
			triples = r.triples(from, w.predicate)
		}
		for _, t := range triples {
			if t.Predicate == r.ids[w.predicate] {
				r.arrive(t.Object, t)
			}
		}
		return
	}
	// One pass beats a search for each property.
	r.work += len(triples) / 8
	for _, t := range triples {
		if w.choice.has(r.constantOf(t.Predicate)) {
			r.arrive(t.Object, t)
		}
	}
}

func (r *run) triplesOf(subject rdf.ID) []rdf.Triple {
	if r.subject != subject {
		r.subject, r.ofSubject = subject, r.data.Match(subject, 0, 0)
	}
	return r.ofSubject
}

func (r *run) arrive(node rdf.ID, by rdf.Triple) {
	r.work++
	r.stack = append(r.stack, node)
	if r.tracing {
		r.arrivals[node] = by
	}
}

// arrival returns the last triple on the way from the focus node to one of its
// values. It returns false if the value is the focus node itself.
func (r *run) arrival(s scope, value rdf.ID) (rdf.Triple, bool) {
	w := s.shape.route
	if w == nil {
		return rdf.Triple{}, false
	}
	if w.operator == "" && w.choice == nil && !w.backwards {
		return rdf.Triple{Subject: s.focus, Predicate: r.ids[w.predicate], Object: value}, true
	}
	if here := (pair{s.shape, s.focus}); r.traced != here {
		r.traced, r.tracing, r.arrivals = here, true, map[rdf.ID]rdf.Triple{}
		base := len(r.stack)
		r.valuesOf(s.shape, s.focus)
		r.stack, r.tracing = r.stack[:base], false
	}
	t, ok := r.arrivals[value]
	return t, ok
}
