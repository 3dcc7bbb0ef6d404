package shapes

import (
	"cmp"
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// The bounds on the causes of one result, as Result.Causes states them.
const (
	maxCauses     = 100
	maxCauseDepth = 12
)

// explanation is the part of a run that only failures use.
type explanation struct {
	// explaining are the pairs whose results are being gathered as causes.
	explaining []pair
	causeCount int
	// outerPosition is that of the result whose causes they are.
	outerPosition rdf.Position
	kept          map[causesKey]keptCauses
	putOff        []pair

	trace
	located         rdf.ID
	locatedPosition rdf.Position
}

// trace gives the last triple on the way to each value node of one pair.
type trace struct {
	arrivals map[rdf.ID]rdf.Triple
	traced   pair
	tracing  bool
}

// fault is what a constraint knows about one failure.
type fault struct {
	// complaint ends a sentence that begins with the value, or else the path.
	complaint string
	value     rdf.ID
	// near is a value node that gives the position, if no one value is at fault.
	near rdf.ID
	// triple is the one at fault, if it is not on the shape's path.
	triple rdf.Triple
	// path replaces the shape's.
	path Path
	// inner are the shapes whose results are the causes, on the value or else on all values.
	inner []*shape

	// Queries give a value that need not be in the data, and messages of their own.
	computed   rdf.Term
	messages   []rdf.Term
	constraint rdf.Term
}

func (r *run) hasEnoughCauses() bool { return len(r.explaining) > 0 && r.causeCount >= maxCauses }

// fail adds a result if results are wanted. It returns false, for a check to pass on.
func (r *run) fail(s scope, f fault) bool {
	if !s.reporting || r.hasEnoughCauses() {
		return false
	}
	if r.causeCount++; len(r.explaining) == 0 {
		r.causeCount = 0
	}
	result := r.newResult(s, &f)
	if at := cmp.Or(f.value, f.near); at != 0 && f.triple.Subject == 0 {
		var found bool
		if f.triple, found = r.arrival(s, at); found && f.value != 0 && s.shape.route.choice != nil {
			result.Path = PredicatePath(r.term(f.triple.Predicate))
		}
	}
	if result.Position = r.data.Position(f.triple); result.Position == (rdf.Position{}) {
		result.Position = r.locate(s)
	}
	if result.Message == "" {
		result.Message = plainMessage(&result, f.complaint)
	}
	if f.value != 0 {
		s.values = []rdf.ID{f.value}
	}
	result.Causes = r.causes(f.inner, s.values, result.Position)
	r.results = append(r.results, result)
	return false
}

func (r *run) newResult(s scope, f *fault) Result {
	path, messages := cmp.Or(f.path, s.shape.path), firstOf(f.messages, s.shape.messages)
	return Result{
		Focus: r.term(s.focus), Path: path, Value: cmp.Or(f.computed, r.term(f.value)),
		Shape: s.shape.node, Component: s.component, Severity: s.shape.severity, Rule: s.rule, Message: preferred(messages),
		wholePath: path, messages: messages, constraint: f.constraint,
	}
}

// causes returns the results of some nodes for some shapes.
func (r *run) causes(shapes []*shape, nodes []rdf.ID, at rdf.Position) (causes []Result) {
	if len(shapes) == 0 || len(r.explaining) == maxCauseDepth {
		return nil
	}
	results, position, trace := r.results, r.outerPosition, r.trace
	r.outerPosition = at
	for _, node := range nodes {
		for _, s := range shapes {
			if r.causeCount < maxCauses && !slices.Contains(r.explaining, pair{s, node}) && !r.conforms(s, node) {
				causes = append(causes, r.resultsOf(s, node)...)
			}
		}
	}
	r.results, r.outerPosition, r.trace = results, position, trace
	return causes
}

// causesKey is all that the causes of a pair depend on.
type causesKey struct {
	pair
	depth, causeCount int
}

type keptCauses struct {
	results    []Result
	causeCount int
}

// resultsOf explains a pair that fails. It keeps what was costly to find,
// since many records may point to one faulty node that has many values.
func (r *run) resultsOf(s *shape, node rdf.ID) []Result {
	key := causesKey{pair{s, node}, len(r.explaining), r.causeCount}
	if kept, ok := r.kept[key]; ok {
		r.causeCount = kept.causeCount
		return kept.results
	}
	before := r.work
	r.results, r.explaining = nil, append(r.explaining, key.pair)
	if s.deep {
		r.reportDeep(s, node)
	} else {
		r.evaluate(s, node, true)
	}
	r.explaining = r.explaining[:key.depth]

	// On a cycle the causes depend on the way in, and so does the position of a node with no triples.
	if r.work-before > costly && (!s.deep || key.depth == 0) && len(r.data.Match(node, 0, 0)) > 0 {
		if r.kept == nil {
			r.kept = map[causesKey]keptCauses{}
		}
		r.kept[key] = keptCauses{r.results, r.causeCount}
	}
	return r.results
}

// locate returns where the focus node is first described, or else mentioned.
// A node that the data lacks is placed at the shape that names it.
func (r *run) locate(s scope) rdf.Position {
	if s.focus&absent != 0 {
		return s.shape.position
	}
	triples := r.data.Match(s.focus, 0, 0)
	if len(triples) == 0 && len(r.explaining) > 0 {
		return r.outerPosition
	}
	if r.located != s.focus {
		if len(triples) == 0 {
			triples = r.data.Match(0, 0, s.focus)
		}
		r.work += len(triples)
		r.located, r.locatedPosition = s.focus, earliest(r.data, triples)
	}
	return r.locatedPosition
}

// earliest returns the lowest known line of the triples that share a file with the first.
func earliest(g *rdf.Graph, triples []rdf.Triple) (first rdf.Position) {
	for _, t := range triples {
		if at := g.Position(t); first.Line == 0 || at.Line != 0 && at.Line < first.Line && at.File == first.File {
			first = at
		}
	}
	return first
}
