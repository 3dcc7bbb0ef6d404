// Package mlr finds the records in RDF: those in MLR, of either profile and in
// either spelling of its namespaces, and those in plain Dublin Core.
package mlr

import (
	"github.com/lodpress/lodpress/internal/format/rdfrecord"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Records reads all of r and returns its records, and the statements that
// belong to none of them. Graph names are not kept.
func Records(r rdf.Reader) (records []*mapper.Record, rest []rdf.Statement, err error) {
	var graph rdf.Graph
	if err := graph.AddAll(canonical{r}); err != nil {
		return nil, nil, err
	}
	index := rdfrecord.New(&graph)
	for head := range index.Heads() {
		records = append(records, index.Record(head))
	}
	for statements := range index.Rest() {
		rest = append(rest, statements...)
	}
	return records, rest, nil
}

type canonical struct{ rdf.Reader }

func (c canonical) Read() (rdf.Statement, error) {
	s, err := c.Reader.Read()
	return rdfrecord.Canonical(s), err
}
