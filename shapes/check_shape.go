package shapes

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// name is what messages call a shape.
func (s *shape) name() string { return "the shape" + placeOf(s.node, s.position) }

// countConforming returns how many of the shapes a node conforms to, up to enough.
func (r *run) countConforming(shapes []*shape, node rdf.ID, enough int) int {
	count := 0
	for _, s := range shapes {
		if count < enough && r.conforms(s, node) {
			count++
		}
	}
	return count
}

func notCheck(s *shape, p parameter) check {
	inner := p.innerShape(s)
	return eachValue("must not conform to "+inner.name(), func(r *run, value rdf.ID) bool {
		return !r.conforms(inner, value)
	})
}

func andCheck(s *shape, p parameter) check {
	inner := p.innerShapes(s)
	return eachValue("does not conform to all of "+text.PlainCount(len(inner), "shape"), func(r *run, value rdf.ID) bool {
		return !slices.ContainsFunc(inner, func(s *shape) bool { return !r.conforms(s, value) })
	}, inner...)
}

func orCheck(s *shape, p parameter) check {
	inner := p.innerShapes(s)
	return eachValue("fits none of "+text.PlainCount(len(inner), "alternative"), func(r *run, value rdf.ID) bool {
		return r.countConforming(inner, value, 1) == 1
	}, inner...)
}

func xoneCheck(s *shape, p parameter) check {
	inner := p.innerShapes(s)
	alternatives := text.PlainCount(len(inner), "alternative")
	none, several := "fits none of "+alternatives, "fits more than one of "+alternatives+", and must fit exactly one"
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			switch r.countConforming(inner, value, 2) {
			case 0:
				ok = r.fail(s, fault{complaint: none, value: value, inner: inner})
			case 2:
				ok = r.fail(s, fault{complaint: several, value: value})
			}
		}
		return ok
	}
}

func nodeCheck(s *shape, p parameter) check {
	inner := p.innerShape(s)
	if len(p.all(inner.node, sh("path"))) > 0 {
		p.refuse("sh:node needs a node shape, but this one has a sh:path: use sh:property")
	}
	return eachValue("does not conform to "+inner.name(), func(r *run, value rdf.ID) bool {
		return r.conforms(inner, value)
	}, inner)
}

// propertyCheck has no results of its own, but passes on those of the property shape.
func propertyCheck(s *shape, p parameter) check {
	inner := p.innerShape(s)
	if len(p.all(inner.node, sh("path"))) == 0 && !p.isSet(inner.node, sh("deactivated")) {
		p.refuse("sh:property needs a shape with a sh:path")
	}
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			switch {
			case s.reporting && !inner.deep:
				ok = r.evaluate(inner, value, true) && ok
			case r.conforms(inner, value):
			case !s.reporting:
				return false
			default:
				ok, r.putOff = false, append(r.putOff, pair{inner, value})
			}
		}
		return ok
	}
}

// qualifier picks the value nodes that the qualified counts are about.
type qualifier struct {
	shape *shape
	// siblings are the shapes that such a node must not conform to.
	siblings []*shape
}

func readQualifier(s *shape, c *compiler) (qualifier, bool) {
	p, ok := c.one(s.node, sh("qualifiedValueShape"))
	if !ok {
		return qualifier{}, false
	}
	q := qualifier{shape: p.innerShape(s)}
	if !c.isSet(s.node, sh("qualifiedValueShapesDisjoint")) {
		return q, true
	}
	for _, parent := range c.graph.Find(rdf.Term{}, sh("property"), s.node) {
		for _, property := range c.all(parent.Subject, sh("property")) {
			for _, sibling := range c.all(property.Object, p.Predicate) {
				if sibling.Object != p.Object {
					q.siblings = append(q.siblings, sibling.innerShape(s))
				}
			}
		}
	}
	return q, true
}

// nth returns the nth qualified value, counting from 1, or 0 if there are fewer.
func (q qualifier) nth(r *run, values []rdf.ID, n int) rdf.ID {
	for _, value := range values {
		if r.conforms(q.shape, value) && r.countConforming(q.siblings, value, 1) == 0 {
			if n--; n == 0 {
				return value
			}
		}
	}
	return 0
}

func (q qualifier) describe(count int) string {
	words := text.PlainCount(count, "value") + " conforming to " + q.shape.name()
	if len(q.siblings) > 0 {
		words += " and to none of its siblings"
	}
	return words
}

// qualifiedShapeCheck leaves the checking to the two counts.
func qualifiedShapeCheck(s *shape, p parameter) check {
	if len(p.all(s.node, sh("qualifiedMinCount")))+len(p.all(s.node, sh("qualifiedMaxCount"))) == 0 {
		p.warn(p.Position, "sh:qualifiedValueShape has no effect without sh:qualifiedMinCount or sh:qualifiedMaxCount")
	}
	return nil
}

func qualifiedMinCheck(s *shape, p parameter) check {
	least := p.count()
	q, ok := readQualifier(s, p.compiler)
	if !ok || least == 0 {
		return nil
	}
	tooFew := fault{complaint: "needs at least " + q.describe(least), inner: []*shape{q.shape}}
	return func(r *run, s scope) bool { return q.nth(r, s.values, least) != 0 || r.fail(s, tooFew) }
}

func qualifiedMaxCheck(s *shape, p parameter) check {
	most := p.count()
	q, ok := readQualifier(s, p.compiler)
	if !ok {
		return nil
	}
	complaint := "may have at most " + q.describe(most)
	return func(r *run, s scope) bool {
		surplus := q.nth(r, s.values, most+1)
		return surplus == 0 || r.fail(s, fault{complaint: complaint, near: surplus})
	}
}
