package published

import "github.com/lodpress/lodpress/internal/cmdi/terms"

func init() {
	documents = append(documents, Document{Name: "cmdi", Summary: "the terms that all CMDI records share, as RDFS", build: terms.Ontology})
}
