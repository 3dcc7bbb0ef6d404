package pipeline

import (
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// withheld holds, by subject, what records that were left out said of other
// nodes, such as a Person or a concept, in case a published record shares one.
type withheld map[rdf.Term][]rdf.Statement

func (w withheld) keep(r *Result) {
	if !r.Carries {
		return
	}
	known := map[rdf.Term]bool{r.Subject: true}
	for _, s := range r.Statements {
		// The first record to mention a node has all of its statements.
		if _, decided := known[s.Subject]; !decided {
			known[s.Subject] = len(w[s.Subject]) > 0
		}
		if !known[s.Subject] {
			w[s.Subject] = append(w[s.Subject], s)
		}
	}
}

// restore adds to a result the statements about the nodes that it leads to.
func (w withheld) restore(r *Result) {
	if len(w) == 0 {
		return
	}
	r.Statements = slices.Clip(r.Statements)
	for i := 0; i < len(r.Statements); i++ {
		node := r.Statements[i].Object
		r.Statements = append(r.Statements, w[node]...)
		delete(w, node)
	}
}
