package mlr_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/mlr"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

func ExampleRecords() {
	const text = `<https://example.org/tides> <http://purl.iso.org/iso-iec/19788/-2/DES0100> "Tides" .`
	records, _, err := mlr.Records(turtle.NewReader(strings.NewReader(text), turtle.ReadOptions{}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(records[0].Subject, records[0].Values[0].Element, records[0].Values[0].Text)
	// Output: <https://example.org/tides> title Tides
}

func withPrefixes(text string) string {
	head := "@base <https://example.org/> . @prefix old: <http://standards.iso.org/iso-iec/19788/-2/ed-1/en/> .\n"
	for _, p := range vocab.Prefixes() {
		head += fmt.Sprintf("@prefix %s: <%s> .\n", p.Name, p.Namespace)
	}
	return head + text
}

func convert(t *testing.T, options mapper.Options, text string) (string, int) {
	records, statements, err := mlr.Records(turtle.NewReader(strings.NewReader(text), turtle.ReadOptions{}))
	require.NoError(t, err)
	m, err := mapper.New(options)
	require.NoError(t, err)
	for _, record := range records {
		statements = append(statements, m.Map(record).Statements...)
	}
	var out strings.Builder
	rdftest.WriteAll(t, turtle.NewWriter(&out, turtle.WriteOptions{}), statements)
	return out.String(), len(records)
}

func TestConversion(t *testing.T) {
	for _, c := range []struct {
		name, given, want string
		options           mapper.Options
		records           int
	}{
		{"older spelling, other statements", `<r> old:des0100 "T"@en ; <p> [ <q> 1 ] . <x> <p> <y> .`,
			`<r> a mlr1:RC0002 ; mlr2:DES0100 "T"@en ; dcterms:title "T"@en ; <p> [ <q> 1 ] . <x> <p> <y> .`, mapper.Options{}, 1},
		{"AP0001 is upgraded", `<r> mlr3:DES0100 "1985-102" ; mlr3:DES0700 "T012" ; mlr3:DES0200 "D" ; mlr2:DES0200 "B", "A" .`,
			`<r> a mlr1:RC0002 ; mlr3:DES0401 "1985-04-12"^^xsd:date ; dcterms:date "1985-04-12"^^xsd:date ; mlr3:DES0301 va2:T012 ;
				dcterms:type dcmitype:Text ; mlr2:DES0400 "D" ; dcterms:description "D" ; mlr2:DES0200 "B", "A" ; dcterms:creator "B", "A" ;
				bibo:authorList <r#creators> . <r#creators> a rdf:Seq ; rdf:_1 "B" ; rdf:_2 "A" .`, mapper.Options{}, 1},
		{"a stated order is kept", `<r> mlr2:DES1600 <a>, <b> ; bibo:authorList (<b> <a>) . <a> mlr9:DES0200 "A" .`,
			`<r> a mlr1:RC0002 ; mlr2:DES1600 <a>, <b> ; bibo:authorList (<b> <a>) . <a> mlr9:DES0200 "A" .`, mapper.Options{Layers: mapper.MLR}, 1},
		{"AP0002 is written as AP0001", `<r> mlr2:DES1600 <a> ; mlr2:DES2300 <l> ; mlr2:DES1000 "1" . <a> mlr9:DES0200 "A" .`,
			`<r> a mlr1:RC0002 ; mlr2:DES0200 "A" ; mlr2:DES1500 "https://example.org/l" ; mlr3:DES0400 "1" . <a> mlr9:DES0200 "A" .`,
			mapper.Options{AP0001: true, Layers: mapper.MLR}, 1},
		{"plain Dublin Core", `<r> dc:title "T" ; dc:creator [ a rdf:Seq ; rdf:_2 _:b ; rdf:_1 "A" ] ; dcterms:isPartOf <s> . _:b foaf:name "B" . <s> dcterms:title "S" .`,
			`<r> a mlr1:RC0002 ; mlr2:DES0100 "T" ; dcterms:title "T" ; mlr2:DES1600 <r#creator-1>, _:b ; dcterms:creator <r#creator-1>, _:b ;
				bibo:authorList <r#creators> ; mlr2:DES2200 <s> ; dcterms:isPartOf <s> . <s> dcterms:title "S" .
			<r#creators> a rdf:Seq ; rdf:_1 <r#creator-1> ; rdf:_2 _:b .
			<r#creator-1> a mlr1:RC0003 ; mlr9:DES0200 "A" ; foaf:name "A" . _:b a mlr1:RC0003 ; mlr9:DES0200 "B" ; foaf:name "B" .`, mapper.Options{}, 1},
		{"a blank record gets an IRI", `[] mlr2:DES1000 "n1" ; <p> 1 .`,
			`<resource/n1> a mlr1:RC0002 ; mlr2:DES1000 "n1" ; <p> 1 .`, mapper.Options{Base: "https://example.org/", Layers: mapper.MLR}, 1},
		{"a structured value stays connected", `<r> dc:title "T" ; dcterms:temporal [ <from> 1 ] .`,
			`<r> dcterms:title "T" ; dcterms:temporal [ <from> 1 ] .`, mapper.Options{Layers: mapper.DCTerms}, 1},
		{"files, pages and wrappers are no records", `<r> dc:title "T" ; dcterms:hasFormat <f> ; <seen> <w> . <f> dc:format "text/html" ; dc:date "2001" .
			<w> dc:description "wiki" . <page> dc:title "About T" ; dc:format "text/html" ; foaf:primaryTopic <r> .
			<i> a <ns/WebResource> ; dc:creator "C" ; dc:rights "R" . <g> <http://www.europeana.eu/schemas/edm/aggregatedCHO> <r> ; dc:rights "R" .`,
			`<r> dcterms:title "T" ; dcterms:hasFormat <f> ; <seen> <w> . <f> dc:format "text/html" ; dc:date "2001" .
			<w> dc:description "wiki" . <page> dc:title "About T" ; dc:format "text/html" ; foaf:primaryTopic <r> .
			<i> a <ns/WebResource> ; dc:creator "C" ; dc:rights "R" . <g> <http://www.europeana.eu/schemas/edm/aggregatedCHO> <r> ; dc:rights "R" .`,
			mapper.Options{Layers: mapper.DCTerms}, 1},
		{"a record with no title is still one", `<r> dc:description "D" . <c> dc:title "C" ; dcterms:hasPart <p> . <p> dc:creator <a> ; dc:description "E" .`,
			`<r> dcterms:description "D" . <c> dcterms:title "C" ; dcterms:hasPart <p> . <p> dcterms:creator <a> ; dcterms:description "E" .`,
			mapper.Options{Layers: mapper.DCTerms}, 3},
		{"a Person with an identifier is no record", `<a> mlr9:DES0200 "A" ; mlr2:DES1000 "1" .`, `<a> mlr9:DES0200 "A" ; mlr2:DES1000 "1" .`, mapper.Options{}, 0},
		{"misspelled Dublin Core", `<r> <https://purl.org/dc/terms/title> "T" ; dc:Subject "S" ; <http://purl.org/dc/elements/1.0/rights> "R" .`,
			`<r> dcterms:title "T" ; dcterms:subject "S" ; dcterms:rights "R" .`, mapper.Options{Layers: mapper.DCTerms}, 1},
		{"names in other vocabularies", `<r> dc:creator <a> ; dc:publisher <b> . <a> foaf:familyName "E" ; foaf:givenName "A" . <b> <ns/name> "B" .`,
			`<r> a mlr1:RC0002 ; mlr2:DES1600 <a> ; mlr2:DES1900 <b> .
			<a> a mlr1:RC0003 ; mlr9:DES0200 "A E" ; foaf:familyName "E" ; foaf:givenName "A" . <b> a mlr1:RC0003 ; mlr9:DES0200 "B" ; <ns/name> "B" .`,
			mapper.Options{Layers: mapper.MLR}, 1},
		{"an agent under two properties is one", `<r> dc:creator "A" ; dcterms:creator <a> ; dc:publisher "P" ; dcterms:publisher "P" . <a> foaf:name "A" .`,
			`<r> dcterms:creator <a> ; dcterms:publisher <r#publisher-1> . <a> foaf:name "A" . <r#publisher-1> foaf:name "P" .`, mapper.Options{Layers: mapper.DCTerms}, 1},
		{"empty lists are no values", `<r> dc:title "T" ; dc:subject () ; dc:creator [ a rdf:Bag ] .`, `<r> dcterms:title "T" .`, mapper.Options{Layers: mapper.DCTerms}, 1},
		{"links stay links, and MLR gets their labels", `<r> dc:title "T" ; dc:language <l> ; dc:date <d> ; dc:format <f> ; dc:type <t> ; dcterms:spatial <p> .
			<p> skos:prefLabel "Delft" . <t> rdfs:label "Text" .`,
			`<r> a mlr1:RC0002 ; mlr2:DES0100 "T" ; dcterms:title "T" ; dcterms:language <l> ; dcterms:date <d> ; dcterms:format <f> ; dcterms:type <t>, dcmitype:Text ;
				dcterms:spatial <p> ; mlr2:DES1200 "https://example.org/l" ; mlr2:DES0700 "https://example.org/d" ; mlr2:DES0900 "https://example.org/f" ;
				mlr3:DES0301 va2:T012 ; mlr2:DES1400 "Delft" . <p> skos:prefLabel "Delft" . <t> rdfs:label "Text" .`, mapper.Options{}, 1},
		{"a subclass makes records", `<r> a <C> . <C> rdfs:subClassOf <D> . <D> rdfs:subClassOf mlr1:RC0002, <C> .`,
			`<r> a <C>, mlr1:RC0002 . <C> rdfs:subClassOf <D> . <D> rdfs:subClassOf mlr1:RC0002, <C> .`, mapper.Options{}, 1},
		{"a vocabulary is no record", `<v> a owl:Ontology ; dcterms:title "V" ; dcterms:creator "A" .`,
			`<v> a owl:Ontology ; dcterms:title "V" ; dcterms:creator "A" .`, mapper.Options{}, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, records := convert(t, c.options, withPrefixes(c.given))
			require.Equal(t, c.records, records)
			rdftest.RequireIsomorphic(t, rdftest.Parse(t, withPrefixes(c.want)), rdftest.Parse(t, got))
			again, _ := convert(t, c.options, got)
			rdftest.RequireIsomorphic(t, rdftest.Parse(t, got), rdftest.Parse(t, again))
		})
	}
}
