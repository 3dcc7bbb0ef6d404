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
func (c *Collection) sumUp(statements []rdf.Statement, into *statistics) (all wire.Sum) {
	var subject wire.Sum
	for i := range statements {
		s := &statements[i]
		if i == 0 || s.Subject != statements[i-1].Subject {
			subject = sumTerm(0, s.Subject)
		}
		p := c.properties.of(s.Predicate)
		sum := sumTerm(subject.With(p.sum), s.Object)
		if all = all.With(sum); into != nil {
			into.hashes[byte(sum)] = append(into.hashes[byte(sum)], sum)
		}
		if into == &c.statistics {
			p.published++
		} else if into != nil {
			p.published--
		}
	}
	return all
}

// finish returns the number of different statements, less those that were withdrawn as often as they came.
func (c *statistics) finish(withdrawn *statistics) (triples int) {
	type slot struct {
		hash  wire.Sum
		count int
	}
	var table []slot
	find := func(hash wire.Sum) *slot {
		hash |= 1 // zero is a free slot, and the last byte is the same in all
		at := int(hash>>8) & (len(table) - 1)
		for table[at].hash != 0 && table[at].hash != hash {
			at = (at + 1) & (len(table) - 1)
		}
		table[at].hash = hash
		return &table[at]
	}
	for i, hashes := range &c.hashes {
		size := 2 << bits.Len(uint(len(hashes)))
		table = slices.Grow(table[:0], size)[:size]
		clear(table)
		for _, hash := range hashes {
			s := find(hash)
			if s.count++; s.count == 1 {
				triples++
			}
		}
		for _, hash := range withdrawn.hashes[i] {
			s := find(hash)
			if s.count--; s.count == 0 {
				triples--
			}
		}
		c.hashes[i], withdrawn.hashes[i] = nil, nil
	}
	return triples
}

// property is what is worked out only once for a predicate.
type property struct {
	iri       string
	sum       wire.Sum
	labelRank int
	// published counts its statements.
	published int
}

type properties struct {
	all map[string]*property
	// recent is found by a rough hash, which is several times as fast as the map.
	recent [1024]*property
}

func (ps *properties) of(predicate rdf.Term) *property {
	iri := predicate.Value()
	n := len(iri)
	recent := &ps.recent[(n*131+int(iri[n-1])*17+int(iri[n-2])*41+int(iri[n*3/4])*7)%len(ps.recent)]
	if p := *recent; p != nil && p.iri == iri {
		return p
	}
	if *recent = ps.all[iri]; *recent == nil {
		*recent = &property{iri: strings.Clone(iri), sum: wire.Sum(0).Text(iri), labelRank: labelRanks[predicate]}
		ps.all[(*recent).iri] = *recent
	}
	return *recent
}

// Namespaces returns those of the published properties, in order.
func (c *Collection) Namespaces() []string {
	namespaces := map[string]bool{}
	for iri, p := range c.properties.all {
		if p.published > 0 {
			namespaces[iri[:strings.LastIndexAny(iri, "/#:")+1]] = true
		}
	}
	return slices.Sorted(maps.Keys(namespaces))
}
