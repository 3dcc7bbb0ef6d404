// Package sparql queries RDF, in memory or at an endpoint, and loads it into stores.
package sparql

import (
	"iter"

	"github.com/lodpress/lodpress/rdf"
)

// Results is the answer to a query. Exactly one of Rows, Statements and
// Boolean is set. Rows and Statements are produced as they are read and can be
// ranged over once; an error is the last thing that they yield.
type Results struct {
	// Variables names the columns of Rows, without "?".
	Variables []string
	// Rows answers SELECT. An unbound variable is the zero Term. A row is
	// valid until the next one is read.
	Rows iter.Seq2[[]rdf.Term, error]
	// Statements answers CONSTRUCT and DESCRIBE.
	Statements iter.Seq2[rdf.Statement, error]
	// Boolean answers ASK.
	Boolean *bool
}
