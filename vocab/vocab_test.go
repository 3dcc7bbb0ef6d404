package vocab_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

func ExampleParseField() {
	field, _ := vocab.ParseField("dcterms:issued")
	fmt.Println(field, "is a", field.Element, field.Element.Literal())
	// Output: issued is a date <http://purl.iso.org/iso-iec/19788/-2/DES0700>
}

func ExampleParseResourceType() {
	t, _ := vocab.ParseResourceType("Image animée")
	fmt.Println(t, t.Label("en"), t.DCMIType())
	// Output: T006 moving image <http://purl.org/dc/dcmitype/MovingImage>
}

func TestParseField(t *testing.T) {
	for name, want := range map[string]string{
		"Title": "title", "DC:Title": "title", "Créateur": "creator", "ЯЗЫК": "language", "تاريخ": "date", "DES0200": "creator",
		"des0401": "date", "ISO_IEC_19788-3:2011::DES0200": "description", "ISO_IEC_19788-2:2011:AMD.1:2016::DES2300": "rights",
		"is part of": "isPartOf", "licence": "license", "mlr3:DES0500": "language", "schema:genre": "http://schema.org/genre",
		"http://standards.iso.org/iso-iec/19788/-2/ed-1/en/des0300": "subject",
	} {
		field, ok := vocab.ParseField(name)
		assert.True(t, ok, name)
		assert.Equal(t, want, field.String(), name)
	}
	for _, name := range []string{"", "titel", "dcterms:titel", "DES9999", "unknown:prefix"} {
		_, ok := vocab.ParseField(name)
		assert.False(t, ok, name)
	}
}

func TestEveryTypeIsFoundByEveryName(t *testing.T) {
	require.Len(t, vocab.ResourceTypes(), 13)
	for _, want := range vocab.ResourceTypes() {
		for _, name := range []string{want.String(), want.IRI().Value(), want.DCMIType().Value(), want.Label("en"), want.Label("fr"), want.Label("ru"), want.Label("fa")} {
			if name != "" {
				got, _ := vocab.ParseResourceType(name)
				assert.Equal(t, want, got, name)
			}
		}
	}
	software, _ := vocab.ParseResourceType("نرم افزار")
	assert.Equal(t, "T009", software.String())
}

func TestOntology(t *testing.T) {
	graph := rdftest.Graph(vocab.Ontology())
	properties := vocab.Properties()
	require.Len(t, properties, 15+8+7+4+1)
	names := map[string]bool{}
	for _, p := range properties {
		assert.Len(t, graph.Find(p.IRI, vocab.Identifier.DCTerms(), rdf.NewLiteral(p.Identifier)), 1, p.Name)
		names[p.Name] = true
	}
	assert.Len(t, names, len(properties))
	for _, pair := range [][2]rdf.Term{
		{ns.MLR2.Term("DES0200"), ns.MLR2.Term("DES0600")}, {ns.MLR2.Term("DES0200"), ns.DC.Term("creator")},
		{ns.MLR2.Term("DES0400"), ns.DCTerms.Term("description")}, {ns.MLR2.Term("DES1600"), ns.DCTerms.Term("creator")},
		{ns.MLR3.Term("DES0100"), ns.MLR2.Term("DES0700")}, {ns.MLR3.Term("DES0301"), ns.MLR2.Term("DES0800")},
	} {
		assert.Len(t, graph.Find(pair[0], ns.SubPropertyOf, pair[1]), 1, pair)
	}
	assert.Empty(t, graph.Find(ns.MLR2.Term("DES0200"), ns.SubPropertyOf, ns.DCTerms.Term("creator")))
}

func TestTypeScheme(t *testing.T) {
	graph := rdftest.Graph(vocab.TypeScheme())
	assert.Len(t, graph.Find(rdf.Term{}, ns.SKOS.Term("exactMatch"), rdf.Term{}), 12)
	assert.Len(t, graph.Find(ns.VA2.Term("T010"), ns.SKOS.Term("prefLabel"), rdf.Term{}), 4)
	assert.Len(t, graph.Find(ns.VA2.Term("T010"), ns.SKOS.Term("prefLabel"), ns.Tagged("звук", "ru")), 1)
}

func TestTheManualListsEveryElement(t *testing.T) {
	manual, err := os.ReadFile("../docs/mapping.md")
	require.NoError(t, err)
	short := strings.NewReplacer(string(ns.MLR2), "mlr2:", string(ns.MLR3), "mlr3:")
	for _, e := range vocab.Elements() {
		row := fmt.Sprintf("| %s | `%s` | `%s` | `%s` | %s |", e, e.Literal().Value(), e.NonLiteral().Value(), e.AP0001().Value(), map[bool]string{true: "yes"}[e.Linguistic()])
		assert.Contains(t, string(manual), strings.ReplaceAll(short.Replace(row), "``", ""))
	}
}
