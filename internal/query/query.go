// Package query answers SPARQL 1.1 queries over graphs in memory.
//
// Parse makes a plan that depends on no data, so one Query serves any number
// of runs, on any graphs and at the same time, and a run costs only a few
// allocations to start. Operators pass a single row of term IDs down a chain
// of callbacks. A join chooses its next pattern anew for each partial solution,
// by the exact counts that the indexes give.
//
// # SHACL-SPARQL
//
// Parse a constraint once and call CheckPreBinding with the variables that will
// be pre-bound. Then run it for each focus node:
//
//	in := query.Input{
//		Graph:    data,
//		Extra:    query.NamedGraph{Name: shapesName, Graph: shapes},
//		Bindings: []query.Binding{{"this", focus}, {"shapesGraph", shapesName}},
//	}
//	for row, err := range q.Rows(ctx, in) { … } // or q.Ask(ctx, in)
//
// A pre-bound variable has its value everywhere in the query: in filters,
// nested groups, subqueries, BOUND and the results. The value need not occur
// in the data. SERVICE is refused by Parse.
package query

import (
	"context"
	"errors"
	"iter"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/budget"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/internal/query/parse"
	"github.com/lodpress/lodpress/rdf"
)

// DefaultMaxMemory is the budget of a run whose Input sets none.
const DefaultMaxMemory = 2 << 30

var (
	// ErrTooCostly is in the chain of the error of a run that passes its
	// memory budget, or the limit on a number or a regular expression.
	ErrTooCostly = budget.ErrExceeded
	// ErrUnsupported is in the chain of the error of a run that needs an
	// unknown function or a regular expression with a back-reference.
	ErrUnsupported = function.ErrUnsupported
)

// Form is one of the four kinds of query.
type Form = ast.Form

// The query forms.
const (
	Select    = ast.SelectForm
	Ask       = ast.AskForm
	Construct = ast.ConstructForm
	Describe  = ast.DescribeForm
)

// Query is a planned query. It is safe for concurrent use.
type Query struct {
	syntax *ast.Query
	layout
	root      operator
	variables []string
	columns   []slot // parallel to variables, but for CONSTRUCT and DESCRIBE all that they read
	template  []templateTriple
	patterns  function.Patterns
}

// Input is what one run works on.
type Input struct {
	// Dataset is the data. If it is nil, Graph is the default graph.
	Dataset *rdf.Dataset
	Graph   *rdf.Graph
	// Extra is one more named graph. It may have a dictionary of its own.
	Extra NamedGraph
	// From and FromNamed, if either is set, replace those of the query.
	From, FromNamed []rdf.Term
	// Bindings are pre-bound. Those that the query does not use are ignored.
	Bindings []Binding
	// MaxMemory bounds the bytes that the run holds, beside the data.
	MaxMemory int64
}

// NamedGraph is a graph and its name.
type NamedGraph struct {
	Name  rdf.Term
	Graph *rdf.Graph
}

// Binding is a variable, named without "?" or "$", and its value.
type Binding struct {
	Name  string
	Value rdf.Term
}

// Parse reads and plans a query. Its error is an *rdf.SyntaxError.
func Parse(text, base string, prefixes []rdf.Prefix) (*Query, error) {
	syntax, err := parse.Query(text, base, prefixes)
	if err != nil {
		return nil, err
	}
	return planQuery(syntax), nil
}

// Form returns the kind of the query.
func (q *Query) Form() Form { return q.syntax.Form }

// Variables names the columns of a SELECT. The result must not be changed.
func (q *Query) Variables() []string { return q.variables }

// Unsupported returns the error that every run would give because the query
// calls an unknown function, or nil.
func (q *Query) Unsupported() error { return q.unsupported }

// Rows answers a SELECT lazily. An unbound variable is the zero Term. A row is
// valid until the next one is read, and an error is the last thing yielded.
func (q *Query) Rows(ctx context.Context, in Input) iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		x := q.start(ctx, in)
		row := make([]rdf.Term, len(q.variables))
		wanted := true
		q.solve(x, func() bool {
			for i := range row {
				row[i] = x.value(q.columns[i])
			}
			wanted = yield(row, nil)
			return wanted
		})
		if wanted && x.Err() != nil {
			yield(nil, x.Err())
		}
	}
}

// Ask reports whether the query has a solution.
func (q *Query) Ask(ctx context.Context, in Input) (bool, error) {
	x := q.start(ctx, in)
	found := false
	q.solve(x, func() bool {
		found = true
		return false
	})
	return found, x.Err()
}

// Statements answers a CONSTRUCT or a DESCRIBE lazily, with each statement
// once. An error is the last thing yielded.
func (q *Query) Statements(ctx context.Context, in Input) iter.Seq2[rdf.Statement, error] {
	return func(yield func(rdf.Statement, error) bool) {
		x := q.start(ctx, in)
		wanted := true
		emit := func(s rdf.Statement) bool {
			wanted = yield(s, nil)
			return wanted
		}
		switch q.Form() {
		case Construct:
			q.construct(x, emit)
		case Describe:
			q.describe(x, emit)
		default:
			x.Fail(errors.New("only CONSTRUCT and DESCRIBE give statements"))
		}
		if wanted && x.Err() != nil {
			yield(rdf.Statement{}, x.Err())
		}
	}
}

// solve calls next for each solution. A failed run makes expressions fail and
// so could give wrong solutions: none of those gets through.
func (q *Query) solve(x *run, next func() bool) {
	if x.Work(1) {
		q.root.run(x, func() bool { return x.Work(1) && next() })
	}
}
