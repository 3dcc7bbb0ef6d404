package query

import (
	"slices"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/rdf"
)

func (p *planner) values(v *ast.Values) plan {
	columns := p.variableSlots(v.Vars)
	var certain []slot
	for i, s := range columns {
		if !slices.ContainsFunc(v.Rows, func(row []rdf.Term) bool { return row[i].IsZero() }) {
			certain = append(certain, s)
		}
	}
	return plan{&stored{columns: columns, rows: v.Rows}, setOf(certain...), setOf(columns...)}
}

// allowedTerms returns the only values that pass a filter such as "?x = <a>"
// or "?x IN (<a>, <b>)", as rows of VALUES: a join can then start from them.
// For any other filter it returns nil.
func allowedTerms(e *ast.Expr) [][]rdf.Term {
	isSameTerm := e.Kind == ast.Builtin && e.Name == "SAMETERM"
	if !isSameTerm && (e.Kind != ast.Operator || e.Name != "=" && e.Name != "IN") {
		return nil
	}
	variable, others := e.Args[0], e.Args[1:]
	if variable.Kind != ast.Variable && len(others) == 1 {
		variable, others = others[0], e.Args[:1]
	}
	var rows [][]rdf.Term
	seen := map[rdf.Term]bool{}
	for _, other := range others {
		t := other.Term
		equalsOnlyItself := t.Kind() == rdf.IRI || t.Lang() != "" || function.IsString(t)
		if variable.Kind != ast.Variable || other.Kind != ast.Constant || !isSameTerm && !equalsOnlyItself {
			return nil
		}
		if !seen[t] {
			seen[t], rows = true, append(rows, []rdf.Term{t})
		}
	}
	return rows
}
