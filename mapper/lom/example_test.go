package lom_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/lom"
)

func ExampleNewReader() {
	const document = `<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
	  <general><title><string language="en">Tides</string></title></general>
	  <lifeCycle><contribute>
	    <role><source>LOMv1.0</source><value>author</value></role>
	    <entity>BEGIN:VCARD VERSION:3.0 FN:Ada Vellacourt EMAIL:ada@example.org END:VCARD</entity>
	    <date><dateTime>2023-11-20</dateTime></date>
	  </contribute></lifeCycle>
	</lom>`
	record, err := lom.NewReader(strings.NewReader(document), mapper.ReadOptions{}).Read()
	if err != nil {
		log.Fatal(err)
	}
	for _, value := range record.Values {
		fmt.Printf("line %d, %s: %s\n", value.Line, value.Field, value.Text)
	}
	// Output:
	// line 2, title: Tides
	// line 5, creator: Ada Vellacourt
	// line 6, created: 2023-11-20
}
