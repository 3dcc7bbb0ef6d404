package table_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/lodpress/lodpress/mapper/table"
)

func ExampleNewReader() {
	const sheet = `id;Titre;dc.contributor.author;Shelf
m1;Les marées;Varela, Inés||Haddad, Samir;QC 12`

	reader := table.NewReader(strings.NewReader(sheet), table.Options{
		Columns: map[string]string{"Shelf": "identifier"},
	})
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		fmt.Println(record.Key, "at", record.Position)
		for _, value := range record.Values {
			fmt.Printf("%s: %s\n", value.Field, value.Text)
		}
	}
	// Output:
	// m1 at line 2
	// title: Les marées
	// creator: Varela, Inés
	// creator: Haddad, Samir
	// identifier: QC 12
}
