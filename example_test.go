package lodpress_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/lodpress/lodpress"
	"github.com/lodpress/lodpress/mapper"
)

const catalogue = `id,identifier,title,creator,rights
tides,t-1,Tides,Ada Example,CC0
rivers,r-1,Rivers,Bo Sample,
`

func ExampleConvert() {
	in := lodpress.Reader("maps.csv", strings.NewReader("id,title\ncoast,The coast\n"))
	options := lodpress.Options{Base: "https://data.example.org/", Layers: mapper.DCTerms, To: "ntriples"}
	summary, err := lodpress.Convert(context.Background(), os.Stdout, in, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Short, "of", summary.Records, "fall short")
	// Output:
	// <https://data.example.org/resource/coast> <http://purl.org/dc/terms/title> "The coast" .
	// 1 of 1 fall short
}

func ExampleValidate() {
	in := lodpress.Reader("catalogue.csv", strings.NewReader(catalogue))
	// Pass os.Stdout or a file to keep the report.
	summary, err := lodpress.Validate(context.Background(), io.Discard, in, lodpress.Options{Report: "html"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Conforms, summary.Short)
	// Output: false 1
}

func ExampleBuildSite() {
	dir, err := os.MkdirTemp("", "site")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	in := lodpress.Reader("catalogue.csv", strings.NewReader(catalogue))
	options := lodpress.Options{Base: "https://data.example.org/", Title: "Open lessons"}
	summary, err := lodpress.BuildSite(context.Background(), dir, in, options)
	fmt.Println(summary.Records, err)
	// Output: 2 <nil>
}

func ExampleRead() {
	in := lodpress.Reader("catalogue.csv", strings.NewReader(catalogue))
	for record, err := range lodpress.Read(context.Background(), in, lodpress.Options{Base: "https://data.example.org/"}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(record.Subject, record.Title)
		for _, finding := range record.Findings {
			fmt.Println(finding.Position, "breaks", finding.Rule)
		}
	}
	// Output:
	// <https://data.example.org/resource/tides> Tides
	// <https://data.example.org/resource/rivers> Rivers
	// catalogue.csv:3 breaks C0003
}
