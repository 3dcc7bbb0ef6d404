package query

import "github.com/lodpress/lodpress/rdf"

// sequence feeds each operator's solutions to the next.
type sequence []operator

func (s sequence) run(x *run, next func() bool) bool {
	for i := len(s) - 1; i > 0; i-- {
		step, after := s[i], next
		next = func() bool { return step.run(x, after) }
	}
	return s[0].run(x, next)
}

func (s sequence) estimate(x *run) int { return s[0].estimate(x) }

type union []operator

func (u union) run(x *run, next func() bool) bool {
	for _, branch := range u {
		if !branch.run(x, next) {
			return false
		}
	}
	return true
}

func (u union) estimate(x *run) int {
	total := 0
	for _, branch := range u {
		total += branch.estimate(x)
	}
	return total
}

// once is the estimate of the operators that give about one solution for a row.
type once struct{}

func (once) estimate(*run) int { return 1 }

type filter struct {
	once
	test expression
}

func (f filter) run(x *run, next func() bool) bool {
	if x.holds(f.test) {
		return next()
	}
	return x.Work(1)
}

type optional struct {
	once
	inner operator
}

func (o optional) run(x *run, next func() bool) bool {
	found := false
	more := o.inner.run(x, func() bool {
		found = true
		return next()
	})
	return more && (found || next())
}

// hasSolution runs an operator up to its first solution.
func (x *run) hasSolution(op operator) bool { return !op.run(x, func() bool { return false }) }

// without is MINUS where both sides are sure to share a variable.
type without struct {
	once
	inner operator
}

func (w without) run(x *run, next func() bool) bool {
	if x.hasSolution(w.inner) {
		return x.Work(1)
	}
	return next()
}

// minus is MINUS where it depends on the solutions whether they share a variable.
type minus struct {
	once
	inner *stored
}

func (m minus) run(x *run, next func() bool) bool {
	if m.inner.table(x).overlaps(x, m.inner.columns) {
		return x.Work(1)
	}
	return next()
}

// scope joins the row with an operator that must not see some of its slots.
// SPARQL evaluates a group on its own, so a FILTER, BIND, OPTIONAL or MINUS in
// it does not know what is bound outside.
type scope struct {
	hidden []slot
	inner  operator
}

func (s *scope) run(x *run, next func() bool) bool {
	if !x.anyBound(s.hidden) {
		return s.inner.run(x, next)
	}
	defer x.undo(x.mark())
	outside := x.read(nil, s.hidden)
	x.hide(s.hidden)
	return s.inner.run(x, func() bool { return x.with(s.hidden, outside, next) })
}

func (s *scope) estimate(x *run) int {
	defer x.undo(x.mark())
	x.hide(s.hidden)
	return s.inner.estimate(x)
}

// extend is a run of BINDs, or the expressions of a SELECT.
type extend struct {
	once
	targets []slot
	values  []expression
}

func (e *extend) run(x *run, next func() bool) bool {
	mark, locals, kept := x.mark(), len(x.local), x.kept
	x.labelled = nil
	fits := true
	for i, target := range e.targets {
		fits = fits && x.bind(target, x.intern(e.values[i](x)))
	}
	more := x.Work(len(e.targets)) && (!fits || next())
	x.undo(mark)
	// Values that only flowed through take no memory, however many they are.
	if x.kept == kept {
		x.forgetLocal(locals)
	}
	return more
}

// distinct passes on the first solution with each combination of values.
type distinct struct {
	operator
	columns []slot
}

func (d distinct) run(x *run, next func() bool) bool {
	seen := rowSet{width: len(d.columns)}
	defer seen.free(x)
	var row []rdf.ID
	return d.operator.run(x, func() bool {
		if row = x.read(row[:0], d.columns); seen.addNew(x, row...) {
			return next()
		}
		return x.Work(1)
	})
}

// window is OFFSET and LIMIT. A negative limit is none.
type window struct {
	operator
	offset, limit int64
}

func (w window) run(x *run, next func() bool) bool {
	if w.limit == 0 {
		return true
	}
	passed, more := -w.offset, true
	w.operator.run(x, func() bool {
		if passed++; passed <= 0 {
			return true
		}
		more = next()
		return more && passed != w.limit
	})
	return more && x.Err() == nil
}

// subquery runs a SELECT, whose variables have slots of their own, and joins
// the row with its columns.
type subquery struct {
	operator
	inner, outer []slot
}

func (s *subquery) run(x *run, next func() bool) bool {
	defer x.undo(x.mark())
	for i, outer := range s.outer {
		x.fix(s.inner[i], x.fixed[outer])
	}
	var row []rdf.ID
	return s.operator.run(x, func() bool {
		row = x.read(row[:0], s.inner)
		return x.with(s.outer, row, next)
	})
}
