package sparql

import (
	"context"
	"slices"

	"github.com/lodpress/lodpress/internal/query"
	"github.com/lodpress/lodpress/rdf"
)

// ErrTooCostly is in the chain of the error of a query that needs more memory
// than it may take, or that passes the limit on the size of a number or a
// regular expression.
var ErrTooCostly = query.ErrTooCostly

// Query is a SPARQL 1.1 query for data in memory. It can be run any number of
// times, also at the same time.
type Query struct {
	planned *query.Query
}

// ParseOptions holds what a query may leave out. Its own BASE and PREFIX win.
type ParseOptions struct {
	// Base resolves relative IRIs. Without one they are an error.
	Base     string
	Prefixes []rdf.Prefix
}

// RunOptions holds the limits of a run. Its time is limited by its context.
type RunOptions struct {
	// MaxMemory is how many bytes the run may hold for sorting, grouping and
	// the like, beside the data. Zero means 2 GiB.
	MaxMemory int64
}

// Parse reads a query. Its error is an *rdf.SyntaxError with line and column.
// Updates and SERVICE are refused.
func Parse(text string, options ParseOptions) (*Query, error) {
	planned, err := query.Parse(text, options.Base, options.Prefixes)
	if err != nil {
		return nil, err
	}
	return &Query{planned}, nil
}

// Run answers the query from data. FROM and FROM NAMED choose among its named
// graphs: nothing is fetched. The same data and query give the same order.
//
// Rows and statements are worked out as they are read, so ctx must last and
// data must not change until then. If a limit is reached they end in an error.
func (q *Query) Run(ctx context.Context, data *rdf.Dataset, options RunOptions) (*Results, error) {
	if err := q.planned.Unsupported(); err != nil {
		return nil, err
	}
	in := query.Input{Dataset: data, MaxMemory: options.MaxMemory}
	switch q.planned.Form() {
	case query.Select:
		return &Results{Variables: slices.Clone(q.planned.Variables()), Rows: q.planned.Rows(ctx, in)}, nil
	case query.Ask:
		answer, err := q.planned.Ask(ctx, in)
		if err != nil {
			return nil, err
		}
		return &Results{Boolean: &answer}, nil
	}
	return &Results{Statements: q.planned.Statements(ctx, in)}, nil
}
