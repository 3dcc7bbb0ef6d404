package shapes

import (
	"fmt"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

func sparqlCheck(s *shape, p parameter) check {
	if p.isSet(p.Object, sh("deactivated")) {
		return nil
	}
	text, ok := p.one(p.Object, sh("select"))
	if !ok {
		p.mustBe("a node with a sh:select")
		return nil
	}
	return selectCheck(p.readQuery(s, text, nil), firstOf(p.messages(p.Object), s.messages),
		fault{complaint: "breaks the SPARQL constraint" + placeOf(p.Object, text.Position), constraint: p.Object})
}

// selectCheck makes the check that gives a result for each solution of a query.
func selectCheck(q *shapeQuery, messages []rdf.Term, common fault) check {
	return func(r *run, s scope) bool {
		ok, in := true, q.input(r, s.focus, 0)
		for row, err := range q.Rows(r.ctx, in) {
			found := solution{q.Variables(), row, in.Bindings}
			if err == nil && isTrue(found.value("failure")) {
				err = fmt.Errorf("the query reports a ?failure for %s", shorten(r.term(s.focus)))
			}
			if err != nil {
				r.abort(q.position, err)
			}
			if err != nil || !s.reporting {
				return false
			}
			ok = r.fail(s, r.faultOf(s, found, messages, common))
		}
		return ok
	}
}

func isTrue(term rdf.Term) bool {
	value, _ := xsd.ParseBoolean(term.Value())
	return value && term.Datatype() == ns.Boolean
}

// faultOf completes a fault from the variables ?value, ?path and ?message.
func (r *run) faultOf(s scope, found solution, messages []rdf.Term, f fault) fault {
	if f.computed = found.value("value"); !f.computed.IsZero() {
		f.near = r.data.ID(f.computed)
	} else if s.shape.route == nil {
		f.value = s.focus
	}
	if path := found.value("path"); path.Kind() == rdf.IRI {
		f.path = PredicatePath(path)
	}
	if f.near != 0 && (s.shape.route == nil || !f.path.IsZero()) {
		f.triple = r.tripleBetween(s.focus, r.data.ID(f.path.predicate), f.near)
	}
	if message := found.value("message"); message.Kind() == rdf.Literal {
		f.messages = []rdf.Term{message}
	} else {
		f.messages = found.fill(messages)
	}
	return f
}

// tripleBetween returns a triple that links two nodes, by any property if that is 0.
func (r *run) tripleBetween(subject, predicate, object rdf.ID) rdf.Triple {
	if triples := r.data.Match(subject, predicate, object); len(triples) > 0 {
		return triples[0]
	}
	return rdf.Triple{}
}

// askCheck makes the check that gives a result for each value node of which a query is false.
func askCheck(q *shapeQuery, messages []rdf.Term, complaint string) check {
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			in := q.input(r, s.focus, value)
			holds, err := q.Ask(r.ctx, in)
			switch {
			case err != nil:
				r.abort(q.position, err)
				return false
			case holds:
			case !s.reporting:
				return false
			default:
				ok = r.fail(s, fault{complaint: complaint, value: value, messages: solution{preBound: in.Bindings}.fill(messages)})
			}
		}
		return ok
	}
}
