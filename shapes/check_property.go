package shapes

import (
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// holds reports whether the focus node has a value for a property.
func (r *run) holds(focus rdf.ID, property constant, value rdf.ID) bool {
	return len(r.data.Match(focus, r.ids[property], value)) > 0
}

func equalsCheck(_ *shape, p parameter) check {
	other := p.constant(p.iri())
	surplus, missing := "is not also a value of "+shorten(p.Object), "is a value of "+shorten(p.Object)+" only"
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			if !r.holds(s.focus, other, value) {
				ok = r.fail(s, fault{complaint: surplus, value: value})
			}
		}
		for _, t := range r.triples(s.focus, other) {
			if _, found := slices.BinarySearch(s.values, t.Object); !found {
				ok = r.fail(s, fault{complaint: missing, value: t.Object, triple: t})
			}
		}
		return ok
	}
}

func disjointCheck(_ *shape, p parameter) check {
	other, complaint := p.constant(p.iri()), "is also a value of "+shorten(p.Object)
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			if r.holds(s.focus, other, value) {
				ok = r.fail(s, fault{complaint: complaint, value: value})
			}
		}
		return ok
	}
}

func orderCheck(words string, allowed orders) func(*shape, parameter) check {
	return func(_ *shape, p parameter) check {
		other, name := p.constant(p.iri()), shorten(p.Object)
		return func(r *run, s scope) bool {
			ok := true
			for _, value := range s.values {
				for _, t := range r.triples(s.focus, other) {
					bound := r.term(t.Object)
					if allowed.holds(r.term(value), bound) {
						continue
					}
					if !s.reporting || r.stopped() {
						return false
					}
					ok = r.fail(s, fault{complaint: "is not " + words + " " + shorten(bound) + ", the value of " + name, value: value})
				}
			}
			return ok
		}
	}
}

func closedCheck(s *shape, p parameter) check {
	var allowed constantSet
	if ignored, ok := p.one(s.node, sh("ignoredProperties")); ok {
		for _, member := range ignored.members() {
			allowed.add(p.constant(member.iri()))
		}
	}
	if !p.isTrue() {
		return nil
	}
	for _, property := range p.all(s.node, sh("property")) {
		if path, ok := p.one(property.Object, sh("path")); ok && path.Object.Kind() == rdf.IRI {
			allowed.add(p.constant(path.Object))
		}
	}
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			triples := r.data.Match(value, 0, 0)
			r.work += len(triples)
			for _, t := range triples {
				if !allowed.has(r.constantOf(t.Predicate)) {
					ok = r.fail(s, fault{complaint: "is not allowed, because the shape is closed and lacks this property",
						value: t.Object, triple: t, path: PredicatePath(r.term(t.Predicate))})
				}
			}
		}
		return ok
	}
}
