package query

import (
	"slices"

	"github.com/lodpress/lodpress/internal/query/ast"
)

// stage is a step of a group: a join of elements that may be reordered, or an
// OPTIONAL, a MINUS or a run of BINDs, which may not.
type stage struct {
	operator operator
	filters  []operator // to follow it
}

// groupBuilder plans the elements of one group in turn.
type groupBuilder struct {
	*planner
	stages []stage
	// certainAt has the stage from which a slot is sure to be bound, and
	// lastAt the last stage that may bind it.
	certainAt, lastAt map[slot]int
	// hidden has the slots whose values from outside the group would mislead it.
	hidden map[slot]bool
}

// condition is one conjunct of a FILTER.
type condition struct {
	traits
	syntax *ast.Expr
	test   expression
}

func (p *planner) group(g *ast.Group) plan {
	planned, _ := p.groupOrOptional(g, false)
	return planned
}

// groupOrOptional plans a group, and also returns the slots that its filters
// use. Those of an OPTIONAL see the solution that it extends.
func (p *planner) groupOrOptional(g *ast.Group, isOptional bool) (plan, []slot) {
	b := &groupBuilder{planner: p, certainAt: map[slot]int{}, lastAt: map[slot]int{}, hidden: map[slot]bool{}}
	b.join()
	var conditions []condition
	for _, element := range g.Elements {
		if f, ok := element.(*ast.Filter); ok {
			conditions = p.conditions(conditions, f.Expr)
		} else {
			b.add(element)
		}
	}
	var tested []slot
	var outside []operator
	for _, c := range conditions {
		tested = append(tested, c.uses...)
		if !isOptional {
			b.reads(c.uses)
		} else if slices.ContainsFunc(c.uses, func(s slot) bool { return b.hidden[s] && !b.isCertain(s) }) {
			outside = append(outside, filter{test: c.test})
			continue
		}
		b.place(c)
	}
	return plan{inSequence(append([]operator{b.finish()}, outside...)), keysOf(b.certainAt), keysOf(b.lastAt)}, tested
}

func (p *planner) conditions(all []condition, e *ast.Expr) []condition {
	if e.Kind == ast.Operator && e.Name == "&&" {
		for _, conjunct := range e.Args {
			all = p.conditions(all, conjunct)
		}
		return all
	}
	seen := p.observe()
	test := p.expression(e)
	return append(all, condition{seen(), e, test})
}

func keysOf[V int | bool](m map[slot]V) slotSet {
	slots := make([]slot, 0, len(m))
	for s := range m {
		slots = append(slots, s)
	}
	return setOf(slots...)
}

func inSequence(steps []operator) operator {
	if len(steps) == 1 {
		return steps[0]
	}
	return sequence(steps)
}

func (b *groupBuilder) isCertain(s slot) bool {
	_, certain := b.certainAt[s]
	return certain
}

// reads notes that what comes next depends on whether these slots are bound.
func (b *groupBuilder) reads(slots []slot) {
	for _, s := range slots {
		if !b.isCertain(s) {
			b.hidden[s] = true
		}
	}
}

// binds notes what the last stage binds.
func (b *groupBuilder) binds(certain, possible []slot) {
	for _, s := range possible {
		b.lastAt[s] = len(b.stages) - 1
	}
	for _, s := range certain {
		if !b.isCertain(s) {
			b.certainAt[s] = len(b.stages) - 1
		}
	}
}

func (b *groupBuilder) push(op operator) { b.stages = append(b.stages, stage{operator: op}) }

func (b *groupBuilder) last() operator {
	if len(b.stages) == 0 {
		return nil
	}
	return b.stages[len(b.stages)-1].operator
}

// join returns the join that is the last stage, after adding one if need be.
func (b *groupBuilder) join() *join {
	j, ok := b.last().(*join)
	if !ok {
		j = b.newJoin()
		b.push(j)
	}
	return j
}

func (p *planner) newJoin(members ...member) *join {
	p.joins++
	return &join{number: p.joins - 1, members: members}
}

func (b *groupBuilder) add(element ast.Pattern) {
	switch element := element.(type) {
	case *ast.Triple:
		b.addTriple(element)
	case *ast.Optional:
		inner, tested := b.groupOrOptional(element.Group, true)
		b.reads(append(tested, inner.possible.list()...))
		b.push(optional{inner: inner.operator})
		b.binds(nil, inner.possible.list())
	case *ast.Minus:
		b.addMinus(element)
	case *ast.Bind:
		b.addBind(element)
	default:
		inner, j := b.joinable(element), b.join()
		j.members = append(j.members, member{operator: inner.operator})
		b.binds(inner.certain.list(), inner.possible.list())
	}
}

func (b *groupBuilder) addTriple(t *ast.Triple) {
	j := b.join()
	var slots []slot
	place := func(n ast.Node) slot {
		s := b.node(n)
		if n.Var != "" {
			slots = append(slots, s)
		}
		return s
	}
	if t.Path != nil {
		j.members = append(j.members, b.pathMembers(place(t.Subject), t.Path, place(t.Object))...)
	} else {
		j.members = append(j.members, member{subject: place(t.Subject), predicate: place(t.Predicate), object: place(t.Object)})
	}
	b.binds(slots, slots)
}

func (b *groupBuilder) addMinus(m *ast.Minus) {
	seen := b.observe()
	inner := b.group(m.Group)
	columns := inner.possible.list()
	b.reads(columns)
	if slices.ContainsFunc(inner.certain.list(), b.isCertain) {
		b.push(without{inner: inner.operator})
	} else {
		b.push(minus{inner: &stored{columns: columns, source: inner.operator, uses: seen().uses}})
	}
}

func (b *groupBuilder) addBind(bind *ast.Bind) {
	e, ok := b.last().(*extend)
	if !ok {
		e = &extend{}
		b.push(e)
	}
	seen := b.observe()
	e.values = append(e.values, b.expression(bind.Expr))
	b.reads(seen().uses)
	target := b.variable(bind.Var)
	e.targets = append(e.targets, target)
	b.binds(nil, []slot{target})
}

// place puts a condition at the first point from which its value cannot change.
func (b *groupBuilder) place(c condition) {
	at := 0
	for _, s := range c.uses {
		if b.isCertain(s) {
			at = max(at, b.certainAt[s])
		} else {
			at = max(at, b.lastAt[s])
		}
	}
	if c.volatile {
		at = len(b.stages) - 1
	}
	j, early := b.stages[at].operator.(*join)
	// An EXISTS is likely to cost more than the patterns that it could spare.
	early = early && !c.volatile && !c.syntax.Contains(func(e *ast.Expr) bool { return e.Kind == ast.Exists })
	var awaits []slot
	for _, s := range c.uses {
		if last, possible := b.lastAt[s]; b.isCertain(s) {
			awaits = append(awaits, s)
		} else if possible && last == at {
			early = false
		}
	}
	if !early {
		b.stages[at].filters = append(b.stages[at].filters, filter{test: c.test})
		return
	}
	j.filters = append(j.filters, earlyFilter{c.test, awaits})
	if rows := allowedTerms(c.syntax); rows != nil && len(awaits) == 1 {
		j.members = append(j.members, member{operator: &stored{columns: awaits, rows: rows}})
	}
}

func (b *groupBuilder) finish() operator {
	var steps []operator
	for i, s := range b.stages {
		if j, ok := s.operator.(*join); !ok || len(j.members)+len(j.filters) > 0 || i == len(b.stages)-1 {
			steps = append(steps, s.operator)
		}
		steps = append(steps, s.filters...)
	}
	if len(b.hidden) == 0 {
		return inSequence(steps)
	}
	return &scope{keysOf(b.hidden).list(), inSequence(steps)}
}

// joinable plans an element whose place in a join does not matter.
func (p *planner) joinable(element ast.Pattern) plan {
	switch element := element.(type) {
	case *ast.Union:
		return p.union(element)
	case *ast.Graph:
		name, inner := p.node(element.Name), p.group(element.Group)
		var bound slotSet
		if element.Name.Var != "" {
			bound = setOf(name)
		}
		return plan{&inGraph{name, inner.operator}, inner.certain.plus(bound), inner.possible.plus(bound)}
	case *ast.Values:
		return p.values(element)
	case *ast.Select:
		return p.subquery(element)
	}
	return p.group(element.(*ast.Group))
}

func (p *planner) union(u *ast.Union) plan {
	all := p.group(u.Branches[0])
	branches := union{all.operator}
	for _, g := range u.Branches[1:] {
		branch := p.group(g)
		branches = append(branches, branch.operator)
		all.certain, all.possible = all.certain.shared(branch.certain), all.possible.plus(branch.possible)
	}
	all.operator = branches
	return all
}
