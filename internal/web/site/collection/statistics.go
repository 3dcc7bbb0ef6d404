package collection

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/rdf"
)

// statistics counts what is published, for the description of the dataset.
type statistics struct {
	// hashes are spread over many slices, so that none has to be copied when it is large.
	hashes     [256][]uint64
	namespaces map[string]bool
}

func (c *statistics) add(statements []rdf.Statement) {
	if c.namespaces == nil {
		c.namespaces = map[string]bool{}
	}
	for i := range statements {
		s := &statements[i]
		property := s.Predicate.Value()
		hash := uint64(s.Object.Kind())
		for _, text := range [...]string{s.Subject.Value(), property, s.Object.Value(), cmp.Or(s.Object.Lang(), s.Object.Datatype().Value())} {
			hash = xxh3.HashStringSeed(text, hash)
		}
		c.hashes[byte(hash)] = append(c.hashes[byte(hash)], hash)
		if namespace := property[:strings.LastIndexAny(property, "/#:")+1]; !c.namespaces[namespace] {
			c.namespaces[strings.Clone(namespace)] = true
		}
	}
}

// finish returns the number of different statements.
func (c *statistics) finish() (triples int) {
	for i, hashes := range &c.hashes {
		slices.Sort(hashes)
		triples, c.hashes[i] = triples+len(slices.Compact(hashes)), nil
	}
	return triples
}

// Namespaces returns those of the published properties, in order.
func (c *Collection) Namespaces() []string { return slices.Sorted(maps.Keys(c.statistics.namespaces)) }
