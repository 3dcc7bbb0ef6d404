package lodpress_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// longTable is long enough for the workers to spell its end. Only there do dates and licences need their prefixes.
func longTable() string {
	var table strings.Builder
	table.WriteString("id,title,identifier,creator,rights,date,type,subject,ispartof\n")
	const rows = 1100
	for n := range rows {
		rights, date, kind, whole := "Ours", "", "", ""
		if n > rows-50 {
			rights, date, kind = []string{"CC0", ""}[n%2], "2020-05-17", "text"
		}
		if n%7 == 0 {
			whole = fmt.Sprint("r", (n*13+1)%rows)
		}
		row := fmt.Sprintf("r%d,\"Tides \"\"%[1]d\"\"\",i%[1]d,Ada,%s,%s,%s,%s,%s\n", n, rights, date, kind, strings.Repeat("moon|", 40)+"sea", whole)
		table.WriteString(strings.Repeat(row, 1+n/(rows-3))) // the last ones come twice
	}
	return table.String()
}

func TestALongRunIsWrittenAsItIsRead(t *testing.T) {
	table := longTable()
	for _, options := range []lodpress.Options{{To: "turtle"}, {To: "turtle", Strict: true}, {To: "ntriples"}, {To: "trig", Graph: "urn:g"}} {
		options.Separator = "|"
		var want []rdf.Statement
		for record, err := range lodpress.Read(t.Context(), lodpress.Reader("a.csv", strings.NewReader(table)), options) {
			require.NoError(t, err)
			for _, s := range record.Statements {
				s.Graph, _ = rdf.NewIRI(options.Graph)
				want = append(want, s)
			}
		}
		var outputs [2]strings.Builder
		for i, jobs := range []int{1, 5} {
			options.Jobs = jobs
			summary, err := lodpress.Convert(t.Context(), &outputs[i], lodpress.Reader("a.csv", strings.NewReader(table)), options)
			require.NoError(t, err)
			require.Equal(t, len(want), summary.Statements)
		}
		require.True(t, outputs[0].String() == outputs[1].String(), "the output depends on the number of jobs") //nolint:testifylint // a diff would be huge
		rdftest.RequireIsomorphic(t, want, rdftest.ReadAll(t, turtle.NewReader(strings.NewReader(outputs[0].String()), turtle.ReadOptions{Syntax: turtle.Any})))
	}
}
