// Package ns names the namespaces and the terms of outside vocabularies that
// several packages use. MLR's own terms are in package vocab.
package ns

import "github.com/lodpress/lodpress/rdf"

// Namespace is the start that a vocabulary's IRIs share.
type Namespace string

// Term returns the IRI of a name that is known to be valid in an IRI.
func (n Namespace) Term(name string) rdf.Term { return rdf.MustIRI(string(n) + name) }

// The namespaces.
const (
	RDF      Namespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS     Namespace = "http://www.w3.org/2000/01/rdf-schema#"
	XSD      Namespace = "http://www.w3.org/2001/XMLSchema#"
	OWL      Namespace = "http://www.w3.org/2002/07/owl#"
	SKOS     Namespace = "http://www.w3.org/2004/02/skos/core#"
	SH       Namespace = "http://www.w3.org/ns/shacl#"
	OA       Namespace = "http://www.w3.org/ns/oa#"
	DC       Namespace = "http://purl.org/dc/elements/1.1/"
	DCTerms  Namespace = "http://purl.org/dc/terms/"
	DCMIType Namespace = "http://purl.org/dc/dcmitype/"
	FOAF     Namespace = "http://xmlns.com/foaf/0.1/"
	DCAT     Namespace = "http://www.w3.org/ns/dcat#"
	BIBO     Namespace = "http://purl.org/ontology/bibo/"
	Schema   Namespace = "http://schema.org/"
	Relators Namespace = "http://id.loc.gov/vocabulary/relators/"

	MLR1 Namespace = "http://purl.iso.org/iso-iec/19788/-1/"
	MLR2 Namespace = "http://purl.iso.org/iso-iec/19788/-2/"
	MLR3 Namespace = "http://purl.iso.org/iso-iec/19788/-3/"
	MLR5 Namespace = "http://purl.iso.org/iso-iec/19788/-5/"
	MLR9 Namespace = "http://purl.iso.org/iso-iec/19788/-9/"
	VA2  Namespace = MLR3 + "VA.2#"

	Lodpress Namespace = "https://w3id.org/lodpress/"
	ISLI     Namespace = Lodpress + "isli#"
	CMDI     Namespace = Lodpress + "cmdi#"
)

// Terms of RDF, RDFS and OWL.
var (
	Type  = RDF.Term("type")
	First = RDF.Term("first")
	Rest  = RDF.Term("rest")
	Nil   = RDF.Term("nil")
	Seq   = RDF.Term("Seq")
	Value = RDF.Term("value")

	LangString    = RDF.Term("langString")
	Label         = RDFS.Term("label")
	Comment       = RDFS.Term("comment")
	SubClassOf    = RDFS.Term("subClassOf")
	SubPropertyOf = RDFS.Term("subPropertyOf")
	SameAs        = OWL.Term("sameAs")
)

// Datatypes.
var (
	String     = XSD.Term("string")
	Boolean    = XSD.Term("boolean")
	Integer    = XSD.Term("integer")
	Decimal    = XSD.Term("decimal")
	Double     = XSD.Term("double")
	Date       = XSD.Term("date")
	DateTime   = XSD.Term("dateTime")
	GYear      = XSD.Term("gYear")
	GYearMonth = XSD.Term("gYearMonth")
	Duration   = XSD.Term("duration")
)

// Typed returns a literal of a datatype that is known to be valid.
func Typed(text string, datatype rdf.Term) rdf.Term {
	literal, err := rdf.NewTypedLiteral(text, datatype)
	if err != nil {
		panic(err)
	}
	return literal
}

// Tagged returns a literal in a language whose tag is known to be valid.
func Tagged(text, lang string) rdf.Term {
	literal, err := rdf.NewLangLiteral(text, lang)
	if err != nil {
		panic(err)
	}
	return literal
}
