// Package vocab holds the vocabulary of ISO/IEC 19788 (Metadata for Learning
// Resources, MLR): its elements, classes and resource types, and how they
// relate to Dublin Core.
package vocab

import (
	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Element is one of the fifteen elements that MLR shares with Dublin Core.
// The zero Element is none of them.
type Element uint8

// The elements, in the order of ISO/IEC 19788-2.
const (
	Title Element = iota + 1
	Creator
	Subject
	Description
	Publisher
	Contributor
	Date
	Type
	Format
	Identifier
	Source
	Language
	Relation
	Coverage
	Rights
)

type traits uint8

const (
	linguistic traits = 1 << iota
	// agent marks the elements whose non-literal values are Persons.
	agent
)

type elementRow struct {
	name string
	// The DES numbers in Part 2:2011, in Part 2 Amd.1 and in Part 3:2011.
	literal, nonLiteral, part3 string
	traits                     traits
	french, russian, persian   string
	definition                 string
	// refinements are the DCMI terms that count as this element.
	refinements []string
}

var elementTable = [...]elementRow{
	Title: {"title", "DES0100", "", "", linguistic, "titre", "заглавие", "عنوان",
		"What the resource is called.", []string{"alternative"}},
	Creator: {"creator", "DES0200", "DES1600", "", linguistic | agent, "créateur", "создатель", "پدیدآور",
		"Who chiefly made the resource, most important first.", nil},
	Subject: {"subject", "DES0300", "DES1700", "", linguistic, "sujet", "предмет", "موضوع",
		"What the resource is about.", nil},
	Description: {"description", "DES0400", "DES1800", "DES0200", linguistic, "description", "описание", "توصیف",
		"A text that tells what the resource holds.", []string{"abstract", "tableOfContents"}},
	Publisher: {"publisher", "DES0500", "DES1900", "", linguistic | agent, "éditeur", "издатель", "ناشر",
		"Who issues the resource.", nil},
	Contributor: {"contributor", "DES0600", "DES2000", "", linguistic | agent, "contributeur", "соисполнитель", "همکار",
		"Who had a part in making the resource, most important first.", nil},
	Date: {"date", "DES0700", "", "DES0100", 0, "date", "дата", "تاریخ",
		"When something happened to the resource, such as its making or its release.",
		[]string{"created", "issued", "modified", "available", "valid", "dateAccepted", "dateCopyrighted", "dateSubmitted"}},
	Type: {"type", "DES0800", "", "DES0700", linguistic, "type", "тип", "نوع",
		"What sort of thing the resource is.", nil},
	Format: {"format", "DES0900", "", "DES0300", 0, "format", "формат", "قالب",
		"The media type, carrier or size of the resource.", []string{"extent", "medium"}},
	Identifier: {"identifier", "DES1000", "", "DES0400", 0, "identifiant", "идентификатор", "شناسه",
		"A string that picks out the resource.", []string{"bibliographicCitation"}},
	Source: {"source", "DES1100", "DES2100", "DES0600", 0, "source", "источник", "منبع",
		"Another resource that this one was made from.", nil},
	Language: {"language", "DES1200", "", "DES0500", 0, "langue", "язык", "زبان",
		"A language that the resource is in.", nil},
	Relation: {"relation", "DES1300", "DES2200", "", 0, "relation", "отношение", "ارتباط",
		"Another resource that has to do with this one.",
		[]string{"isPartOf", "hasPart", "isVersionOf", "hasVersion", "isFormatOf", "hasFormat", "references",
			"isReferencedBy", "requires", "isRequiredBy", "replaces", "isReplacedBy", "conformsTo"}},
	Coverage: {"coverage", "DES1400", "", "", linguistic, "couverture", "охват", "پوشش",
		"The place or period that the resource deals with or holds for.", []string{"spatial", "temporal"}},
	Rights: {"rights", "DES1500", "DES2300", "", linguistic, "droits", "права", "حقوق",
		"Who may do what with the resource.", []string{"license", "accessRights"}},
}

// looseTerms are the DCMI properties that refine none of the fifteen elements.
var looseTerms = []string{"audience", "educationLevel", "mediator", "instructionalMethod", "provenance",
	"rightsHolder", "accrualMethod", "accrualPeriodicity", "accrualPolicy"}

type elementIRIs struct {
	literal, nonLiteral, ap0001, dcterms rdf.Term
}

var elementTerms = func() (terms [len(elementTable)]elementIRIs) {
	for _, e := range Elements() {
		row, t := &elementTable[e], &terms[e]
		t.literal, t.dcterms = ns.MLR2.Term(row.literal), ns.DCTerms.Term(row.name)
		t.ap0001 = t.literal
		if row.nonLiteral != "" {
			t.nonLiteral = ns.MLR2.Term(row.nonLiteral)
		}
		if row.part3 != "" {
			t.ap0001 = ns.MLR3.Term(row.part3)
		}
	}
	return terms
}()

// Elements returns all fifteen elements in order.
func Elements() []Element {
	elements := make([]Element, 0, Rights)
	for e := Title; e <= Rights; e++ {
		elements = append(elements, e)
	}
	return elements
}

// known returns e, or the zero Element, whose rows are empty, if e is out of range.
func (e Element) known() Element {
	if e > Rights {
		return 0
	}
	return e
}

// String returns the element's English name, such as "title".
func (e Element) String() string { return elementTable[e.known()].name }

// Linguistic reports whether the element's literals take a language tag.
func (e Element) Linguistic() bool { return elementTable[e.known()].traits&linguistic != 0 }

// Agent reports whether the element's values are people or organizations.
func (e Element) Agent() bool { return elementTable[e.known()].traits&agent != 0 }

// Literal returns the property for literal values, from Part 2:2011.
func (e Element) Literal() rdf.Term { return elementTerms[e.known()].literal }

// NonLiteral returns the property for values that are resources, from Part 2
// Amd.1, or the zero Term if the element has none.
func (e Element) NonLiteral() rdf.Term { return elementTerms[e.known()].nonLiteral }

// AP0001 returns the property that the 2011 profile uses for the element.
func (e Element) AP0001() rdf.Term { return elementTerms[e.known()].ap0001 }

// DCTerms returns the DCMI property of the same name.
func (e Element) DCTerms() rdf.Term { return elementTerms[e.known()].dcterms }
