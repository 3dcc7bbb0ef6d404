package display

import (
	"slices"

	"github.com/lodpress/lodpress/internal/value/relator"
)

// noteRoles puts each role beside its agent's name. One whose agent stands in no row gets a row of its own.
func (t *tree) noteRoles(s *rowList, statements []pair, depth int) {
	for _, statement := range statements {
		role := relator.OfProperty(statement.Predicate)
		if role == nil {
			continue
		}
		noted := false
		for _, e := range s.entries {
			i := slices.IndexFunc(e.Values, func(v Value) bool { return v.identity == statement.Object.Value() })
			if i < 0 || !e.row.element.Agent() {
				continue
			}
			if noted = true; e.Values[i].Note != "" {
				e.Values[i].Note += ", "
			}
			e.Values[i].Note += t.Words.Say(role.Term)
		}
		if !noted {
			t.add(s, row{label: Capital(t.Words.Say(role.Term))}, statement.Predicate, statement.Object, depth)
		}
	}
}
