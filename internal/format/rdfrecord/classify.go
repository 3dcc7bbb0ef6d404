package rdfrecord

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/works"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	primaryTopic = ns.FOAF.Term("primaryTopic")
	// aggregatedCHO leads from Europeana's wrapper of a record to the record.
	aggregatedCHO = rdf.MustIRI("http://www.europeana.eu/schemas/edm/aggregatedCHO")
)

func (x *Index) use(predicate rdf.ID) use {
	u, ok := x.uses[predicate]
	if !ok {
		term := x.graph.Term(predicate)
		if u.field, u.known = vocab.FieldOf(term); !u.known {
			u.field, u.known = misspelledDC(term.Value())
		} else {
			u.mlr = !strings.HasPrefix(term.Value(), "http://purl.org/dc/")
		}
		u.schema = works.Name(term)
		x.uses[predicate] = u
	}
	return u
}

// misspelledDC reads a Dublin Core element written with https, with capitals
// or in the namespace of version 1.0.
func misspelledDC(iri string) (vocab.Field, bool) {
	_, rest, _ := strings.Cut(strings.ToLower(iri), "://")
	for _, namespace := range [...]string{"purl.org/dc/elements/1.1/", "purl.org/dc/elements/1.0/", "purl.org/dc/terms/"} {
		if name, ok := strings.CutPrefix(rest, namespace); ok {
			field, _ := vocab.ParseField("dcterms:" + name)
			return field, field.Element != 0
		}
	}
	return vocab.Field{}, false
}

// findRecordClasses marks Learning Resource and the subclasses that the graph gives it.
func (x *Index) findRecordClasses() {
	subClassOf := x.graph.ID(ns.SubClassOf)
	for pending := []rdf.ID{x.graph.ID(vocab.LearningResource)}; len(pending) > 0; pending = pending[1:] {
		class := pending[0]
		if class == 0 || x.recordClasses.has(class) {
			continue
		}
		x.recordClasses.add(class)
		if subClassOf != 0 {
			for _, t := range x.graph.Match(0, subClassOf, class) {
				pending = append(pending, t.Subject)
			}
		}
	}
}

// classify decides from a node's own triples whether it is a record.
func (x *Index) classify(own []rdf.Triple) (Head, bool) {
	head := Head{Subject: x.graph.Term(own[0].Subject), id: own[0].Subject}
	var inDC uint16
	otherThing, isPage := false, false
	for _, t := range own {
		switch u, predicate := x.use(t.Predicate), x.graph.Term(t.Predicate); {
		case u.mlr:
			head.Elements |= 1 << u.field.Element
		case u.field.Element != 0:
			inDC |= 1 << u.field.Element
		case predicate == ns.Type:
			head.typed = head.typed || x.recordClasses.has(t.Object)
			otherThing = otherThing || isOtherThing(x.graph.Term(t.Object))
		case predicate == vocab.PersonName || predicate == aggregatedCHO:
			otherThing = true
		case predicate == primaryTopic:
			isPage = isPage || t.Object != head.id && x.hasTitle(t.Object)
		}
	}
	if head.MLR = head.typed || head.Elements != 0 && !otherThing; head.MLR {
		return head, true
	}
	head.Elements = inDC
	// A page about a record is no second record, but a review of it is.
	if otherThing || isPage && inDC&(1<<vocab.Creator) == 0 {
		return head, false
	}
	return head, x.standsAlone(head)
}

func (x *Index) hasTitle(node rdf.ID) bool {
	return slices.ContainsFunc(x.graph.Match(node, 0, 0), func(t rdf.Triple) bool { return x.use(t.Predicate).field.Element == vocab.Title })
}

// standsAlone tells a Dublin Core record from a node that a record only
// mentions, such as the series that it is part of or the file that holds it.
func (x *Index) standsAlone(head Head) bool {
	const naming = 1<<vocab.Title | 1<<vocab.Identifier
	const linking = 1<<vocab.Relation | 1<<vocab.Source
	elements := head.Elements &^ linking
	if elements == 0 {
		return false
	}
	anonymous := elements&(naming|1<<vocab.Creator) == 0
	if !anonymous && elements&^naming != 0 && bits.OnesCount16(elements) > 1 {
		return true
	}
	for _, t := range x.graph.Match(0, 0, head.id) {
		mentions := anonymous || x.use(t.Predicate).known || strings.HasPrefix(x.graph.Term(t.Predicate).Value(), string(ns.Lodpress))
		if mentions && t.Subject != head.id {
			return false
		}
	}
	return true
}

// otherClasses are local names, in lower case, of the classes that common
// vocabularies have for agents, schemas, licences, places and a record's files.
var otherClasses = []string{
	"person", "organization", "organisation", "agent", "ontology", "class", "datatype",
	"licensedocument", "rightsstatement", "license", "place", "location", "timespan", "periodoftime",
	"webresource", "distribution", "catalogrecord", "resourcemap",
}

// isOtherThing reports whether instances of a class are not catalogue records,
// though Dublin Core terms are often used to describe them.
func isOtherThing(class rdf.Term) bool {
	iri := class.Value()
	for _, namespace := range [...]ns.Namespace{ns.RDF, ns.SKOS, ns.SH, ns.OA, ns.MLR9, ns.Lodpress} {
		if strings.HasPrefix(iri, string(namespace)) {
			return true
		}
	}
	name := localName(class)
	return class == vocab.Person || strings.HasSuffix(name, "Property") ||
		slices.ContainsFunc(otherClasses, func(other string) bool { return strings.EqualFold(name, other) })
}

func localName(term rdf.Term) string {
	return term.Value()[strings.LastIndexAny(term.Value(), "#/")+1:]
}
