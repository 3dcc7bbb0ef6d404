package dc_test

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/dc"
)

func ExampleNewReader() {
	const harvest = `<record>
	  <header><identifier>oai:example.org:101</identifier></header>
	  <metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
	    <dc:title xml:lang="en">Constant acceleration</dc:title>
	    <dcterms:issued>2024-04-12</dcterms:issued>
	  </metadata>
	</record>`
	reader := dc.NewReader(strings.NewReader(harvest), mapper.ReadOptions{Name: "harvest.xml"})
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(record.Position, record.Key)
		for _, value := range record.Values {
			fmt.Printf("%s, which counts as a %s: %s\n", value.Field, value.Element, value.Text)
		}
	}
	// Output:
	// harvest.xml:3 oai:example.org:101
	// title, which counts as a title: Constant acceleration
	// issued, which counts as a date: 2024-04-12
}
