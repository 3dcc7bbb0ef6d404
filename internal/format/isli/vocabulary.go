package isli

import (
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// LinkClass is the class of all links.
var LinkClass = ns.ISLI.Term("Link")

var (
	serviceClass = ns.ISLI.Term("Service")
	deprecated   = ns.OWL.Term("deprecated")
)

// definition is a row of the vocabulary.
type definition struct {
	name, label, comment string
	// object is set for a property whose values are resources.
	object bool
}

var classes = []definition{
	{name: "Link", label: "link", comment: "A directed link from a source to a target, named by an ISLI. Each link type is a subclass."},
	{name: "Service", label: "service", comment: "A range of ISLIs for links of one type."},
}

var properties = []definition{
	{"code", "ISLI", "The link's identifier, as digits alone.", false},
	{"service", "service", "The service that the link's code belongs to.", true},
	{"source", "source", "Where the link starts: a whole thing, or an oa:SpecificResource for a part of one.", true},
	{"sourceType", "source type", "The type of the link's source; of a service, a type that its sources may have.", false},
	{"sourceName", "source name", "The name by which the source is registered.", false},
	{"sourceNameType", "source name type", "The kind of name that the source has, such as ISBN.", false},
	{"target", "target", "Where the link ends: a whole thing, or an oa:SpecificResource for a part of one.", true},
	{"targetType", "target type", "The type of the link's target; of a service, a type that its targets may have.", false},
	{"targetName", "target name", "The name by which the target is registered.", false},
	{"targetNameType", "target name type", "The kind of name that the target has, such as DOI.", false},
	{"name", "name", "The name of a thing that has no IRI of its own.", false},
	{"nameType", "name type", "The kind of name that such a thing has, such as ISRC.", false},
	{"registrant", "registrant", "Who registered the link or the service.", false},
	{"contact", "contact", "How to reach the registrant. It is published only on request.", false},
	{"allocated", "allocated", "When the code was given out.", false},
	{"cancelled", "cancelled", "When the code was cancelled. A cancelled code is also owl:deprecated.", false},
	{"cancellationReason", "reason for cancellation", "Why the code was cancelled.", false},
	{"serviceCode", "service code", "The six digits that start each code of the service.", false},
	{"linkType", "link type", "The class of the service's links.", true},
	{"linkLength", "link length", "How many digits the service's link codes have.", false},
	{"property", "property", "The RDF property that a link of the service states between its ends.", true},
}

// term holds the properties by name.
var term = func() map[string]rdf.Term {
	terms := make(map[string]rdf.Term, len(properties))
	for _, p := range properties {
		terms[p.name] = ns.ISLI.Term(p.name)
	}
	return terms
}()

// Vocabulary returns the classes and properties for links and services.
func Vocabulary() []rdf.Statement {
	var out Entry
	ontology := ns.Lodpress.Term("isli")
	out.add(ontology, ns.Type, ns.OWL.Term("Ontology"))
	out.add(ontology, ns.Label, ns.Tagged("International Standard Link Identifiers", "en"))
	out.add(ontology, vocab.Description.DCTerms(), ns.Tagged("Terms of lodpress's own for the links of ISO 17316, which has no RDF vocabulary.", "en"))
	define := func(d definition, class string) {
		subject := ns.ISLI.Term(d.name)
		out.add(subject, ns.Type, ns.OWL.Term(class))
		out.add(subject, ns.Label, ns.Tagged(d.label, "en"))
		out.add(subject, ns.Comment, ns.Tagged(d.comment, "en"))
		out.add(subject, ns.RDFS.Term("isDefinedBy"), ontology)
	}
	for _, d := range classes {
		define(d, "Class")
	}
	for _, d := range properties {
		if d.object {
			define(d, "ObjectProperty")
		} else {
			define(d, "DatatypeProperty")
		}
	}
	return out.Statements
}
