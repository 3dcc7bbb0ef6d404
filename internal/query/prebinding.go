package query

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lodpress/lodpress/internal/query/ast"
)

// CheckPreBinding returns an error if the query has something that SHACL
// forbids when the named variables may be pre-bound: MINUS, VALUES, AS on one
// of them, or a subquery that does not project them all. As SHACL allows, a
// subquery need not project shapesGraph and currentShape.
func (q *Query) CheckPreBinding(names ...string) error {
	var first error
	ast.Walk(q.syntax.Select, func(p ast.Pattern) {
		if first == nil {
			first = q.checkPattern(p, names)
		}
	})
	return first
}

func (q *Query) checkPattern(p ast.Pattern, names []string) error {
	var assignments []ast.Binding
	switch p := p.(type) {
	case *ast.Minus:
		return errors.New("MINUS cannot be used with pre-bound variables")
	case *ast.Values:
		return errors.New("VALUES cannot be used with pre-bound variables")
	case *ast.Bind:
		assignments = []ast.Binding{ast.Binding(*p)}
	case *ast.Select:
		assignments = slices.Concat(p.Projection, p.GroupBy)
		projected := p.Variables()
		for _, name := range names {
			if p != q.syntax.Select && name != "shapesGraph" && name != "currentShape" && !slices.Contains(projected, name) {
				return fmt.Errorf("a subquery must project the pre-bound variable $%s", name)
			}
		}
	}
	for _, b := range assignments {
		if b.Expr != nil && slices.Contains(names, b.Var) {
			return fmt.Errorf("AS cannot assign the pre-bound variable $%s", b.Var)
		}
	}
	return nil
}
