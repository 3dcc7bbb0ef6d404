package sparql

import (
	"context"
	"errors"
	"iter"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/rdf"
)

// Errors that Load wraps. Each leaves the graph unchanged.
var (
	// ErrEmptyInput is for an input without statements; see Loader.AllowEmpty.
	ErrEmptyInput = load.ErrEmpty
	// ErrNamedGraph is for a statement in another named graph; see Loader.MergeGraphs.
	ErrNamedGraph = load.ErrNamedGraph
	// ErrBusy means that another load of the same graph is running.
	ErrBusy = load.ErrBusy
)

// Loader replaces or extends one graph of a store. It reads the whole input
// into a temporary file, sends it in batches to a staging graph, and touches
// the graph itself only after counting that every triple has arrived.
type Loader struct {
	Client *Client
	// Graph is the IRI of the graph.
	Graph rdf.Term
	// DefaultGraph loads the store's default graph, with Graph left zero. The
	// load fails where that graph is only the union of the named ones.
	DefaultGraph bool
	// Append adds to the graph instead of replacing it.
	Append bool
	// AllowEmpty accepts an input without statements, which empties the graph unless Append is set.
	AllowEmpty bool
	// MergeGraphs puts the statements of the input's named graphs into Graph too.
	MergeGraphs bool
	// DryRun reads the input and reports on it, but sends nothing.
	DryRun bool
	// BatchSize is the most triples in a request; 0 means 50,000 for a Graph
	// Store and 500 for updates. Triples that blank nodes tie together always
	// go in one request.
	BatchSize int
	// Progress, if set, is told of each stage in words meant for people. total
	// is 0 for a stage whose length is not known.
	Progress func(stage string, done, total int)
}

// LoadReport says what a load did.
type LoadReport struct {
	// Triples counts the distinct triples of the input, and Batches the requests that carry them.
	Triples, Batches int
	// Before and After are the sizes of the graph. They are 0 in a dry run.
	Before, After int
	// Warnings are for people, and may be there even if the load failed.
	Warnings []string
}

// Load loads the statements, and gives up at the first error among them. An
// error says what state the graph is in. Once the graph is being written, the
// load goes on even if the context ends.
func (l *Loader) Load(ctx context.Context, statements iter.Seq2[rdf.Statement, error]) (LoadReport, error) {
	if l.Client == nil {
		return LoadReport{}, errors.New("the loader has no client")
	}
	report, err := load.Job{
		Client: l.Client.protocol, Graph: l.Graph, DefaultGraph: l.DefaultGraph,
		Append: l.Append, AllowEmpty: l.AllowEmpty, MergeGraphs: l.MergeGraphs, DryRun: l.DryRun,
		BatchSize: l.BatchSize, Progress: l.Progress,
	}.Run(ctx, statements)
	return LoadReport(report), err
}

// LoadFrom is Load for the statements of a reader.
func (l *Loader) LoadFrom(ctx context.Context, reader rdf.Reader) (LoadReport, error) {
	return l.Load(ctx, client.Statements(reader))
}
