package rdf

// Dataset is a default graph and any number of named graphs. They share one
// dictionary, so an ID means the same term in all of them. The zero Dataset is
// empty and ready for use.
type Dataset struct {
	defaultGraph Graph
	named        map[Term]*Graph
	names        []Term
}

// Add adds a statement to the graph that it names.
func (d *Dataset) Add(s Statement) {
	if d.defaultGraph.dictionary == nil {
		d.defaultGraph.dictionary = new(dictionary)
	}
	graph := d.Graph(s.Graph)
	if graph == nil {
		graph = &Graph{dictionary: d.defaultGraph.dictionary}
		graph.dictionary.intern(s.Graph)
		if d.named == nil {
			d.named = map[Term]*Graph{}
		}
		d.named[s.Graph] = graph
		d.names = append(d.names, s.Graph)
	}
	graph.Add(s)
}

// AddAll adds every statement that r gives, up to the first error.
func (d *Dataset) AddAll(r Reader) error {
	return readAll(r, d.Add)
}

// Graph returns the graph with the given name, or nil if there is none. The
// zero Term names the default graph, which always exists.
func (d *Dataset) Graph(name Term) *Graph {
	if name.IsZero() {
		return &d.defaultGraph
	}
	return d.named[name]
}

// Names returns the names of the named graphs, in the order of their first
// statements. Each name has an ID. The result must not be changed.
func (d *Dataset) Names() []Term { return d.names }
