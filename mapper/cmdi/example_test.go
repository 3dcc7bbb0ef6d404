package cmdi_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/cmdi"
	"github.com/lodpress/lodpress/vocab"
)

func Example() {
	converter, err := cmdi.New(cmdi.Options{Profiles: "../../testdata/cmdi/profiles", Omit: []string{"Email"}})
	if err != nil {
		log.Fatal(err)
	}
	file, err := os.Open("../../testdata/cmdi/records/ferry-tale.xml")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	toRDF, err := mapper.New(mapper.Options{})
	if err != nil {
		log.Fatal(err)
	}

	reader := converter.NewReader(file, mapper.ReadOptions{Name: "ferry-tale.xml"})
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		resource := toRDF.Map(record)
		fmt.Println(resource.Subject, resource.Title)
		for _, value := range record.Values {
			if value.Element == vocab.Creator || value.Element == vocab.Language {
				fmt.Printf("line %d: %s %s\n", value.Line, value.Field, value.Text)
			}
		}
	}
	for _, statement := range converter.Terms() {
		if statement.Object.Value() == "http://www.isocat.org/datcat/DC-2545" {
			fmt.Println(statement.Subject, "holds titles")
			break
		}
	}
	// Output:
	// <https://hdl.handle.net/99999/ferry-tale> The ferryman and the seal
	// line 43: creator Ada Example
	// line 48: language fao
	// <https://w3id.org/lodpress/cmdi/p_9000000000001/FieldRecording#Heading> holds titles
}
