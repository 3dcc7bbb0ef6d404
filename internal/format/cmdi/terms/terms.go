// Package terms is the vocabulary that the records of all CMDI profiles share.
package terms

import (
	"net/url"
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Base starts the IRI of every class and property that comes from a profile.
const Base = string(ns.Lodpress) + "cmdi/"

// The classes of classes and of properties.
var (
	Class    = ns.RDFS.Term("Class")
	Property = ns.RDF.Term("Property")
)

// The terms for a record and its envelope.
var (
	Record     = define(Class, "Record", "CMDI record", "A CMDI record, whole.")
	HasRecord  = define(Property, "record", "CMDI record", "The CMDI record that describes this resource.")
	Version    = define(Property, "version", "CMDI version", "The version of CMDI that the record declares.")
	Creator    = define(Property, "mdCreator", "record creator", "Who or what wrote the record.")
	Created    = define(Property, "mdCreationDate", "record date", "When the record was written.")
	SelfLink   = define(Property, "mdSelfLink", "self link", "The record's own address, as written.")
	ProfileID  = define(Property, "mdProfile", "profile id", "The profile that the header names, as written.")
	Profile    = define(Class, "Profile", "CMDI profile", "A tree of components that records follow.")
	HasProfile = define(Property, "profile", "profile", "The profile that the record follows.")
	Components = define(Property, "components", "components", "The record's root component.")

	CollectionName = define(Property, "mdCollectionDisplayName", "collection name", "The collection that the header names, as written.")
	Collection     = define(Class, "Collection", "collection", "The records whose headers name one collection.")
	InCollection   = define(Property, "collection", "collection", "The collection that the record belongs to.")
	IsPartOfRef    = define(Property, "isPartOfRef", "part of, as written", "The reference to a larger resource, as written.")
	IsPartOf       = define(Property, "isPartOf", "part of", "A larger resource that the described one is part of.")

	Proxy        = define(Class, "ResourceProxy", "resource proxy", "A record's entry for a file, a page, a service or another record.")
	HasProxy     = define(Property, "resourceProxy", "resource proxy", "A resource proxy of the record.")
	ID           = define(Property, "id", "id", "The name by which the record refers to a proxy.")
	ResourceType = define(Property, "resourceType", "resource type", "Resource, Metadata, LandingPage, SearchPage or SearchService.")
	MIMEType     = define(Property, "mimeType", "media type", "The media type of what a proxy stands for.")
	ResourceRef  = define(Property, "resourceRef", "reference", "The address in a proxy, as written.")
	Resource     = define(Property, "resource", "resource", "What a proxy stands for.")
	JournalRef   = define(Property, "journalFileRef", "journal file, as written", "The address of a journal file, as written.")
	Journal      = define(Property, "journalFile", "journal file", "A file that logs the changes to the resource.")

	Relation     = define(Class, "ResourceRelation", "resource relation", "A relation between two proxies of a record.")
	HasRelation  = define(Property, "resourceRelation", "resource relation", "A resource relation of the record.")
	RelationType = define(Property, "relationType", "relation type", "The kind of a resource relation.")
	From         = define(Property, "from", "from", "The first end of a resource relation.")
	To           = define(Property, "to", "to", "The second end of a resource relation.")
	Role         = define(Property, "role", "role", "The part that one end plays in a resource relation.")
)

// The terms that the catalogue view adds to the resource.
var (
	HasFile    = define(Property, "file", "file", "A file of the resource, with what the record says of it.")
	SearchPage = define(Property, "searchPage", "search page", "A web page on which the resource can be searched.")
)

// The terms that any component or element may have.
var (
	Ref          = define(Property, "ref", "refers to", "The proxy that this part of the record is about. It is a string if the record has no such proxy.")
	ComponentID  = define(Property, "componentId", "component id", "The id of a component in the Component Registry.")
	XMLBase      = define(Property, "base", "base", "The xml:base that the record gives here.")
	Lang         = define(Property, "lang", "language mark", "An xml:lang that cannot be the tag of the value.")
	ValueConcept = define(Property, "valueConcept", "value concept", "The concept that a value stands for.")
	Omitted      = define(Class, "Omitted", "left out", "Stands for a required part of the record that the publisher left out.")
	OutOfOrder   = define(Property, "outOfOrder", "out of order", "The name of a child that does not stand where the profile puts it.")
)

// The terms that describe profiles.
var (
	ConceptLink = define(Property, "conceptLink", "concept link", "The concept link as the profile spells it.")
	Concept     = define(Property, "concept", "concept", "A concept that this stands for, in canonical spelling: the linked one, its counterpart in ISOcat or Wikidata, or one that a relation registry makes the same or broader.")
	Vocabulary  = define(Property, "vocabulary", "vocabulary", "The external vocabulary that the values come from.")
	ItemOf      = define(Property, "itemOf", "item of", "The property whose closed vocabulary has this item.")
	Hidden      = define(Property, "hidden", "hidden", "True if the profile asks that the values of this property are not displayed.")
	Root        = define(Property, "root", "root component", "The class of a profile's root component.")
	Status      = define(Property, "status", "status", "Development, production or deprecated.")
	Successor   = define(Property, "successor", "successor", "The profile that replaces a deprecated one.")
)

// Item returns the IRI of an item in the closed vocabulary of a property.
func Item(property rdf.Term, item string) rdf.Term {
	return rdf.MustIRI(property.Value() + "=" + url.QueryEscape(item))
}

type definition struct {
	term, kind     rdf.Term
	label, comment string
}

var definitions []definition

func define(kind rdf.Term, name, label, comment string) rdf.Term {
	term := ns.CMDI.Term(name)
	definitions = append(definitions, definition{term, kind, label, comment})
	return term
}

func (d definition) statements() []rdf.Statement {
	return []rdf.Statement{
		{Subject: d.term, Predicate: ns.Type, Object: d.kind},
		{Subject: d.term, Predicate: ns.Label, Object: ns.Tagged(d.label, "en")},
		{Subject: d.term, Predicate: ns.Comment, Object: ns.Tagged(d.comment, "en")},
	}
}

// Label returns the statement that gives one of these terms its label.
func Label(term rdf.Term) rdf.Statement {
	return definitions[slices.IndexFunc(definitions, func(d definition) bool { return d.term == term })].statements()[1]
}

// Ontology describes all the terms.
func Ontology() []rdf.Statement {
	statements := definition{ns.Lodpress.Term("cmdi"), ns.OWL.Term("Ontology"), "CMDI records in RDF",
		"The terms that lodpress uses for the records of every CMDI profile. This is not a publication of CLARIN or ISO."}.statements()
	for _, d := range definitions {
		statements = append(statements, d.statements()...)
	}
	return statements
}
