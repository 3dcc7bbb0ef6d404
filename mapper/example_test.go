package mapper_test

import (
	"fmt"
	"log"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// Map does not check. Package lodpress reads, maps and checks in one call.
func ExampleMapper_Map() {
	m, err := mapper.New(mapper.Options{Base: "https://data.example.org/", Layers: mapper.DCTerms})
	if err != nil {
		log.Fatal(err)
	}
	resource := m.Map(&mapper.Record{Key: "tides", Values: []mapper.Value{
		{Field: vocab.Field{Element: vocab.Title}, Text: "Les marées", Lang: "fre"},
		{Field: vocab.Field{Element: vocab.Type}, Text: "moving image"},
	}})
	for _, statement := range resource.Statements {
		fmt.Println(statement)
	}
	// Output:
	// <https://data.example.org/resource/tides> <http://purl.org/dc/terms/title> "Les marées"@fr .
	// <https://data.example.org/resource/tides> <http://purl.org/dc/terms/type> <http://purl.org/dc/dcmitype/MovingImage> .
}
