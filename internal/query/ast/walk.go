package ast

import "slices"

// Contains reports whether test holds of e or of a part of it. It does not
// look into the pattern of an EXISTS.
func (e *Expr) Contains(test func(*Expr) bool) bool {
	return e != nil && (test(e) || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.Contains(test) }))
}

// Aggregates reports whether the query groups its solutions.
func (s *Select) Aggregates() bool {
	return len(s.GroupBy) > 0 || slices.ContainsFunc(s.expressions(), func(e *Expr) bool {
		return e.Contains(func(part *Expr) bool { return part.Kind == Aggregate })
	})
}

func (s *Select) expressions() []*Expr {
	all := slices.Clone(s.Having)
	for _, b := range slices.Concat(s.Projection, s.GroupBy) {
		all = append(all, b.Expr)
	}
	for _, o := range s.OrderBy {
		all = append(all, o.Expr)
	}
	return all
}

// Variables returns the names of the columns that the query gives.
func (s *Select) Variables() []string {
	names := []string{}
	seen := map[string]bool{}
	InScope(s, func(name string) {
		if !seen[name] {
			seen[name] = true
			names = append(names, name)
		}
	})
	return names
}

// InScope calls add, maybe more than once, for each variable that p can bind
// (SPARQL 1.1, section 18.2.1).
func InScope(p Pattern, add func(name string)) {
	nodes := func(nodes ...Node) {
		for _, n := range nodes {
			if n.Var != "" {
				add(n.Var)
			}
		}
	}
	switch p := p.(type) {
	case *Filter, *Minus:
		return
	case *Triple:
		nodes(p.Subject, p.Predicate, p.Object)
	case *Graph:
		nodes(p.Name)
	case *Bind:
		add(p.Var)
	case *Values:
		for _, name := range p.Vars {
			add(name)
		}
	case *Select:
		for _, b := range p.Projection {
			add(b.Var)
		}
		if !p.Star {
			return
		}
	}
	for _, child := range children(p) {
		InScope(child, add)
	}
}

// Walk calls visit for p and every pattern in it, those of EXISTS included.
func Walk(p Pattern, visit func(Pattern)) {
	visit(p)
	for _, child := range children(p) {
		Walk(child, visit)
	}
	var expressions []*Expr
	switch p := p.(type) {
	case *Filter:
		expressions = []*Expr{p.Expr}
	case *Bind:
		expressions = []*Expr{p.Expr}
	case *Select:
		expressions = p.expressions()
	}
	for _, e := range expressions {
		e.Contains(func(part *Expr) bool {
			if part.Kind == Exists {
				Walk(part.Group, visit)
			}
			return false
		})
	}
}

func children(p Pattern) []Pattern {
	switch p := p.(type) {
	case *Group:
		return p.Elements
	case *Union:
		branches := make([]Pattern, len(p.Branches))
		for i, branch := range p.Branches {
			branches[i] = branch
		}
		return branches
	case *Optional:
		return []Pattern{p.Group}
	case *Minus:
		return []Pattern{p.Group}
	case *Graph:
		return []Pattern{p.Group}
	case *Select:
		if p.Values != nil {
			return []Pattern{p.Where, p.Values}
		}
		return []Pattern{p.Where}
	}
	return nil
}
