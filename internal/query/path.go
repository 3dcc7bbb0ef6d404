package query

import (
	"slices"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/rdf"
)

// route is a property path with every inversion moved down to its links.
type route struct {
	kind       ast.PathKind
	parts      []*route
	predicates []slot // the one of a Link; those that Negated leaves out
	backwards  bool
	mayBeEmpty bool
}

// reach calls visit, maybe more than once, for each node that the route leads to.
func (r *route) reach(x *run, from rdf.ID, visit func(rdf.ID) bool) bool {
	switch r.kind {
	case ast.Link, ast.Negated:
		return r.follow(x, from, visit)
	case ast.Sequence:
		return r.reachInTurn(x, from, visit)
	case ast.Alternative:
		return !slices.ContainsFunc(r.parts, func(part *route) bool { return !part.reach(x, from, visit) })
	}
	return r.reachRepeatedly(x, from, visit)
}

// edges returns the triples that a Link or Negated may follow from a node, or from any if that is 0.
func (r *route) edges(x *run, from rdf.ID) []rdf.Triple {
	var predicate rdf.ID
	if r.kind == ast.Link {
		predicate = x.row[r.predicates[0]]
	}
	if r.backwards {
		return x.match(0, predicate, from)
	}
	return x.match(from, predicate, 0)
}

func (r *route) ends(t rdf.Triple) (from, to rdf.ID) {
	if r.backwards {
		return t.Object, t.Subject
	}
	return t.Subject, t.Object
}

func (r *route) names(x *run, predicate rdf.ID) bool {
	return slices.ContainsFunc(r.predicates, func(s slot) bool { return x.row[s] == predicate })
}

func (r *route) follow(x *run, from rdf.ID, visit func(rdf.ID) bool) bool {
	for _, t := range r.edges(x, from) {
		excluded := r.kind == ast.Negated && r.names(x, t.Predicate)
		if _, to := r.ends(t); !x.Work(len(r.predicates)+1) || !excluded && !visit(to) {
			return false
		}
	}
	return x.Work(1)
}

func (r *route) reachInTurn(x *run, from rdf.ID, visit func(rdf.ID) bool) bool {
	reached := &rowSet{width: 1}
	defer func() { reached.free(x) }()
	reached.addNew(x, from)
	for i, part := range r.parts {
		starts := reached
		reached = &rowSet{width: 1}
		arrive := visit
		if i < len(r.parts)-1 {
			arrive = func(node rdf.ID) bool {
				reached.addNew(x, node)
				return true
			}
		}
		stopped := false
		for j := 0; j < starts.len() && !stopped; j++ {
			stopped = !part.reach(x, starts.at(j)[0], arrive)
		}
		if starts.free(x); stopped {
			return false
		}
	}
	return true
}

// reachRepeatedly searches breadth first, and visits each node once.
func (r *route) reachRepeatedly(x *run, from rdf.ID, visit func(rdf.ID) bool) bool {
	seen := rowSet{width: 1}
	defer seen.free(x)
	arrive := func(node rdf.ID) bool { return !seen.addNew(x, node) || visit(node) }
	if r.kind != ast.OneOrMore && !arrive(from) || !r.parts[0].reach(x, from, arrive) {
		return false
	}
	for i := 0; i < seen.len() && r.kind != ast.ZeroOrOne; i++ {
		if node := seen.at(i)[0]; node != from && !r.parts[0].reach(x, node, arrive) {
			return false
		}
	}
	return true
}

// firstSteps calls visit for each Link and Negated that the route can begin with.
func (r *route) firstSteps(visit func(*route)) {
	if len(r.parts) == 0 {
		visit(r)
	}
	for _, part := range r.parts {
		if part.firstSteps(visit); r.kind == ast.Sequence && !part.mayBeEmpty {
			return
		}
	}
}

// path matches "*", "+" and "?", which give each pair of nodes once. The
// planner turns the other paths into joins and unions.
type path struct {
	subject, object   slot
	forward, backward *route
}

func (p *path) run(x *run, next func() bool) bool {
	subject, object := x.row[p.subject], x.row[p.object]
	// The empty path joins two variables only at a node of the graph.
	if node := max(subject, object); node != 0 && x.fixed[p.subject] == 0 && x.fixed[p.object] == 0 &&
		p.forward.mayBeEmpty && len(x.match(node, 0, 0)) == 0 && len(x.match(0, 0, node)) == 0 {
		return true
	}
	switch {
	case subject != 0:
		return p.forward.lead(x, subject, p.object, next)
	case object != 0:
		return p.backward.lead(x, object, p.subject, next)
	}
	fromSubject := func() bool { return p.forward.lead(x, x.row[p.subject], p.object, next) }
	return p.eachStart(x, func(node rdf.ID) bool { return x.with([]slot{p.subject}, []rdf.ID{node}, fromSubject) })
}

// lead calls next with target bound to each node that the route reaches.
func (r *route) lead(x *run, from rdf.ID, target slot, next func() bool) bool {
	if goal := x.row[target]; goal != 0 {
		missed := r.reach(x, from, func(node rdf.ID) bool { return node != goal })
		return x.Work(1) && (missed || next())
	}
	return r.reach(x, from, func(node rdf.ID) bool { return x.with([]slot{target}, []rdf.ID{node}, next) })
}

// eachStart calls visit once for each node at which the path may begin.
func (p *path) eachStart(x *run, visit func(rdf.ID) bool) bool {
	seen := rowSet{width: 1}
	defer seen.free(x)
	more := true
	visitStarts := func(step *route) {
		for _, t := range step.edges(x, 0) {
			if from, _ := step.ends(t); more {
				more = x.Work(1) && (!seen.addNew(x, from) || visit(from))
			} else {
				return
			}
		}
	}
	if p.forward.mayBeEmpty {
		visitStarts(&route{kind: ast.Negated})
		visitStarts(&route{kind: ast.Negated, backwards: true})
	} else {
		p.forward.firstSteps(visitStarts)
	}
	return more
}

func (p *path) estimate(x *run) int {
	// How many more nodes a path is taken to reach than its first step does.
	const spread = 4
	r, from := p.forward, x.row[p.subject]
	switch object := x.row[p.object]; {
	case from != 0 && object != 0:
		return 1
	case object != 0:
		r, from = p.backward, object
	case from == 0 && r.mayBeEmpty:
		return 1 + spread*len(x.match(0, 0, 0))
	}
	edges := 0
	r.firstSteps(func(step *route) { edges += len(step.edges(x, from)) })
	return 1 + spread*edges
}
