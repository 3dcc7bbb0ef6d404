package shapes

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// targets holds the targets of all shapes, arranged so that one pass over the
// data finds every focus node.
type targets struct {
	shapes []*shape
	nodes  []nodeTarget
	// byConstant says which shapes target a class or the ends of a property.
	byConstant []targeters
}

type nodeTarget struct {
	node  constant
	shape uint32
}

// targeters lists shapes by their places in targets.shapes.
type targeters struct {
	instances, subjects, objects []uint32
}

// task is a focus node and a shape that targets it, packed to sort by node.
type task uint64

func newTask(node rdf.ID, shape uint32) task { return task(node)<<32 | task(shape) }
func (t task) node() rdf.ID                  { return rdf.ID(t >> 32) }
func (t task) shape() uint32                 { return uint32(t) }

func countNodes(tasks []task) int {
	count := 0
	for i, t := range tasks {
		if i == 0 || t.node() != tasks[i-1].node() {
			count++
		}
	}
	return count
}

func (ts *targets) of(c constant) *targeters {
	for int(c) >= len(ts.byConstant) {
		ts.byConstant = append(ts.byConstant, targeters{})
	}
	return &ts.byConstant[c]
}

func (c *compiler) readTargets(s *shape) {
	ts := &c.compiled.targets
	place := uint32(len(ts.shapes))
	ts.shapes = append(ts.shapes, s)
	add := func(shapes *[]uint32) { *shapes = append(*shapes, place) }

	for _, p := range c.all(s.node, sh("targetNode")) {
		if p.Object.Kind() == rdf.Blank {
			p.mustBe("an IRI or a literal")
		}
		ts.nodes = append(ts.nodes, nodeTarget{c.constant(p.Object), place})
	}
	for _, p := range c.all(s.node, sh("targetClass")) {
		add(&ts.of(c.constant(p.iri())).instances)
	}
	for _, p := range c.all(s.node, sh("targetSubjectsOf")) {
		add(&ts.of(c.constant(p.iri())).subjects)
	}
	for _, p := range c.all(s.node, sh("targetObjectsOf")) {
		add(&ts.of(c.constant(p.iri())).objects)
	}
	if c.isA(s.node, ns.RDFS.Term("Class")) {
		if s.node.Kind() != rdf.IRI {
			c.refuseAt(s.position, "a shape that is also a class must have an IRI")
		}
		add(&ts.of(c.constant(s.node)).instances)
	}
}

// find returns what has to be checked, in order and without repeats. It reads
// the triples by subject, which spares the graph from building its other indexes.
func (ts *targets) find(r *run) []task {
	r.tasks = r.tasks[:0]
	for _, target := range ts.nodes {
		r.tasks = append(r.tasks, newTask(r.ids[target.node], target.shape))
	}
	var last rdf.Triple
	for _, t := range r.data.Match(0, 0, 0) {
		predicate := r.constantOf(t.Predicate)
		if predicate == noConstant || int(predicate) >= len(ts.byConstant) {
			continue
		}
		if t.Subject != last.Subject || t.Predicate != last.Predicate {
			r.addTasks(t.Subject, ts.byConstant[predicate].subjects)
		}
		last = t
		r.addTasks(t.Object, ts.byConstant[predicate].objects)
		if predicate == rdfType {
			ts.addInstance(r, t.Subject, t.Object)
		}
	}
	slices.Sort(r.tasks)
	return slices.Compact(r.tasks)
}

func (ts *targets) addInstance(r *run, node, class rdf.ID) {
	for _, class := range r.classesOf(class) {
		if int(class) < len(ts.byConstant) {
			r.addTasks(node, ts.byConstant[class].instances)
		}
	}
}

func (r *run) addTasks(node rdf.ID, shapes []uint32) {
	for _, shape := range shapes {
		// Most repeats come soon after the first, and are not worth sorting.
		if t := newTask(node, shape); !slices.Contains(r.tasks[max(0, len(r.tasks)-4):], t) {
			r.tasks = append(r.tasks, t)
		}
	}
}

// classesOf returns the constants among a class and its superclasses.
func (r *run) classesOf(class rdf.ID) []constant {
	if !r.present(subClassOf) {
		if r.constantOf(class) == noConstant {
			return nil
		}
		return r.constants[class : class+1]
	}
	classes, known := r.superclasses[class]
	if known {
		return classes
	}
	base := len(r.stack)
	r.stack = append(r.stack, class)
	r.repeat(&route{predicate: subClassOf}, r.stack[base:])
	for _, id := range r.distinct(base) {
		if c := r.constantOf(id); c != noConstant {
			classes = append(classes, c)
		}
	}
	r.stack = r.stack[:base]
	if r.superclasses == nil {
		r.superclasses = map[rdf.ID][]constant{}
	}
	r.superclasses[class] = classes
	return classes
}
