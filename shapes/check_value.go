package shapes

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

func classCheck(_ *shape, p parameter) check {
	class := p.constant(p.iri())
	return eachValue("is not an instance of "+shorten(p.Object), func(r *run, value rdf.ID) bool {
		for _, t := range r.triples(value, rdfType) {
			if slices.Contains(r.classesOf(t.Object), class) {
				return true
			}
		}
		return false
	})
}

func datatypeCheck(_ *shape, p parameter) check {
	datatype := p.iri()
	return eachValue("is not a valid "+shorten(datatype), func(r *run, value rdf.ID) bool {
		term := r.term(value)
		return term.Datatype() == datatype && xsd.Valid(term.Value(), datatype.Value())
	})
}

var nodeKinds = map[string]struct {
	words string
	kinds [2]rdf.Kind
}{
	"IRI":                {"an IRI", [2]rdf.Kind{rdf.IRI}},
	"BlankNode":          {"a blank node", [2]rdf.Kind{rdf.Blank}},
	"Literal":            {"a literal", [2]rdf.Kind{rdf.Literal}},
	"BlankNodeOrIRI":     {"an IRI or a blank node", [2]rdf.Kind{rdf.Blank, rdf.IRI}},
	"BlankNodeOrLiteral": {"a literal or a blank node", [2]rdf.Kind{rdf.Blank, rdf.Literal}},
	"IRIOrLiteral":       {"an IRI or a literal", [2]rdf.Kind{rdf.IRI, rdf.Literal}},
}

func nodeKindCheck(_ *shape, p parameter) check {
	name, _ := shaclName(p.Object)
	allowed, known := nodeKinds[name]
	if !known {
		p.mustBe("sh:IRI, sh:BlankNode, sh:Literal, sh:BlankNodeOrIRI, sh:BlankNodeOrLiteral or sh:IRIOrLiteral")
	}
	return eachValue("is not "+allowed.words, func(r *run, value rdf.ID) bool {
		kind := r.term(value).Kind()
		return kind == allowed.kinds[0] || kind == allowed.kinds[1]
	})
}

func inCheck(_ *shape, p parameter) check {
	terms := objects(p.members())
	allowed := make(map[rdf.Term]bool, len(terms))
	for _, term := range terms {
		allowed[term] = true
	}
	complaint := "is not one of " + listOf(terms)
	if len(terms) == 0 {
		complaint = "is not allowed, nor is any other value"
	}
	return eachValue(complaint, func(r *run, value rdf.ID) bool { return allowed[r.term(value)] })
}

func hasValueCheck(s *shape, p parameter) check {
	wanted, complaint := p.constant(p.Object), "lacks the value "+shorten(p.Object)
	if s.path.IsZero() {
		complaint = "is not " + shorten(p.Object)
	}
	return func(r *run, s scope) bool {
		return slices.Contains(s.values, r.ids[wanted]) || r.fail(s, fault{complaint: complaint})
	}
}

func minCountCheck(_ *shape, p parameter) check {
	least := p.count()
	complaint := "needs at least " + text.PlainCount(least, "value")
	return func(r *run, s scope) bool {
		return len(s.values) >= least || r.fail(s, fault{complaint: complaint})
	}
}

func maxCountCheck(_ *shape, p parameter) check {
	most := p.count()
	complaint := "may have at most " + text.PlainCount(most, "value")
	if most == 0 {
		complaint = "may not have a value"
	}
	return func(r *run, s scope) bool {
		return len(s.values) <= most || r.fail(s, fault{complaint: complaint, near: s.values[most]})
	}
}

// orders is a set of the outcomes of a comparison.
type orders uint8

const (
	below orders = 1 << iota
	equal
	above
)

func (o orders) holds(a, b rdf.Term) bool {
	order, ok := xsd.Compare(a, b)
	return ok && o&(1<<(order+1)) != 0
}

func rangeCheck(words string, allowed orders) func(*shape, parameter) check {
	return func(_ *shape, p parameter) check {
		bound := p.Object
		if bound.Kind() != rdf.Literal {
			p.mustBe("a literal")
		}
		return eachValue("is not "+words+" "+shorten(bound), func(r *run, value rdf.ID) bool {
			return allowed.holds(r.term(value), bound)
		})
	}
}
