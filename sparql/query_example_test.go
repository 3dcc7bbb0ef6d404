package sparql_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/sparql"
	"github.com/lodpress/lodpress/vocab"
)

func ExampleQuery_Run() {
	const catalogue = `
		@prefix dcterms: <http://purl.org/dc/terms/> .
		<urn:example:tides> dcterms:title "Tides"; dcterms:subject "physics", "geography" .
		<urn:example:waves> dcterms:title "Waves"; dcterms:subject "physics" .`
	var data rdf.Dataset
	if err := data.AddAll(turtle.NewReader(strings.NewReader(catalogue), turtle.ReadOptions{})); err != nil {
		log.Fatal(err)
	}

	query, err := sparql.Parse(`
		SELECT ?subject (COUNT(*) AS ?resources)
		WHERE { ?resource dcterms:subject ?subject }
		GROUP BY ?subject ORDER BY DESC(?resources)`, sparql.ParseOptions{Prefixes: vocab.Prefixes()})
	if err != nil {
		log.Fatal(err)
	}
	results, err := query.Run(context.Background(), &data, sparql.RunOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for row, err := range results.Rows {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(row[0].Value(), row[1].Value())
	}
	// Output:
	// physics 2
	// geography 1
}

func ExampleParse() {
	_, err := sparql.Parse("SELECT ?title\nWHERE { ?resource dcterms:title ?title }", sparql.ParseOptions{})
	fmt.Println(err)
	// Output: line 2:19: the prefix "dcterms:" is not declared
}
