package results

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

// FuzzRead checks that rows that can be read survive being written as JSON.
func FuzzRead(f *testing.F) {
	for _, format := range []*Format{JSON, XML, TSV} {
		f.Add(written(f, format, table([]string{"a", "b"}, nil, []rdf.Term{rdf.MustIRI("urn:a"), rdf.NewLiteral("<\"\t")}), Options{}))
	}
	f.Fuzz(func(t *testing.T, document string) {
		for _, format := range []*Format{JSON, XML, TSV} {
			rows, _ := readRows(format, document)
			for _, row := range rows {
				for _, term := range row {
					again, err := readRows(JSON, written(t, JSON, table([]string{"a"}, nil, []rdf.Term{term}), Options{}))
					require.NoError(t, err)
					require.Equal(t, term.Kind(), again[0][0].Kind())
					if term.Kind() != rdf.Blank {
						require.Equal(t, term, again[0][0])
					}
				}
			}
		}
	})
}
