package turtle_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

func ExampleNewReader() {
	const document = `@prefix dcterms: <http://purl.org/dc/terms/> .
<tides> dcterms:title "Tides"@en ;
        dcterms:creator foaf:someone .`

	reader := turtle.NewReader(strings.NewReader(document), turtle.ReadOptions{Name: "tides.ttl", Base: "https://example.org/"})
	for {
		statement, err := reader.Read()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				fmt.Println(err)
			}
			break
		}
		fmt.Println(statement.Position, statement)
	}
	// Output:
	// tides.ttl:2 <https://example.org/tides> <http://purl.org/dc/terms/title> "Tides"@en .
	// tides.ttl:3:25: undefined prefix "foaf:": declare it with @prefix foaf: <...> .
}

func ExampleNewWriter() {
	const dcterms = "http://purl.org/dc/terms/"
	lesson := rdf.MustIRI("https://example.org/tides")

	writer := turtle.NewWriter(os.Stdout, turtle.WriteOptions{Prefixes: []rdf.Prefix{{Name: "dcterms", Namespace: dcterms}}})
	err := writer.Write(
		rdf.Statement{Subject: lesson, Predicate: rdf.MustIRI(dcterms + "title"), Object: rdf.NewLiteral("Tides")},
		rdf.Statement{Subject: lesson, Predicate: rdf.MustIRI(dcterms + "subject"), Object: rdf.NewLiteral("oceans")},
	)
	if err := errors.Join(err, writer.Close()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// @prefix dcterms: <http://purl.org/dc/terms/> .
	//
	// <https://example.org/tides>
	//     dcterms:title "Tides" ;
	//     dcterms:subject "oceans" .
}
