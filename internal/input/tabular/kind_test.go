package tabular

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/input"
)

// loans is a kind of table that writes each row out as text.
type loans struct {
	table *Table
	emit  func(input.Item) bool
}

const loan input.Route[string] = "loans"

func (l loans) Row(row Row) bool {
	return l.emit(loan.Item(fmt.Sprint(l.table.Position(row.Line), " ", row.Text(slices.Index(l.table.Header, "borrower")))))
}

func (l loans) End() { l.emit(loan.Item("end")) }

func TestAKindClaimsItsTables(t *testing.T) {
	defer func(before []Kind) { kinds = before }(kinds)
	Register(Kind{
		Claims: func(header []string) bool {
			return slices.Contains(header, "borrower") && slices.Contains(header, "due")
		},
		Open: func(table *Table, emit func(input.Item) bool) Consumer { return loans{table, emit} },
	})
	for text, want := range map[string]string{
		"Loans, May\n\ndue;borrower\n3; 007 \n":                            "stdin:4 007",
		"{\"loans\":[\n{\"due\":3,\"borrower\":[\"007\",1160634520086]}]}": "stdin:2 007|1160634520086",
	} {
		var got []string
		for item := range input.Read([]string{"-"}, &input.Options{Stdin: strings.NewReader(text)}) {
			assert.NoError(t, item.Err)
			if text, ok := loan.From(&item); ok {
				got = append(got, text)
			}
		}
		assert.Equal(t, []string{want, "end"}, got)
	}
}
