package query

import (
	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/rdf"
)

// layout is what a run must set up for a plan.
type layout struct {
	slots, joins int
	constants    []constant
	// slotsNamed has a slot for each subquery in which the variable occurs.
	slotsNamed  map[string][]slot
	unsupported error
}

type constant struct {
	slot slot
	term rdf.Term
}

// plan is an operator and the variables that it binds always, or at least sometimes.
type plan struct {
	operator
	certain, possible slotSet
}

type planner struct {
	layout
	variables     map[string]slot // of the current subquery
	constantSlots map[rdf.Term]slot
	// mentions lists the slot of each variable as it is met, and volatiles
	// counts the calls whose value changes from one time to the next.
	mentions  []slot
	volatiles int
	// grouped is set while the expressions that follow a grouping are planned.
	grouped *groupPlanner
}

func planQuery(syntax *ast.Query) *Query {
	p := &planner{variables: map[string]slot{}, constantSlots: map[rdf.Term]slot{}}
	p.slotsNamed = map[string][]slot{}
	q := &Query{syntax: syntax}
	names := syntax.Select.Variables()
	q.columns = p.variableSlots(names)
	if syntax.Form == Select {
		q.variables = names
	}
	for _, node := range syntax.Describe {
		q.columns = append(q.columns, p.node(node))
	}
	blanks := p.planTemplate(q)
	q.root = p.selection(syntax.Select, q.columns).operator
	if len(blanks.targets) > 0 {
		q.root = sequence{q.root, blanks}
	}
	q.layout = p.layout
	return q
}

// planTemplate returns the operator that makes the template's blank nodes.
func (p *planner) planTemplate(q *Query) *extend {
	blanks, blankSlots := &extend{}, map[rdf.Term]slot{}
	place := func(n ast.Node) slot {
		if n.Term.Kind() != rdf.Blank {
			q.columns = append(q.columns, p.node(n))
			return p.node(n)
		}
		if _, known := blankSlots[n.Term]; !known {
			blankSlots[n.Term] = p.newSlot()
			blanks.targets, blanks.values = append(blanks.targets, blankSlots[n.Term]), append(blanks.values, (*run).newBlank)
		}
		return blankSlots[n.Term]
	}
	for _, t := range q.syntax.Template {
		q.template = append(q.template, templateTriple{place(t.Subject), place(t.Predicate), place(t.Object)})
	}
	return blanks
}

func (p *planner) newSlot() slot {
	p.slots++
	return slot(p.slots - 1)
}

func (p *planner) variable(name string) slot {
	s, known := p.variables[name]
	if !known {
		s = p.newSlot()
		p.variables[name], p.slotsNamed[name] = s, append(p.slotsNamed[name], s)
	}
	p.mentions = append(p.mentions, s)
	return s
}

func (p *planner) variableSlots(names []string) []slot {
	slots := make([]slot, len(names))
	for i, name := range names {
		slots[i] = p.variable(name)
	}
	return slots
}

func (p *planner) node(n ast.Node) slot {
	switch {
	case n.Var != "":
		return p.variable(n.Var)
	case n.Term.Kind() == rdf.Blank:
		return p.variable(n.Term.String())
	}
	s, known := p.constantSlots[n.Term]
	if !known {
		s = p.newSlot()
		p.constantSlots[n.Term], p.constants = s, append(p.constants, constant{s, n.Term})
	}
	return s
}

// traits is what planning a part of the query showed.
type traits struct {
	uses     []slot
	volatile bool
}

// observe returns a function that gives the traits of all that is planned up to its call.
func (p *planner) observe() func() traits {
	mentions, volatiles := len(p.mentions), p.volatiles
	return func() traits { return traits{setOf(p.mentions[mentions:]...).list(), p.volatiles > volatiles} }
}
