package vocabularies

import "github.com/lodpress/lodpress/internal/format/cmdi/terms"

func init() {
	documents = append(documents, Document{Name: "cmdi", Summary: "the terms that all CMDI records share, as RDFS", build: terms.Ontology})
}
