package collection

import (
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/rdf"
)

// statistics counts what is published, for the description of the dataset.
type statistics struct {
	// hashes are spread over many slices, so that none has to be copied when it is large.
	hashes [256][]wire.Sum
}

// sumUp returns the sum of some statements. If into is not nil, they are counted there.
func sumUp(statements []rdf.Statement, into *statistics) (all wire.Sum) {
	var subject wire.Sum
	for i := range statements {
		s := &statements[i]
		if i == 0 || s.Subject != statements[i-1].Subject {
			subject = sumTerm(0, s.Subject)
		}
		sum := sumTerm(subject.Text(s.Predicate.Value()), s.Object)
		if all = all.With(sum); into != nil {
			into.hashes[byte(sum)] = append(into.hashes[byte(sum)], sum)
		}
	}
	return all
}

// finish returns the number of different statements.
func (c *statistics) finish() (triples int) {
	var table []wire.Sum
	for i, hashes := range &c.hashes {
		size := 2 << bits.Len(uint(len(hashes)))
		table = slices.Grow(table[:0], size)[:size]
		clear(table)
		for _, hash := range hashes {
			hash |= 1 // zero is a free place, and the last byte is the same in all
			at := int(hash>>8) & (size - 1)
			for table[at] != 0 && table[at] != hash {
				at = (at + 1) & (size - 1)
			}
			if table[at] == 0 {
				table[at] = hash
				triples++
			}
		}
		c.hashes[i] = nil
	}
	return triples
}

// noteProperties notes those of published statements.
func (c *Collection) noteProperties(statements []rdf.Statement) {
	for i := range statements {
		if property := statements[i].Predicate.Value(); !c.properties[property] {
			c.properties[strings.Clone(property)] = true
		}
	}
}

// Namespaces returns those of the published properties, in order.
func (c *Collection) Namespaces() []string {
	namespaces := map[string]bool{}
	for property := range c.properties {
		namespaces[property[:strings.LastIndexAny(property, "/#:")+1]] = true
	}
	return slices.Sorted(maps.Keys(namespaces))
}
