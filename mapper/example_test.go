package mapper_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/table"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/shapes"
	"github.com/lodpress/lodpress/vocab"
)

// This is the whole way: read records, map them, check each, and write those that conform.
func Example() {
	const catalogue = `id,identifier,title,creator,rights
tides,t-1,Tides,Ada Example,CC0
rivers,r-1,Rivers,Bo Sample,
`
	m, err := mapper.New(mapper.Options{Base: "https://data.example.org/", Layers: mapper.MLR})
	if err != nil {
		log.Fatal(err)
	}
	profile, err := shapes.Profile("ap0002")
	if err != nil {
		log.Fatal(err)
	}
	records := table.NewReader(strings.NewReader(catalogue), table.Options{ReadOptions: mapper.ReadOptions{Name: "catalogue.csv"}})
	out := turtle.NewWriter(os.Stdout, turtle.WriteOptions{Prefixes: vocab.Prefixes()})
	for {
		record, err := records.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		resource := m.Map(record)
		var graph rdf.Graph
		for _, statement := range resource.Statements {
			graph.Add(statement)
		}
		report, err := profile.Validate(context.Background(), &graph)
		if err == nil && report.Conforms() {
			err = out.Write(resource.Statements...)
		}
		if err != nil {
			log.Fatal(err)
		}
		for _, result := range report.Results {
			fmt.Println(result.Position, result.Rule)
		}
	}
	if err := out.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// catalogue.csv:3 C0003
	// @prefix mlr1: <http://purl.iso.org/iso-iec/19788/-1/> .
	// @prefix mlr2: <http://purl.iso.org/iso-iec/19788/-2/> .
	// @prefix mlr9: <http://purl.iso.org/iso-iec/19788/-9/> .
	//
	// <https://data.example.org/resource/tides>
	//     a mlr1:RC0002 ;
	//     mlr2:DES0100 "Tides" ;
	//     mlr2:DES1600 <https://data.example.org/resource/tides#creator-1> ;
	//     mlr2:DES1000 "t-1" ;
	//     mlr2:DES2300 <https://creativecommons.org/publicdomain/zero/1.0/> .
	//
	// <https://data.example.org/resource/tides#creator-1>
	//     a mlr1:RC0003 ;
	//     mlr9:DES0200 "Ada Example" .
}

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
