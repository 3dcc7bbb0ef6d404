package query

import (
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// graph is what patterns are matched in: one graph of the data, the merge of
// several (or none), or a graph with a dictionary of its own.
type graph struct {
	name    rdf.ID
	direct  *rdf.Graph
	merged  []*graph
	foreign *rdf.Graph
	// long keeps the matches that were costly to put together.
	long map[rdf.Triple][]rdf.Triple
}

// graphs is the dataset of a run.
type graphs struct {
	active       *graph
	defaultGraph graph

	dataset *rdf.Dataset
	extra   NamedGraph
	names   []rdf.Term // of the named graphs, unless listed is false
	listed  bool
	opened  map[rdf.Term]*graph
}

func (x *run) openGraphs(in *Input) {
	x.dataset, x.extra, x.dictionary = in.Dataset, in.Extra, in.Graph
	if in.Dataset != nil {
		x.dictionary = in.Dataset.Graph(rdf.Term{})
	} else if in.Graph == nil {
		x.dictionary = new(rdf.Graph)
	}
	x.active = &x.defaultGraph
	if len(in.From)+len(in.FromNamed) == 0 {
		x.defaultGraph.direct = x.dictionary
		return
	}
	var merged []*graph
	for _, name := range x.loaded(in.From) {
		merged = append(merged, x.namedGraph(name))
	}
	if x.defaultGraph.merged = merged; len(merged) == 1 {
		x.active = merged[0]
	}
	names := x.loaded(in.FromNamed)
	visible := map[rdf.Term]*graph{}
	for _, name := range names {
		visible[name] = x.namedGraph(name)
	}
	x.names, x.listed, x.opened = names, true, visible
}

// loaded returns those names that have a graph, each once.
func (x *run) loaded(names []rdf.Term) []rdf.Term {
	seen := map[rdf.Term]bool{}
	return slices.DeleteFunc(slices.Clone(names), func(name rdf.Term) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated || x.namedGraph(name) == nil
	})
}

// namedGraph returns the graph of that name, or nil.
func (x *run) namedGraph(name rdf.Term) *graph {
	if g := x.opened[name]; g != nil || x.listed || name.IsZero() {
		return g
	}
	var g *graph
	switch {
	case name == x.extra.Name && x.extra.Graph != nil:
		g = &graph{foreign: x.extra.Graph}
	case x.dataset != nil && x.dataset.Graph(name) != nil:
		g = &graph{direct: x.dataset.Graph(name)}
	default:
		return nil
	}
	if x.opened == nil {
		x.opened = map[rdf.Term]*graph{}
	}
	x.kept++
	g.name, x.opened[name] = x.intern(name), g
	return g
}

func (x *run) graphNames() []rdf.Term {
	if x.names == nil && !x.listed {
		if x.dataset != nil {
			x.names = slices.Clip(x.dataset.Names())
		}
		if x.extra.Graph != nil && !slices.Contains(x.names, x.extra.Name) {
			x.names = append(x.names, x.extra.Name)
		}
	}
	return x.names
}

// match returns the triples of the active graph that have the given terms; 0 matches any.
func (x *run) match(subject, predicate, object rdf.ID) []rdf.Triple {
	return x.active.match(x, rdf.Triple{Subject: subject, Predicate: predicate, Object: object})
}

func (g *graph) match(x *run, key rdf.Triple) []rdf.Triple {
	if g.direct != nil {
		return g.direct.Match(key.Subject, key.Predicate, key.Object)
	}
	found, ok := g.long[key]
	if ok {
		return found
	}
	if g.foreign != nil {
		found = g.matchForeign(x, key)
	} else {
		found = g.matchMerged(x, key)
	}
	const short, tripleBytes = 256, 12
	if len(found) > short && x.Take(tripleBytes*int64(cap(found))) {
		if g.long == nil {
			g.long = map[rdf.Triple][]rdf.Triple{}
		}
		g.long[key] = found
	}
	return found
}

func (g *graph) matchForeign(x *run, key rdf.Triple) []rdf.Triple {
	x.kept++
	ids := [3]rdf.ID{key.Subject, key.Predicate, key.Object}
	for i, id := range ids {
		if id == 0 {
			continue
		}
		if ids[i] = g.foreign.ID(x.term(id)); ids[i] == 0 {
			return nil
		}
	}
	own := func(id rdf.ID) rdf.ID { return x.intern(g.foreign.Term(id)) }
	found := slices.Clone(g.foreign.Match(ids[0], ids[1], ids[2]))
	for i, t := range found {
		found[i] = rdf.Triple{Subject: own(t.Subject), Predicate: own(t.Predicate), Object: own(t.Object)}
	}
	return found
}

func (g *graph) matchMerged(x *run, key rdf.Triple) []rdf.Triple {
	var found []rdf.Triple
	sources := 0
	for _, part := range g.merged {
		more := part.match(x, key)
		if !x.Work(1 + len(more)) {
			return nil
		}
		if len(more) > 0 {
			found, sources = append(found, more...), sources+1
		}
	}
	if sources < 2 {
		return found
	}
	seen := rowSet{width: 3}
	defer seen.free(x)
	return slices.DeleteFunc(found, func(t rdf.Triple) bool {
		return !x.Work(1) || !seen.addNew(x, t.Subject, t.Predicate, t.Object)
	})
}

// inGraph is GRAPH.
type inGraph struct {
	name  slot
	inner operator
}

// each makes each graph that fits the name active in turn.
func (g *inGraph) each(x *run, visit func() bool) bool {
	var names []rdf.Term
	if x.row[g.name] != 0 {
		names = []rdf.Term{x.value(g.name)}
	} else {
		names = x.graphNames()
	}
	outer := x.active
	defer func() { x.active = outer }()
	for _, name := range names {
		if x.active = x.namedGraph(name); x.active != nil && !x.with([]slot{g.name}, []rdf.ID{x.active.name}, visit) {
			return false
		}
	}
	return true
}

func (g *inGraph) run(x *run, next func() bool) bool {
	outer := x.active
	outside := func() bool {
		inner := x.active
		x.active = outer
		more := next()
		x.active = inner
		return more
	}
	return g.each(x, func() bool { return g.inner.run(x, outside) })
}

func (g *inGraph) estimate(x *run) int {
	total := 0
	g.each(x, func() bool {
		total += g.inner.estimate(x)
		return true
	})
	return total
}
