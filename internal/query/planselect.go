package query

import (
	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/rdf"
)

// selection plans a pattern and its modifiers, in the order of SPARQL 1.1,
// section 18.2.4. Only the columns need be right in its solutions.
func (p *planner) selection(s *ast.Select, columns []slot) plan {
	outer := p.grouped
	defer func() { p.grouped = outer }()
	p.grouped = nil
	var planned plan
	var steps []operator
	// The sooner VALUES is joined, the more it narrows the search.
	valuesFirst := s.Values != nil && !s.Aggregates() && len(s.Having) == 0
	if valuesFirst {
		planned = p.group(&ast.Group{Elements: []ast.Pattern{s.Values, s.Where}})
	} else {
		planned = p.group(s.Where)
	}
	if s.Aggregates() {
		planned = p.grouping(s, planned)
	}
	steps = append(steps, planned.operator)
	for _, e := range s.Having {
		steps = append(steps, filter{test: p.expression(e)})
	}
	if s.Values != nil && !valuesFirst {
		steps = append(steps, p.values(s.Values).operator)
	}
	if assignments := p.assignments(s.Projection); len(assignments.targets) > 0 {
		steps = append(steps, assignments)
	}
	planned.operator = p.modifiers(s, inSequence(steps), columns)
	return planned
}

func (p *planner) assignments(projection []ast.Binding) *extend {
	e := &extend{}
	for _, b := range projection {
		if b.Expr != nil {
			e.values, e.targets = append(e.values, p.expression(b.Expr)), append(e.targets, p.variable(b.Var))
			if p.grouped != nil {
				p.grouped.available[b.Var] = true
			}
		}
	}
	return e
}

func (p *planner) modifiers(s *ast.Select, op operator, columns []slot) operator {
	isDistinct := s.Distinct || s.Reduced
	if len(s.OrderBy) > 0 {
		o := &ordering{operator: op, columns: columns, distinct: isDistinct}
		for _, key := range s.OrderBy {
			o.keys = append(o.keys, sortKey{p.expression(key.Expr), key.Descending, key.Expr.Kind != ast.Variable})
		}
		const huge = 1 << 28
		if s.Limit != ast.NoLimit && s.Limit < huge && s.Offset < huge {
			o.wanted = int(s.Offset + s.Limit)
		}
		op = o
	}
	if isDistinct {
		op = distinct{op, columns}
	}
	if s.Limit != ast.NoLimit || s.Offset > 0 {
		op = window{op, s.Offset, s.Limit}
	}
	return op
}

func (p *planner) subquery(s *ast.Select) plan {
	names := s.Variables()
	seen := p.observe()
	outer, outerVariables := p.variableSlots(names), p.variables
	p.variables = map[string]slot{}
	inner := p.variableSlots(names)
	planned := p.selection(s, inner)
	p.variables = outerVariables
	var certain []slot
	for i := range inner {
		if planned.certain.has(inner[i]) {
			certain = append(certain, outer[i])
		}
	}
	op := &stored{columns: outer, source: &subquery{planned.operator, inner, outer}, uses: outer, mayStream: !seen().volatile}
	return plan{op, setOf(certain...), setOf(outer...)}
}

// groupPlanner collects the aggregates of a grouping as its expressions are planned.
type groupPlanner struct {
	*grouping
	where *ast.Group
	// before computes keys and arguments for each solution.
	before *extend
	// available has the variables that are bound after the grouping.
	available map[string]bool
}

func (p *planner) grouping(s *ast.Select, input plan) plan {
	g := &groupPlanner{where: s.Where, before: &extend{}, available: map[string]bool{}}
	g.grouping = &grouping{operator: sequence{input.operator, g.before}}
	var plainKeys []slot
	for _, key := range s.GroupBy {
		var target slot
		if key.Var == "" {
			target = p.newSlot()
		} else {
			target, g.available[key.Var] = p.variable(key.Var), true
		}
		if g.keys = append(g.keys, target); key.Expr == nil {
			plainKeys = append(plainKeys, target)
		} else {
			g.compute(target, p.expression(key.Expr))
		}
	}
	if s.Values != nil {
		ast.InScope(s.Values, func(name string) { g.available[name] = true })
	}
	p.grouped = g
	return plan{operator: g.grouping, certain: input.certain.shared(setOf(plainKeys...))}
}

func (g *groupPlanner) compute(target slot, value expression) {
	g.before.targets, g.before.values = append(g.before.targets, target), append(g.before.values, value)
}

// aggregate adds an aggregate to the grouping, and returns the slot of its value.
func (p *planner) aggregate(e *ast.Expr) slot {
	g := p.grouped
	p.grouped = nil
	defer func() { p.grouped = g }()
	a := aggregate{name: e.Name, separator: e.Separator, target: p.newSlot(), distinct: e.Distinct}
	switch {
	case len(e.Args) == 0:
		a.value = func(*run) rdf.Term { return function.Boolean(true) }
		if a.distinct {
			a.columns = p.variableSlots((&ast.Select{Star: true, Where: g.where}).Variables())
		}
	case e.Args[0].Kind == ast.Variable:
		a.columns = []slot{p.variable(e.Args[0].Name)}
		a.value = valueOf(a.columns[0])
	case a.distinct:
		a.columns = []slot{p.newSlot()}
		a.value = valueOf(a.columns[0])
		g.compute(a.columns[0], p.expression(e.Args[0]))
	default:
		a.value = p.expression(e.Args[0])
	}
	g.aggregates = append(g.aggregates, a)
	return a.target
}
