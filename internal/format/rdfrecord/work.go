package rdfrecord

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/works"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// work reads a record in schema.org. Its statements stay as they are, and its
// values give the other layers.
func (x *Index) work(head Head) *mapper.Record {
	own := x.about(head.Subject)
	record := &mapper.Record{Subject: head.Subject, Position: own[0].Position, Statements: x.unlisted(head.Subject)}
	for _, s := range own {
		u := x.use(x.graph.ID(s.Predicate))
		class, row := works.Name(s.Object), works.Field(u.schema)
		switch {
		case u.field.Element != 0 && !u.mlr:
			record.Values = x.appendValues(record.Values, u, s)
		case s.Predicate == ns.Type && class != "" && class != "LearningResource" && class != "CreativeWork":
			s.Object = ns.Tagged(works.Words(class), "en")
			record.Values = x.appendWorkValues(record.Values, fields.Named("type"), s)
		case row != nil:
			record.Values = x.appendWorkValues(record.Values, row, s)
		}
		record.Educational = x.appendEducational(record.Educational, u.schema, s)
	}
	// AMB has no other identifier than the work's own IRI.
	if head.Subject.Kind() == rdf.IRI && !slices.ContainsFunc(record.Values, func(v mapper.Value) bool { return v.Element == vocab.Identifier }) {
		record.Values = x.appendWorkValues(record.Values, fields.Named("identifier"), rdf.Statement{Object: head.Subject, Position: record.Position})
	}
	record.Values = dropRestated(record.Values)
	repeated := map[rdf.Term]bool{}
	for _, s := range own {
		x.repeat(record, s.Object, repeated, 2)
		x.carryNew(record, s.Object)
	}
	if head.Subject.Kind() == rdf.Blank {
		nameWork(record, x.graph.Find(rdf.Term{}, rdf.Term{}, head.Subject))
	}
	return record
}

// nameWork has the Mapper mint an IRI for a work, and brings the links to it along.
func nameWork(record *mapper.Record, incoming []rdf.Statement) {
	for _, s := range incoming {
		if s.Object = self; s.Subject == record.Subject {
			s.Subject = self
		}
		record.Unkeyed = append(record.Unkeyed, s)
	}
	unname(record)
}

func (x *Index) appendWorkValues(values []mapper.Value, row *fields.Row, s rdf.Statement) []mapper.Value {
	field, _ := vocab.FieldOf(ns.DCTerms.Term(row.Name))
	name := works.Name(s.Predicate)
	for _, v := range x.appendValues(nil, use{field: field}, s) {
		v.Given.Layers = mapper.SchemaOrg
		object := v.Given.Object
		switch {
		case field.Element.Agent():
			v.Agent, v.Roles = x.agentKind(object), relators[name]
		case object.Kind() != rdf.Blank:
		case field.Element == vocab.Source || field.Element == vocab.Relation:
			v.Text = "" // the node has its name
		default:
			x.takeWords(&v, object)
		}
		if name == "isbn" {
			v.Scheme = "ISBN"
		}
		// Only a lone string is a list, as schema.org says of keywords.
		if name == "keywords" && object.Kind() == rdf.Literal && !x.isKeywordArray(s) {
			for keyword := range strings.SplitSeq(v.Text, ",") {
				v.Text = strings.TrimSpace(keyword)
				values = append(values, v)
			}
		} else {
			values = append(values, v)
		}
	}
	return values
}

// appendEducational gives the layer of MLR's Part 5 its values.
func (x *Index) appendEducational(values []mapper.Value, name string, s rdf.Statement) []mapper.Value {
	if name == "" || name == "audience" || name == "educationalLevel" { // Dublin Core's fields have those
		return values
	}
	row := fields.WithProperty(ns.Schema.Term(name))
	if row == nil || row.Part5 == "" {
		return values
	}
	for _, v := range x.appendValues(nil, use{field: vocab.Field{Property: row.Property}}, s) {
		if v.Given.Layers, v.Use = mapper.SchemaOrg, mapper.Unkeyed; v.Text != "" || v.Ref != "" {
			values = append(values, v)
		}
	}
	return values
}

// takeWords puts in the place of a node, such as a Language or a PropertyValue, the text that it stands for.
func (x *Index) takeWords(v *mapper.Value, node rdf.Term) {
	switch v.Element {
	case vocab.Identifier:
		v.Text, v.Scheme = x.textOf(node, "value", "url"), x.textOf(node, "propertyID")
	case vocab.Language:
		v.Text = cmp.Or(x.textOf(node, "alternateName"), v.Text) // its code
	case vocab.Rights, vocab.Subject:
		v.Ref = x.textOf(node, "url")
	default:
		v.Text = cmp.Or(v.Text, x.textOf(node, "educationalRole", "audienceType"))
	}
	if v.Text != "" || v.Ref != "" {
		v.Given.Object = ns.Tagged(cmp.Or(v.Text, v.Ref), v.Lang)
	}
}

// isKeywordArray reports whether a work has several keywords, or is in AMB, where each string is one.
func (x *Index) isKeywordArray(s rdf.Statement) bool {
	return len(x.graph.Match(x.graph.ID(s.Subject), x.graph.ID(s.Predicate), 0)) > 1 ||
		s.Object.Lang() != "" && len(x.graph.Find(s.Subject, ns.Type, schemaLearningResource)) > 0
}

// relators gives the MARC code of the role that a property names.
var relators = map[string]string{"editor": "edt", "translator": "trl", "illustrator": "ill"}

func (x *Index) agentKind(agent rdf.Term) mapper.AgentKind {
	for _, s := range x.graph.Find(agent, ns.Type, rdf.Term{}) {
		switch class := localName(s.Object); {
		case class == "Person":
			return mapper.NaturalPerson
		case strings.HasSuffix(class, "Organization") || slices.Contains(organizations, class):
			return mapper.Organization
		}
	}
	return 0
}

var organizations = strings.Fields("CollegeOrUniversity School HighSchool Corporation NGO Library Consortium Project ResearchProject MusicGroup")

// textOf returns a node's value for the first of the schema.org properties that it has.
func (x *Index) textOf(node rdf.Term, names ...string) string {
	own := x.graph.Match(x.graph.ID(node), 0, 0)
	for _, name := range names {
		for _, t := range own {
			if value := x.graph.Term(t.Object); x.use(t.Predicate).schema == name && value.Kind() != rdf.Blank {
				return value.Value()
			}
		}
	}
	return ""
}

// repeat says again what a concept, an agent or another work is called, if an
// earlier record has carried that or it is a record. So each record is complete in itself.
func (x *Index) repeat(record *mapper.Record, node rdf.Term, done map[rdf.Term]bool, depth int) {
	const mostStatements = 64
	id := x.graph.ID(node)
	if node.Kind() == rdf.Literal || node == record.Subject || done[node] || depth == 0 || x.listed.has(id) {
		return
	}
	done[node] = true
	var statements []rdf.Statement
	switch {
	case x.isRecord.has(id):
		statements = slices.Concat(x.graph.Find(node, ns.Schema.Term("name"), rdf.Term{}), x.graph.Find(node, ns.Type, rdf.Term{}))
		// Only schema.org's classes, since MLR's would make the node a target of the profile.
		record.Unkeyed = append(record.Unkeyed, slices.DeleteFunc(statements, func(s rdf.Statement) bool { return s.Predicate == ns.Type && works.Name(s.Object) == "" })...)
	case len(x.graph.Match(id, 0, 0)) <= mostStatements:
		statements = x.unlisted(node)
		if x.claimed.has(id) {
			record.Unkeyed = append(record.Unkeyed, statements...)
		}
		for _, s := range statements {
			x.repeat(record, s.Object, done, depth-1)
		}
	}
}
