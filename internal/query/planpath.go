package query

import (
	"slices"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/rdf"
)

// pathMembers plans a path pattern as members of a join.
func (p *planner) pathMembers(subject slot, syntax *ast.Path, object slot) []member {
	return p.routeMembers(subject, p.route(syntax, false), object)
}

func (p *planner) routeMembers(subject slot, r *route, object slot) []member {
	switch r.kind {
	case ast.Link, ast.Negated:
		if r.backwards {
			subject, object = object, subject
		}
		return []member{p.edge(subject, r, object)}
	case ast.Sequence:
		var members []member
		for i, part := range r.parts {
			reached := object
			if i < len(r.parts)-1 {
				reached = p.newSlot()
			}
			members, subject = append(members, p.routeMembers(subject, part, reached)...), reached
		}
		return members
	case ast.Alternative:
		var branches union
		for _, part := range r.parts {
			branches = append(branches, p.newJoin(p.routeMembers(subject, part, object)...))
		}
		return []member{{operator: branches}}
	}
	return []member{{operator: &path{subject, object, r, r.reversed()}}}
}

// edge plans a Link or Negated, which give a solution for each triple.
func (p *planner) edge(subject slot, r *route, object slot) member {
	if r.kind == ast.Link {
		return member{subject: subject, predicate: r.predicates[0], object: object}
	}
	predicate := p.newSlot()
	allowed := func(x *run) rdf.Term {
		return function.Boolean(x.Work(len(r.predicates)) && !r.names(x, x.row[predicate]))
	}
	j := p.newJoin(member{subject: subject, predicate: predicate, object: object})
	j.filters = []earlyFilter{{allowed, []slot{predicate}}}
	return member{operator: j}
}

func (p *planner) route(syntax *ast.Path, backwards bool) *route {
	switch syntax.Kind {
	case ast.Link:
		return &route{predicates: []slot{p.node(ast.Node{Term: syntax.IRI})}, backwards: backwards}
	case ast.Inverse:
		return p.route(syntax.Parts[0], !backwards)
	case ast.Negated:
		return p.negatedRoute(syntax, backwards)
	}
	r := &route{kind: syntax.Kind}
	empties := 0
	for _, part := range syntax.Parts {
		if r.parts = append(r.parts, p.route(part, backwards)); r.parts[len(r.parts)-1].mayBeEmpty {
			empties++
		}
	}
	r.mayBeEmpty = r.kind == ast.ZeroOrOne || r.kind == ast.ZeroOrMore || empties == len(r.parts) || r.kind == ast.Alternative && empties > 0
	if backwards && r.kind == ast.Sequence {
		slices.Reverse(r.parts)
	}
	return r
}

// negatedRoute plans "!(a|^b)" as "!a|^!b".
func (p *planner) negatedRoute(syntax *ast.Path, backwards bool) *route {
	along, against := &route{kind: ast.Negated, backwards: backwards}, &route{kind: ast.Negated, backwards: !backwards}
	for _, part := range syntax.Parts {
		if link := p.route(part, false); link.backwards {
			against.predicates = append(against.predicates, link.predicates...)
		} else {
			along.predicates = append(along.predicates, link.predicates...)
		}
	}
	switch {
	case against.predicates == nil:
		return along
	case along.predicates == nil:
		return against
	}
	return &route{kind: ast.Alternative, parts: []*route{along, against}}
}

func (r *route) reversed() *route {
	other := *r
	other.backwards, other.parts = !r.backwards, nil
	for _, part := range slices.Backward(r.parts) {
		other.parts = append(other.parts, part.reversed())
	}
	return &other
}
