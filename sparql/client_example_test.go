package sparql_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/sparql"
)

func ExampleNewClient() {
	client, err := sparql.NewClient("http://localhost:3030/books", sparql.ClientOptions{Store: "fuseki"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(client.URLs())
	// Output: http://localhost:3030/books/query http://localhost:3030/books/update http://localhost:3030/books/data
}

func ExampleClient_Query() {
	store := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/tab-separated-values")
		fmt.Fprint(w, "?title\n\"Tides\"@en\n")
	}))
	defer store.Close()

	client, err := sparql.NewClient(store.URL, sparql.ClientOptions{})
	if err != nil {
		log.Fatal(err)
	}
	results, err := client.Query(context.Background(), "SELECT ?title { ?r <http://purl.org/dc/terms/title> ?title }")
	if err != nil {
		log.Fatal(err)
	}
	for row, err := range results.Rows {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(row[0].Value(), row[0].Lang())
	}
	// Output: Tides en
}

func ExampleClient_Update() {
	store := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		fmt.Println("the store got:", r.FormValue("update"))
	}))
	defer store.Close()

	client, err := sparql.NewClient(store.URL, sparql.ClientOptions{})
	if err != nil {
		log.Fatal(err)
	}
	// A Term's String cannot break out of its place in an update.
	graph := rdf.MustIRI("https://data.example.org/drafts")
	if err := client.Update(context.Background(), "DROP SILENT GRAPH "+graph.String()); err != nil {
		log.Fatal(err)
	}
	// Output: the store got: DROP SILENT GRAPH <https://data.example.org/drafts>
}

func ExampleLoader() {
	client, err := sparql.NewClient("http://localhost:7878", sparql.ClientOptions{Store: "oxigraph"})
	if err != nil {
		log.Fatal(err)
	}
	loader := sparql.Loader{
		Client: client,
		Graph:  rdf.MustIRI("https://data.example.org/catalogue"),
		DryRun: true, // Without this, the graph is replaced.
	}
	data := `<https://data.example.org/tides> <http://purl.org/dc/terms/title> "Tides"@en, "Marées"@fr .`
	report, err := loader.LoadFrom(context.Background(), turtle.NewReader(strings.NewReader(data), turtle.ReadOptions{}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Triples, "triples in", report.Batches, "batch")
	// Output: 2 triples in 1 batch
}
