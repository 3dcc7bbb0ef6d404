// Package shapes validates RDF with SHACL, and holds the MLR profiles as shapes.
//
// Compile shapes once, or get a built-in Profile, and then call Validate on
// any number of graphs. Nothing is ever fetched, and nothing is inferred
// beyond the rdfs:subClassOf triples of the data.
package shapes

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/lodpress/lodpress/rdf"
)

// Shapes is a compiled shapes graph. It is safe for concurrent use.
type Shapes struct {
	constants []rdf.Term
	index     *constantIndex
	targets   targets
	// deep is set if any shape is.
	deep     bool
	warnings []string
	runs     sync.Pool
}

type shape struct {
	node     rdf.Term
	position rdf.Position
	severity rdf.Term
	messages []rdf.Term
	path     Path
	route    *route // nil for a node shape

	constraints []*constraint
	// inner are the shapes that the constraints apply to the value nodes.
	inner []*shape
	sieve *sieve
	// deep is set if shapes nest within this one without end, or nearly so.
	deep bool
}

// pair is a node and a shape to check it against.
type pair struct {
	shape *shape
	node  rdf.ID
}

// Warnings names what is legal in the shapes graph but checks less than its
// author may expect, such as an owl:imports, each with its file and line.
func (s *Shapes) Warnings() []string { return slices.Clone(s.warnings) }

// batchSize is how many focus nodes a goroutine takes at a time.
const batchSize = 1024

// Validate checks a graph, which must not change meanwhile. A large graph is
// checked on all cores. An error means that there is no verdict: the context
// ended, or a shape could not be evaluated.
func (s *Shapes) Validate(ctx context.Context, data *rdf.Graph) (Report, error) {
	if err := ctx.Err(); err != nil {
		return Report{}, err
	}
	r, reused := s.runs.Get().(*run)
	if !reused {
		r = new(run)
	}
	defer s.runs.Put(r)
	defer r.release()
	r.ctx = ctx
	r.bind(data, s.constants, s.index)

	tasks := s.targets.find(r)
	// Deep shapes share a table of verdicts, which each goroutine would fill anew.
	if len(tasks) > 2*batchSize && !s.deep {
		s.checkInParallel(r, tasks)
	} else {
		s.check(r, tasks)
	}
	if r.err != nil {
		return Report{}, r.err
	}
	return Report{Targeted: countNodes(tasks), Results: r.results}, nil
}

func (s *Shapes) check(r *run, tasks []task) {
	for _, t := range tasks {
		if r.stopped() {
			return
		}
		r.validate(s.targets.shapes[t.shape()], t.node())
	}
}

func (s *Shapes) checkInParallel(r *run, tasks []task) {
	batches := slices.Collect(slices.Chunk(tasks, batchSize))
	results := make([][]Result, len(batches))
	errs := make([]error, len(batches))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(batches)) {
		workers.Go(func() {
			worker := &run{ctx: r.ctx, binding: r.binding}
			for worker.err == nil {
				i := int(taken.Add(1)) - 1
				if i >= len(batches) {
					return
				}
				s.check(worker, batches[i])
				results[i], errs[i], worker.results = worker.results, worker.err, nil
			}
		})
	}
	workers.Wait()
	for _, err := range errs {
		if err != nil {
			r.err = err
			return
		}
	}
	r.results = slices.Concat(results...)
}
