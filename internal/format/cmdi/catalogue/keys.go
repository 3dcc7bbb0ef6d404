package catalogue

import (
	"slices"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/mapper"
)

// A record's IRI depends on the view that the first release had of it. So a
// candidate that is new is marked Unkeyed, one that has proved wrong KeyOnly,
// and the choice between them is made once for each purpose.

// chooseTwice sets the values for the key and those to publish, without marks.
func (v *view) chooseTwice() {
	v.disown()
	if !slices.ContainsFunc(v.candidates, func(c candidate) bool { return c.Use != 0 }) {
		v.keyed = v.choose(v.keyed[:0])
		v.published = append(v.published[:0], v.keyed...)
		return
	}
	without := func(use mapper.Use, values []mapper.Value) []mapper.Value {
		part := *v
		part.candidates = make([]candidate, 0, len(v.candidates))
		for _, c := range v.candidates {
			if c.Use != use {
				c.Use = 0
				part.candidates = append(part.candidates, c)
			}
		}
		return part.choose(values[:0])
	}
	v.keyed, v.published = without(mapper.Unkeyed, v.keyed), without(mapper.KeyOnly, v.published)
}

// Merge returns the values that give the key of the first list and publish as
// the second does. Both keep their order. It changes the lists, and returns a new one.
func Merge(keyed, published []mapper.Value) []mapper.Value {
	keyed, published = unmarked(keyed, mapper.Unkeyed), unmarked(published, mapper.KeyOnly)
	if slices.Equal(keyed, published) {
		return slices.Clone(published)
	}
	places := make(map[mapper.Value]int, len(published))
	for i, value := range slices.Backward(published) {
		places[value] = i
	}
	merged, next := make([]mapper.Value, 0, len(published)+4), 0
	addNew := func(end int) {
		for ; next < end; next++ {
			published[next].Use = mapper.Unkeyed
			merged = append(merged, published[next])
		}
	}
	for _, value := range keyed {
		if place, both := places[value]; both && place >= next {
			addNew(place)
			next++
		} else {
			value.Use = mapper.KeyOnly
		}
		merged = append(merged, value)
	}
	addNew(len(published))
	return merged
}

func unmarked(values []mapper.Value, except mapper.Use) []mapper.Value {
	values = slices.DeleteFunc(values, func(v mapper.Value) bool { return v.Use == except })
	for i := range values {
		values[i].Use = 0
	}
	return values
}

// withKeyedEnvelope appends what the first release took from the envelope. It must never change.
func withKeyedEnvelope(known []mapper.Value, d *document.Document) []mapper.Value {
	ids := identifiersOf(d, known)
	proxies := d.Proxies()
	for i := 0; i < len(proxies) && len(ids.own) == 0; i++ {
		proxy := &proxies[i]
		if !isProxyOf(proxy, "LandingPage") {
			continue
		}
		if id := document.Identify(proxy.Child("ResourceRef").Value()); id.Kind != "" && !isHomePage(id) {
			ids.add(id.IRI.Value(), proxy.Child("ResourceRef").Line)
		}
	}
	ids.addAnySelfLink(d)
	return appendLinks(append(known, ids.added...), d, ids.own, true)
}
