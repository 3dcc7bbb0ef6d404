package rdfxml_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/rdfxml"
)

func ExampleNewReader() {
	const document = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/">
  <rdf:Description rdf:about="https://example.org/tides">
    <dcterms:title xml:lang="en">Tides</dcterms:title>
  </rdf:Description>
</rdf:RDF>`

	statement, err := rdfxml.NewReader(strings.NewReader(document), rdfxml.ReadOptions{Name: "tides.rdf"}).Read()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(statement.Position, statement)
	// Output:
	// tides.rdf:3 <https://example.org/tides> <http://purl.org/dc/terms/title> "Tides"@en .
}

func ExampleNewWriter() {
	tides, _ := rdf.NewIRI("https://example.org/tides")
	title, _ := rdf.NewIRI("http://purl.org/dc/terms/title")

	writer := rdfxml.NewWriter(os.Stdout, rdfxml.WriteOptions{Prefixes: []rdf.Prefix{{Name: "dcterms", Namespace: "http://purl.org/dc/terms/"}}})
	if err := writer.Write(rdf.Statement{Subject: tides, Predicate: title, Object: rdf.NewLiteral("Tides & currents")}); err != nil {
		log.Fatal(err)
	}
	if err := writer.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <rdf:RDF
	//     xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	//     xmlns:dcterms="http://purl.org/dc/terms/">
	//   <rdf:Description rdf:about="https://example.org/tides">
	//     <dcterms:title>Tides &amp; currents</dcterms:title>
	//   </rdf:Description>
	// </rdf:RDF>
}
