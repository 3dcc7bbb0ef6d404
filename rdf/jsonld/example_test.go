package jsonld_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

func ExampleNewReader() {
	const document = `{
  "@context": {"title": "http://purl.org/dc/terms/title"},
  "@id": "https://example.org/tides",
  "title": "Tides"
}`
	statement, err := jsonld.NewReader(strings.NewReader(document), jsonld.ReadOptions{Name: "tides.jsonld"}).Read()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(statement.Position, statement)
	// Output:
	// tides.jsonld:4 <https://example.org/tides> <http://purl.org/dc/terms/title> "Tides" .
}

func ExampleNewWriter() {
	title := rdf.MustIRI("http://purl.org/dc/terms/title")

	writer := jsonld.NewWriter(os.Stdout, jsonld.WriteOptions{Terms: []jsonld.Term{{Key: "title", IRI: title}}})
	err := writer.Write(rdf.Statement{Subject: rdf.MustIRI("https://example.org/tides"), Predicate: title, Object: rdf.NewLiteral("Tides")})
	if err := errors.Join(err, writer.Close()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "@context": {
	//     "title": "http://purl.org/dc/terms/title"
	//   },
	//   "@graph": [
	//     {
	//       "@id": "https://example.org/tides",
	//       "title": "Tides"
	//     }
	//   ]
	// }
}
