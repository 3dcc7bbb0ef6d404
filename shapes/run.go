package shapes

import (
	"context"
	"fmt"

	"github.com/lodpress/lodpress/rdf"
)

// run is the state of one goroutine's work on one data graph.
type run struct {
	binding
	ctx   context.Context
	err   error
	polls int

	tasks []task
	// stack holds the value nodes of all the shapes that are being checked.
	stack []rdf.ID
	// ofSubject has the triples of the last subject, since its shapes ask for them in turn.
	subject      rdf.ID
	ofSubject    []rdf.Triple
	superclasses map[rdf.ID][]constant
	// work counts the nodes visited, to tell which verdicts are worth keeping.
	work     int
	verdicts map[pair]*verdict

	explanation
	results []Result
}

// release lets go of the data, and keeps the buffers for the next graph.
func (r *run) release() {
	*r = run{binding: binding{ids: r.ids, constants: r.constants}, tasks: r.tasks, stack: r.stack[:0]}
}

// stopped reports whether the run has failed or its context has ended.
func (r *run) stopped() bool {
	if r.polls++; r.polls%64 == 0 && r.err == nil {
		r.err = r.ctx.Err()
	}
	return r.err != nil
}

// abort ends the run without a verdict, because of a fault at a place in the shapes graph.
func (r *run) abort(at rdf.Position, err error) {
	if place := at.String(); place != "" {
		err = fmt.Errorf("%s: %w", place, err)
	}
	if r.err == nil {
		r.err = err
	}
}

// scope is what a constraint is checked against.
type scope struct {
	*constraint
	values []rdf.ID
	focus  rdf.ID
	// reporting is set if results are wanted, and not just a verdict.
	reporting bool
}

// validate adds the results of a targeted node.
func (r *run) validate(s *shape, focus rdf.ID) {
	if !s.deep {
		r.evaluate(s, focus, true)
		return
	}
	if r.conforms(s, focus) {
		return
	}
	before := len(r.results)
	if r.reportDeep(s, focus); len(r.results) == before {
		r.abort(s.position, fmt.Errorf("there is no verdict on %s: whether it conforms to this shape depends on its not conforming",
			shorten(r.term(focus))))
	}
}

// evaluate checks a node against each constraint of a shape.
func (r *run) evaluate(s *shape, focus rdf.ID, reporting bool) bool {
	base := len(r.stack)
	values := r.valuesOf(s, focus)
	ok := true
	var held uint64
	if reporting && s.sieve != nil {
		held = r.sift(s.sieve, focus)
	}
	for i, c := range s.constraints {
		if held>>i&1 == 0 && !c.check(r, scope{c, values, focus, reporting}) {
			if ok = false; !reporting {
				break
			}
		}
	}
	r.stack = r.stack[:base]
	return ok
}

// costly is the work above which a verdict is kept: many records may point to
// one node that has many values.
const costly = 256

// conforms gives a verdict without building results.
func (r *run) conforms(s *shape, node rdf.ID) bool {
	if len(r.verdicts) > 0 {
		if v := r.verdicts[pair{s, node}]; v != nil {
			return !v.fails
		}
	}
	if s.deep {
		return r.solve(pair{s, node})
	}
	before := r.work
	r.work++
	ok := r.evaluate(s, node, false)
	if r.work-before > costly {
		r.newVerdict(pair{s, node}).fails = !ok
	}
	return ok
}
