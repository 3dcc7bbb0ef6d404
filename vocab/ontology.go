package vocab

import (
	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// description collects statements about one subject after another.
type description struct {
	subject    rdf.Term
	statements []rdf.Statement
}

func (d *description) about(subject, class rdf.Term) {
	d.subject = subject
	d.add(ns.Type, class)
}

func (d *description) add(predicate, object rdf.Term) {
	d.statements = append(d.statements, rdf.Statement{Subject: d.subject, Predicate: predicate, Object: object})
}

func (d *description) name(identifier, label, definition string) {
	d.add(Identifier.DCTerms(), rdf.NewLiteral(identifier))
	d.add(ns.Label, ns.Tagged(label, "en"))
	d.add(ns.Comment, ns.Tagged(definition, "en"))
}

// Ontology returns the classes and properties of both profiles, with their ISO
// identifiers, their refinements and their links to Dublin Core, and the
// educational elements of Part 5.
func Ontology() []rdf.Statement {
	var d description
	d.about(ns.Lodpress.Term("mlr"), ns.OWL.Term("Ontology"))
	d.add(ns.Label, ns.Tagged("Metadata for Learning Resources: the basic application profiles", "en"))
	d.add(ns.Comment, ns.Tagged("The classes and elements of ISO/IEC 19788-3:2011 and its Amendment 1, and the educational elements of Part 5, as lodpress uses them. This is not a publication of ISO or IEC.", "en"))

	class := ns.OWL.Term("Class")
	d.about(LearningResource, class)
	d.name(part1+"RC0002", "learning resource", "Anything that can serve in learning, education or training.")
	d.about(Person, class)
	d.name(part1+"RC0003", "person", "A human being or an organization.")
	d.about(NaturalPerson, class)
	d.name(part9+"RC0001", "natural person", "A human being.")
	d.add(ns.SubClassOf, Person)
	d.about(Organization, class)
	d.name(part9+"RC0002", "organization", "A body of people that acts as one.")
	d.add(ns.SubClassOf, Person)

	for _, p := range properties() {
		d.property(p)
	}
	for i := range fields.Part5 {
		d.educational(&fields.Part5[i])
	}
	return d.statements
}

// educational describes an element of Part 5. The classes of that part have no confirmed numbers, and so are no domain.
func (d *description) educational(e *fields.Part5Element) {
	kind := "DatatypeProperty"
	if e.Takes == fields.Node || e.Takes == fields.Term || e.Takes == fields.Person {
		kind = "ObjectProperty"
	}
	d.about(e.IRI(), ns.RDF.Term("Property"))
	d.add(ns.Type, ns.OWL.Term(kind))
	d.name(part5+e.Number, e.Name, e.Definition)
	if e.Node == "" {
		d.add(ns.RDFS.Term("domain"), LearningResource)
	}
	if e.Takes == fields.Person {
		d.add(ns.RDFS.Term("range"), Person)
	}
}

func (d *description) property(p Property) {
	e, domain, kind := p.Element, LearningResource, "DatatypeProperty"
	if p.NonLiteral {
		kind = "ObjectProperty"
	}
	if p.IRI == PersonName {
		domain = Person
	}
	d.about(p.IRI, ns.RDF.Term("Property"))
	d.add(ns.Type, ns.OWL.Term(kind))
	d.name(p.Identifier, p.label, p.definition)
	d.add(ns.RDFS.Term("domain"), domain)

	switch p.IRI {
	case PersonName:
	case e.Literal():
		row := &elementTable[e]
		names := fields.List(row.Translations)
		d.add(ns.Label, ns.Tagged(names[0], "fr"))
		d.add(ns.Label, ns.Tagged(names[1], "ru"))
		d.add(ns.Label, ns.Tagged(names[2], "fa"))
		d.add(ns.SubPropertyOf, ns.DC.Term(row.Name))
		if e == Title || e == Description {
			d.add(ns.SubPropertyOf, e.DCTerms())
		}
		if e == Creator {
			d.add(ns.SubPropertyOf, Contributor.Literal())
		}
	case e.NonLiteral():
		d.add(ns.SubPropertyOf, e.DCTerms())
		if e.Agent() {
			d.add(ns.RDFS.Term("range"), Person)
		}
	default:
		d.add(ns.SubPropertyOf, e.Literal())
	}
}

// TypeScheme returns VA.2 as a SKOS concept scheme, matched to the DCMI types.
func TypeScheme() []rdf.Statement {
	var d description
	scheme := ns.MLR3.Term("VA.2")
	d.about(scheme, ns.SKOS.Term("ConceptScheme"))
	d.add(Identifier.DCTerms(), rdf.NewLiteral(part3+"VA.2"))
	d.add(ns.SKOS.Term("prefLabel"), ns.Tagged("Types of learning resource (VA.2)", "en"))
	for _, t := range ResourceTypes() {
		d.add(ns.SKOS.Term("hasTopConcept"), t.IRI())
	}
	for _, t := range ResourceTypes() {
		d.about(t.IRI(), ns.SKOS.Term("Concept"))
		d.add(ns.SKOS.Term("inScheme"), scheme)
		d.add(ns.SKOS.Term("notation"), rdf.NewLiteral(t.String()))
		for _, lang := range labelLanguages {
			if label := t.Label(lang); label != "" {
				d.add(ns.SKOS.Term("prefLabel"), ns.Tagged(label, lang))
			}
		}
		d.add(ns.SKOS.Term("definition"), ns.Tagged(typeTable[t].definition, "en"))
		if !t.DCMIType().IsZero() {
			d.add(ns.SKOS.Term("exactMatch"), t.DCMIType())
		}
	}
	return d.statements
}
