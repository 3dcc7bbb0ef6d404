package rdfxml_test

import (
	"fmt"
	"log"
	"strings"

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
