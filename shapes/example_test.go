package shapes_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/shapes"
)

func read(name, text string) *rdf.Graph {
	graph := new(rdf.Graph)
	if err := graph.AddAll(turtle.NewReader(strings.NewReader(text), turtle.ReadOptions{Name: name})); err != nil {
		log.Fatal(err)
	}
	return graph
}

func ExampleProfile() {
	data := read("tides.ttl", `@prefix mlr2: <http://purl.iso.org/iso-iec/19788/-2/> .
		<https://example.org/tides> mlr2:DES0100 "Tides" ; mlr2:DES0200 "Ada Example" ; mlr2:DES1000 "T-1" .`)

	profile, err := shapes.Profile("ap0002")
	if err != nil {
		log.Fatal(err)
	}
	report, err := profile.Validate(context.Background(), data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Targeted, report.Conforms())
	for _, result := range report.Results {
		fmt.Printf("%s: %s: %s\n", result.Position, result.Rule, result.Message)
	}
	// Output:
	// 1 false
	// tides.ttl:2: C0003: no rights: add a rights statement or licence, or give rights a default value
}

func ExampleCompile() {
	compiled, err := shapes.Compile(read("shapes.ttl", `
		@prefix sh: <http://www.w3.org/ns/shacl#> .
		@prefix dcterms: <http://purl.org/dc/terms/> .
		[] sh:targetSubjectsOf dcterms:title ; sh:path dcterms:title ;
			sh:or ( [ sh:languageIn ( "fr" ) ] [ sh:maxLength 3 ] ) .`))
	if err != nil {
		log.Fatal(err)
	}
	data := read("tides.nt", `<https://example.org/tides> <http://purl.org/dc/terms/title> "Tides"@en .`)
	report, err := compiled.Validate(context.Background(), data)
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range report.Results {
		fmt.Println(result.Message)
		for _, cause := range result.Causes {
			fmt.Println("-", cause.Message)
		}
	}
	// Output:
	// dcterms:title: "Tides"@en fits none of 2 alternatives
	// - "Tides"@en is not in one of the languages "fr"
	// - "Tides"@en is not text of at most 3 characters
}

func ExampleProfileTurtle() {
	text, err := shapes.ProfileTurtle("ap0001")
	if err != nil {
		log.Fatal(err)
	}
	firstLine, _, _ := strings.Cut(string(text), "\n")
	fmt.Println(firstLine)
	// Output: # AP0001, the basic application profile of ISO/IEC 19788-3:2011, in SHACL Core.
}

func ExampleReport_Statements() {
	for _, statement := range (shapes.Report{Targeted: 1}).Statements() {
		fmt.Println(statement)
	}
	// Output:
	// _:report <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/ns/shacl#ValidationReport> .
	// _:report <http://www.w3.org/ns/shacl#conforms> "true"^^<http://www.w3.org/2001/XMLSchema#boolean> .
}
