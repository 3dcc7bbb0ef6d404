package vocab

import (
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// The classes of MLR. NaturalPerson and Organization are kinds of Person that
// occur in older data.
var (
	LearningResource = ns.MLR1.Term("RC0002")
	Person           = ns.MLR1.Term("RC0003")
	NaturalPerson    = ns.MLR9.Term("RC0001")
	Organization     = ns.MLR9.Term("RC0002")
)

// The four elements that Part 3 Amd.1 adds, and the name of a Person.
var (
	DateTime     = ns.MLR3.Term("DES0101")
	TimeInterval = ns.MLR3.Term("DES0201")
	ContentType  = ns.MLR3.Term("DES0301")
	CalendarDate = ns.MLR3.Term("DES0401")
	PersonName   = ns.MLR9.Term("DES0200")
)

// The starts of ISO identifiers.
const (
	part1    = "ISO_IEC_19788-1:2011::"
	part2    = "ISO_IEC_19788-2:2011::"
	part2Amd = "ISO_IEC_19788-2:2011:AMD.1:2016::"
	part3    = "ISO_IEC_19788-3:2011::"
	part3Amd = "ISO_IEC_19788-3:2011:AMD.1:2016::"
	part5    = "ISO_IEC_19788-5:2012::"
	part9    = "ISO_IEC_19788-9:2015::"
)

// Property is one data element specification of MLR.
type Property struct {
	IRI rdf.Term
	// Identifier is the ISO identifier, such as "ISO_IEC_19788-2:2011::DES0100".
	Identifier string
	// Name is unique and readable, such as "title" or "calendarDate". It is
	// the property's key in JSON-LD.
	Name string
	// Element is the element that the property is or refines. It is zero for
	// the name of a Person.
	Element Element
	// NonLiteral is set if the values are resources.
	NonLiteral bool

	label, definition string
}

// Properties returns every property of the profiles AP0001 and AP0002.
func Properties() []Property { return slices.Clone(properties()) }

var properties = sync.OnceValue(func() []Property {
	var all []Property
	for _, e := range Elements() {
		row := &elementTable[e]
		all = append(all, Property{e.Literal(), part2 + row.Literal, row.Name, e, false, row.Name, row.Definition})
		if row.NonLiteral != "" {
			suffix := "Resource"
			if e.Agent() {
				suffix = "Person"
			}
			all = append(all, Property{e.NonLiteral(), part2Amd + row.NonLiteral, row.Name + suffix, e, true, row.Name + " (non-literal)", row.Definition})
		}
		if row.Part3 != "" {
			all = append(all, Property{e.AP0001(), part3 + row.Part3, row.Name + "2011", e, false, row.Name + " (basic profile)", row.Definition})
		}
	}
	return append(all,
		Property{DateTime, part3Amd + "DES0101", "dateTime", Date, false, "date and time", "A date of the resource, with its time of day, in ISO 8601."},
		Property{TimeInterval, part3Amd + "DES0201", "timeInterval", Date, false, "time interval", "A period in the life of the resource, in ISO 8601."},
		Property{ContentType, part3Amd + "DES0301", "contentType", Type, true, "content type", "What sort of thing the resource is, as a term of VA.2."},
		Property{CalendarDate, part3Amd + "DES0401", "calendarDate", Date, false, "calendar date", "A day, week, month or year in the life of the resource, in ISO 8601."},
		Property{PersonName, part9 + "DES0200", "name", 0, false, "name", "What a person or an organization is called."},
	)
})

// Canonical respells an MLR IRI of the older form,
// http://standards.iso.org/iso-iec/19788/-2/ed-1/en/DES0100 in either letter
// case, as http://purl.iso.org/iso-iec/19788/-2/DES0100. Any other term is
// returned as it is, and so is one whose number may mean something else now.
func Canonical(term rdf.Term) rdf.Term {
	const older, current = "http://standards.iso.org/iso-iec/19788/", "http://purl.iso.org/iso-iec/19788/"
	iri := term.Value()
	if len(iri) <= len(older) || iri[7]|0x20 != 's' || term.Kind() != rdf.IRI || !strings.EqualFold(iri[:len(older)], older) {
		return term
	}
	part, name, found := strings.Cut(strings.ToUpper(iri[len(older):]), "/ED-1/EN/")
	if !found || name == "" || !keptItsNumber(part, name) {
		return term
	}
	return rdf.MustIRI(current + part + "/" + name)
}

// keptItsNumber reports whether an id of the older namespace means what it does
// in the published standard. That namespace was used with drafts of Parts 4, 8
// and 9: its DES0800 of Part 9 is an e-mail address, and now an affiliation.
func keptItsNumber(part, name string) bool {
	switch part {
	case "-1", "-2", "-3", "-5":
		return true
	case "-9":
		return slices.Contains([]string{"RC0001", "RC0002", "DES0100", "DES0200", "DES0300", "DES0400"}, name)
	}
	return false
}

// Prefixes returns the short names that lodpress uses for namespaces.
func Prefixes() []rdf.Prefix {
	prefix := func(name string, namespace ns.Namespace) rdf.Prefix {
		return rdf.Prefix{Name: name, Namespace: string(namespace)}
	}
	return []rdf.Prefix{
		prefix("mlr1", ns.MLR1), prefix("mlr2", ns.MLR2), prefix("mlr3", ns.MLR3), prefix("mlr5", ns.MLR5), prefix("mlr9", ns.MLR9), prefix("va2", ns.VA2),
		prefix("dcterms", ns.DCTerms), prefix("dcmitype", ns.DCMIType), prefix("dc", ns.DC),
		prefix("bibo", ns.BIBO), prefix("foaf", ns.FOAF), prefix("schema", ns.Schema), prefix("skos", ns.SKOS),
		prefix("relators", ns.Relators),
		prefix("isli", ns.ISLI), prefix("cmdi", ns.CMDI), prefix("oa", ns.OA), prefix("sh", ns.SH),
		prefix("owl", ns.OWL), prefix("rdf", ns.RDF), prefix("rdfs", ns.RDFS), prefix("xsd", ns.XSD),
	}
}
