package query

import (
	"fmt"
	"slices"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/rdf"
)

// expression computes a value from the row. The zero Term stands for an error.
type expression func(x *run) rdf.Term

func (x *run) holds(test expression) bool {
	x.labelled = nil
	value, _ := x.Truth(test(x))
	return value
}

// valueOf counts a long value as work, since whatever uses it will read it.
func valueOf(s slot) expression {
	return func(x *run) rdf.Term {
		value := x.value(s)
		x.Work(len(value.Value()) / longText)
		return value
	}
}

func (p *planner) expression(e *ast.Expr) expression {
	switch e.Kind {
	case ast.Constant:
		return func(*run) rdf.Term { return e.Term }
	case ast.Variable:
		if p.grouped != nil && !p.grouped.available[e.Name] {
			return valueOf(p.aggregate(&ast.Expr{Name: "SAMPLE", Args: []*ast.Expr{e}}))
		}
		return valueOf(p.variable(e.Name))
	case ast.Aggregate:
		return valueOf(p.aggregate(e))
	case ast.Exists:
		return p.exists(e.Group)
	}
	args := make([]expression, len(e.Args))
	for i, arg := range e.Args {
		args[i] = p.expression(arg)
	}
	if slices.Contains([]string{"RAND", "UUID", "STRUUID", "BNODE"}, e.Name) {
		p.volatiles++
	}
	if special := specialForm(e.Name, args); special != nil {
		return special
	}
	return call(p.function(e), args)
}

func (p *planner) function(e *ast.Expr) function.Call {
	switch e.Kind {
	case ast.Operator:
		return function.Operator(e.Name, len(e.Args))
	case ast.Builtin:
		builtin, _ := function.Builtin(e.Name)
		return builtin.Call
	}
	cast := function.Cast(e.Term)
	if cast == nil && p.unsupported == nil {
		p.unsupported = fmt.Errorf("%w: the function %s is not known", ErrUnsupported, e.Term)
	}
	return cast
}

// call evaluates all arguments, and fails if one does. While they wait for
// the others they count against the budget.
func call(f function.Call, args []expression) expression {
	return func(x *run) (result rdf.Term) {
		first := len(x.args)
		var held int64
		for _, arg := range args {
			value := arg(x)
			if value.IsZero() {
				break
			}
			x.args = append(x.args, value)
			if size := int64(len(value.Value())); size > longText {
				held += size
				x.Take(size)
			}
		}
		if len(x.args)-first == len(args) && x.Work(1+len(args)+int(held/16)) {
			result = f(&x.Env, x.args[first:])
		}
		if held > 0 {
			clear(x.args[first:])
			x.Release(held)
		}
		x.args = x.args[:first]
		return result
	}
}

// longText is the length up to which a value is not worth counting.
const longText = 256

// specialForm returns nil unless name is one of the forms that can get past an
// error or that need the run.
func specialForm(name string, args []expression) expression {
	switch name {
	case "||", "&&":
		return logical(name == "||", args)
	case "IN", "NOT IN":
		return membership(name == "IN", args[0], args[1:])
	case "BOUND":
		return func(x *run) rdf.Term { return function.Boolean(!args[0](x).IsZero()) }
	case "IF":
		return choice(args[0], args[1], args[2])
	case "COALESCE":
		return coalesce(args)
	case "BNODE":
		if len(args) == 0 {
			return (*run).newBlank
		}
		return func(x *run) rdf.Term { return x.labelledBlank(args[0](x)) }
	}
	return nil
}

// logical is "||" if true decides it, and "&&" if false does.
func logical(decisive bool, operands []expression) expression {
	return func(x *run) rdf.Term {
		result := function.Boolean(!decisive)
		x.Work(len(operands))
		for _, operand := range operands {
			if value, ok := x.Truth(operand(x)); !ok {
				result = rdf.Term{}
			} else if value == decisive {
				return function.Boolean(decisive)
			}
		}
		return result
	}
}

func membership(wanted bool, needle expression, list []expression) expression {
	return func(x *run) rdf.Term {
		result, value := function.Boolean(!wanted), needle(x)
		x.Take(int64(len(value.Value())))
		defer x.Release(int64(len(value.Value())))
		x.Work(len(list))
		for _, item := range list {
			if equal, ok := x.Equal(value, item(x)); !ok {
				result = rdf.Term{}
			} else if equal {
				return function.Boolean(wanted)
			}
		}
		return result
	}
}

func choice(test, then, otherwise expression) expression {
	return func(x *run) rdf.Term {
		switch value, ok := x.Truth(test(x)); {
		case !ok:
			return rdf.Term{}
		case value:
			return then(x)
		}
		return otherwise(x)
	}
}

func coalesce(options []expression) expression {
	return func(x *run) rdf.Term {
		x.Work(len(options))
		for _, option := range options {
			if value := option(x); !value.IsZero() {
				return value
			}
		}
		return rdf.Term{}
	}
}

// labelledBlank is BNODE(label).
func (x *run) labelledBlank(label rdf.Term) rdf.Term {
	if !function.IsString(label) {
		return rdf.Term{}
	}
	if x.labelled == nil {
		x.labelled = map[[16]byte]rdf.Term{}
	}
	// A hash keeps long labels from piling up outside the budget.
	key := xxh3.HashString128(label.Value()).Bytes()
	if x.labelled[key].IsZero() {
		x.labelled[key] = x.newBlank()
	}
	return x.labelled[key]
}

// exists puts the row's values in place of the variables of a pattern.
func (p *planner) exists(g *ast.Group) expression {
	grouped := p.grouped
	p.grouped = nil
	seen := p.observe()
	inner, uses := p.group(g).operator, seen().uses
	p.grouped = grouped
	return func(x *run) rdf.Term {
		mark, labelled := x.mark(), x.labelled
		for _, s := range uses {
			x.fix(s, x.row[s])
		}
		found := x.hasSolution(inner)
		x.undo(mark)
		x.labelled = labelled
		return function.Boolean(found)
	}
}
