//go:build ignore

// This program writes coar.tsv from the SKOS file of COAR Resource Types:
//
//	go run generate.go coar-resource-types.xml
package main

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give the SKOS file of COAR Resource Types")
	}
	file, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	labels := map[string][]string{}
	var concepts []string
	for decoder := xml.NewDecoder(file); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		switch tag := token.(type) {
		case xml.StartElement:
			if name := tag.Name.Local; name == "Concept" {
				concepts = append(concepts, path.Base(tag.Attr[0].Value))
			} else if (name == "prefLabel" || name == "altLabel") && len(concepts) > 0 {
				var label string
				if err := decoder.DecodeElement(&label, &tag); err != nil {
					log.Fatal(err)
				}
				row := concepts[len(concepts)-1] + "\t" + name
				labels[row] = append(labels[row], strings.Join(strings.Fields(strings.ReplaceAll(label, ",", " ")), " "))
			}
		case xml.EndElement:
			if tag.Name.Local == "Concept" {
				concepts = concepts[:len(concepts)-1]
			}
		}
	}
	table := "# Labels from COAR Resource Types 3.1, by the Confederation of Open Access Repositories:\n" +
		"# http://purl.org/coar/resource_type/. Written by generate.go; words.tsv gives each concept its term.\n"
	for _, row := range slices.Sorted(maps.Keys(labels)) {
		slices.Sort(labels[row])
		table += fmt.Sprintf("%s\t%s\n", row, strings.Join(slices.Compact(labels[row]), ", "))
	}
	if err := os.WriteFile("coar.tsv", []byte(table), 0o644); err != nil {
		log.Fatal(err)
	}
}
