package rdfrecord

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	self                   = rdf.MustIRI(mapper.Self)
	schemaLearningResource = ns.Schema.Term("LearningResource")
)

// Record reads a record. It carries along the statements about the nodes that
// hang from it, unless an earlier record has done so.
func (x *Index) Record(head Head) *mapper.Record {
	x.claimed.add(head.id)
	if head.work {
		return x.work(head)
	}
	own := x.about(head.Subject)
	record := &mapper.Record{Subject: head.Subject, Position: own[0].Position}
	var carried dcValues
	var stated mapper.Layers
	for _, s := range own {
		u := x.use(x.graph.ID(s.Predicate))
		switch {
		case u.field.Element != 0 && u.mlr == head.MLR:
			record.Values = x.appendValues(record.Values, u, s)
			continue
		case s.Predicate == ns.Type && s.Object == vocab.LearningResource:
			continue
		case s.Predicate == ns.Type && s.Object == schemaLearningResource:
			stated = mapper.SchemaOrg
		case u.field.Element != 0 && strings.HasPrefix(s.Predicate.Value(), string(ns.DCTerms)):
			carried.add(u.field.Element, s.Object)
		}
		record.Statements = append(record.Statements, s)
	}
	if !head.MLR {
		record.Values = dropRestated(record.Values)
	}
	markStated(record.Values, &carried, stated)
	record.Values = x.appendPictures(record.Values, head.Subject)
	for _, s := range own {
		x.carry(record, s)
	}
	if head.Subject.Kind() == rdf.Blank && len(x.graph.Match(0, 0, head.id)) == 0 {
		unname(record)
	}
	return record
}

func (x *Index) about(node rdf.Term) []rdf.Statement {
	return x.graph.Find(node, rdf.Term{}, rdf.Term{})
}

// unname has the Mapper mint an IRI for a record that is a blank node.
func unname(record *mapper.Record) {
	for i := range record.Statements {
		if s := &record.Statements[i]; s.Subject == record.Subject {
			s.Subject = self
		}
	}
	record.Subject = rdf.Term{}
}

// dcValues are the Dublin Core values of an MLR record.
type dcValues struct {
	counts [vocab.Rights + 1]int
	has    map[dcValue]bool
}

type dcValue struct {
	element vocab.Element
	object  rdf.Term
}

func (d *dcValues) add(e vocab.Element, object rdf.Term) {
	if d.has == nil {
		d.has = map[dcValue]bool{}
	}
	d.counts[e]++
	d.has[dcValue{e, object}] = true
}

// markStated keeps the Mapper from stating again what the record says already.
// An element with as many dcterms values as MLR values has its layer, however
// the two are spelled.
func markStated(values []mapper.Value, carried *dcValues, stated mapper.Layers) {
	var counts [vocab.Rights + 1]int
	for _, v := range values {
		counts[v.Element]++
	}
	for _, v := range values {
		v.Given.Layers = stated
		if carried.counts[v.Element] >= counts[v.Element] || carried.has[dcValue{v.Element, v.Given.Object}] {
			v.Given.Layers |= mapper.DCTerms
		}
	}
}

func (x *Index) appendValues(values []mapper.Value, u use, s rdf.Statement) []mapper.Value {
	objects := []rdf.Statement{s}
	if !u.mlr && (s.Object.Kind() == rdf.Blank || s.Object == ns.Nil) {
		if members, ok := x.takeMembers(s.Object); ok {
			objects = members
		}
	}
	for _, o := range objects {
		v := mapper.Value{Field: u.field, Line: o.Position.Line, Given: &mapper.Given{Property: s.Predicate, Object: o.Object}}
		text := o.Object
		if text.Kind() == rdf.IRI {
			v.Ref, text = text.Value(), rdf.Term{}
		}
		if o.Object.Kind() == rdf.Blank || o.Object.Kind() == rdf.IRI && takesName(u) {
			text = x.name(o.Object)
		}
		v.Text, v.Lang = text.Value(), text.Lang()
		values = append(values, v)
	}
	return values
}

// takesName reports whether a value that is an IRI is better known by its label.
func takesName(u use) bool {
	e := u.field.Element
	return e.Agent() || !u.mlr && e != vocab.Identifier && e.NonLiteral().IsZero()
}

// takeMembers returns the members of a container or a list, in order, and
// claims its nodes. It refuses a node that is anything else, or more than that.
func (x *Index) takeMembers(node rdf.Term) (members []rdf.Statement, ok bool) {
	ok = node == ns.Nil
	var cells []rdf.ID
	for node.Kind() == rdf.Blank {
		id := x.graph.ID(node)
		if len(x.graph.Match(0, 0, id)) != 1 {
			return nil, false // shared, or a cycle
		}
		cells = append(cells, id)
		statements := x.about(node)
		node = rdf.Term{}
		for _, s := range statements {
			switch {
			case s.Predicate == ns.First || ns.MemberNumber(s.Predicate) > 0:
				members = append(members, s)
			case s.Predicate == ns.Rest:
				node = s.Object
			case s.Predicate != ns.Type:
				return nil, false
			case strings.HasPrefix(s.Object.Value(), string(ns.RDF)):
				ok = true // a container, though it may be empty
			}
		}
	}
	if ok = ok || len(members) > 0; ok {
		for _, id := range cells {
			x.claimed.add(id)
		}
	}
	slices.SortStableFunc(members, func(a, b rdf.Statement) int {
		return cmp.Compare(ns.MemberNumber(a.Predicate), ns.MemberNumber(b.Predicate))
	})
	return members, ok
}

// carry adds the statements about the object of one of the record's own, and
// about all that hangs from it.
func (x *Index) carry(record *mapper.Record, from rdf.Statement) {
	if id := x.graph.ID(from.Object); x.claimed.has(id) && x.use(x.graph.ID(from.Predicate)).field.Element.Agent() {
		// Each record is checked on its own, so each needs its Persons' names.
		record.Statements = append(record.Statements, x.graph.Find(from.Object, vocab.PersonName, rdf.Term{})...)
		return
	}
	x.carryNew(record, from.Object)
}

func (x *Index) carryNew(record *mapper.Record, node rdf.Term) {
	for pending := []rdf.Term{node}; len(pending) > 0; pending = pending[1:] {
		if pending[0].Kind() == rdf.Literal {
			continue
		}
		id := x.graph.ID(pending[0])
		if x.claimed.has(id) || x.isRecord.has(id) {
			continue
		}
		x.claimed.add(id)
		for _, s := range x.unlisted(pending[0]) {
			record.Statements = append(record.Statements, s)
			pending = append(pending, s.Object)
		}
	}
}

// Rest yields, node by node, the statements that no record has carried.
func (x *Index) Rest() iter.Seq[[]rdf.Statement] {
	return func(yield func([]rdf.Statement) bool) {
		for triples := x.graph.Match(0, 0, 0); len(triples) > 0; {
			id := triples[0].Subject
			if !x.claimed.has(id) {
				if statements := x.unlisted(x.graph.Term(id)); len(statements) > 0 && !yield(statements) {
					return
				}
			}
			triples = triples[len(x.graph.Match(id, 0, 0)):]
		}
	}
}
