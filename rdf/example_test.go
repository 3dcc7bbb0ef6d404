package rdf_test

import (
	"fmt"

	"github.com/lodpress/lodpress/rdf"
)

func ExampleNewIRI() {
	_, err := rdf.NewIRI("https://example.org/two words")
	fmt.Println(err)
	// Output: invalid IRI "https://example.org/two words": it contains ' '
}

func ExampleGraph() {
	title := rdf.MustIRI("http://purl.org/dc/terms/title")
	var graph rdf.Graph
	graph.Add(rdf.Statement{
		Subject: rdf.MustIRI("https://example.org/tides"), Predicate: title, Object: rdf.NewLiteral("Tides"),
		Position: rdf.Position{File: "lessons.csv", Line: 2},
	})
	for _, s := range graph.Find(rdf.Term{}, title, rdf.Term{}) {
		fmt.Println(s.Position, s.Subject, s.Object.Value())
	}
	// Output: lessons.csv:2 <https://example.org/tides> Tides
}
