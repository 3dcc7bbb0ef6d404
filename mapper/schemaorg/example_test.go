package schemaorg_test

import (
	"fmt"
	"log"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/schemaorg"
	"github.com/lodpress/lodpress/vocab"
)

func ExampleDocument() {
	m, err := mapper.New(mapper.Options{Base: "https://data.example.org/", Layers: mapper.SchemaOrg})
	if err != nil {
		log.Fatal(err)
	}
	resource := m.Map(&mapper.Record{Key: "tides", Values: []mapper.Value{
		{Field: vocab.Field{Element: vocab.Title}, Text: "Tides & currents"},
		{Field: vocab.Field{Element: vocab.Creator}, Text: "Ada Vellacourt", Agent: mapper.NaturalPerson},
		{Field: vocab.Field{Element: vocab.Rights}, Text: "CC BY 4.0"},
	}})
	fmt.Printf("%s\n", schemaorg.Document(resource.Subject, resource.Statements))
	// Output:
	// {
	//   "@context": "https://schema.org",
	//   "@id": "https://data.example.org/resource/tides",
	//   "@type": "LearningResource",
	//   "name": "Tides \u0026 currents",
	//   "creator": {
	//     "@id": "https://data.example.org/resource/tides#creator-1",
	//     "@type": "Person",
	//     "name": "Ada Vellacourt"
	//   },
	//   "license": "https://creativecommons.org/licenses/by/4.0/"
	// }
}
