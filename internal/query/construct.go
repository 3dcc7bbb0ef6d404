package query

import "github.com/lodpress/lodpress/rdf"

// templateTriple is a triple of CONSTRUCT.
type templateTriple [3]slot

// construct fills the template with each solution. Its blank nodes are
// variables that the plan binds to new nodes.
func (q *Query) construct(x *run, emit func(rdf.Statement) bool) {
	seen := rowSet{width: 3}
	q.solve(x, func() bool {
		for _, t := range q.template {
			s := rdf.Statement{Subject: x.value(t[0]), Predicate: x.value(t[1]), Object: x.value(t[2])}
			valid := (s.Subject.Kind() == rdf.IRI || s.Subject.Kind() == rdf.Blank) && s.Predicate.Kind() == rdf.IRI && !s.Object.IsZero()
			if !x.Work(1) || valid && seen.addNew(x, x.row[t[0]], x.row[t[1]], x.row[t[2]]) && !emit(s) {
				return false
			}
		}
		return true
	})
}

// describe gives the statements of the default graph about each resource, and
// about the blank nodes that those lead to.
func (q *Query) describe(x *run, emit func(rdf.Statement) bool) {
	resources, described := rowSet{width: 1}, 0
	describeRow := func() bool {
		for _, s := range q.columns {
			if x.row[s] != 0 {
				resources.addNew(x, x.row[s])
			}
		}
		for ; described < resources.len(); described++ {
			for _, t := range x.match(resources.at(described)[0], 0, 0) {
				s := rdf.Statement{Subject: x.term(t.Subject), Predicate: x.term(t.Predicate), Object: x.term(t.Object)}
				if s.Object.Kind() == rdf.Blank {
					resources.addNew(x, t.Object)
				}
				if !x.Work(1) || !emit(s) {
					return false
				}
			}
		}
		return true
	}
	// The IRIs that the query names are described even if there is no solution.
	if describeRow() {
		q.solve(x, describeRow)
	}
}
