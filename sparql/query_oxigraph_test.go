package sparql_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/sparql"
)

// A few other seeds meet a fault of Oxigraph, where EXISTS sees a variable that
// is bound only outside its group. Jena is the tie-breaker.
var querySeed = flag.Uint64("query-seed", 1, "seed of the generated queries")

type generatedCase struct {
	Data    string   `json:"data"`
	Queries []string `json:"queries"`
}

func TestAgreesWithOxigraph(t *testing.T) {
	const datasets, queriesEach = 10, 300
	g := &generator{Rand: rand.New(rand.NewPCG(*querySeed, 0))}
	cases := make([]generatedCase, datasets)
	for i := range cases {
		cases[i].Data = g.data()
		for range queriesEach {
			cases[i].Queries = append(cases[i].Queries, g.query())
		}
	}
	answers, nonEmpty := askOxigraph(t, cases), 0
	for i, c := range cases {
		data := datasetOf(t, c.Data)
		for j, text := range c.Queries {
			ordered := strings.Contains(text, "DESC(")
			want, got := readOxigraph(t, answers[i][j]).lines(ordered), mustAnswer(t, data, text).lines(ordered)
			require.Equal(t, want, got, "%s\non\n%s", text, c.Data)
			if len(want) > 1 {
				nonEmpty++
			}
		}
	}
	assert.Greater(t, nonEmpty, datasets*queriesEach/3, "too few queries have a solution to show anything")
}

func askOxigraph(t *testing.T, cases []generatedCase) (answers [][]string) {
	input, err := json.Marshal(cases)
	require.NoError(t, err)
	node := exec.CommandContext(t.Context(), testenv.Program(t, "node"), "testdata/oxigraph-answers.js", testenv.NodeModule(t, "oxigraph"))
	var complaints strings.Builder
	node.Stdin, node.Stderr = bytes.NewReader(input), &complaints
	output, err := node.Output()
	require.NoError(t, err, complaints.String())
	require.NoError(t, json.Unmarshal(output, &answers))
	return answers
}

func readOxigraph(t *testing.T, text string) *wholeAnswer {
	if !strings.HasPrefix(text, "{") {
		return &wholeAnswer{statements: rdftest.Parse(t, text)}
	}
	answer, err := results.JSON.Read(strings.NewReader(text), "")
	require.NoError(t, err)
	return collectAnswer(t, (*sparql.Results)(answer))
}

func datasetOf(t *testing.T, trig string) *rdf.Dataset {
	var data rdf.Dataset
	for _, s := range rdftest.Parse(t, trig) {
		data.Add(s)
	}
	return &data
}

func mustAnswer(t *testing.T, data *rdf.Dataset, text string) *wholeAnswer {
	query, err := sparql.Parse(text, sparql.ParseOptions{})
	require.NoError(t, err, text)
	answer, err := query.Run(t.Context(), data, sparql.RunOptions{})
	require.NoError(t, err, text)
	return collectAnswer(t, answer)
}

// lines gives a heading and a line for each solution or statement.
func (a *wholeAnswer) lines(ordered bool) []string {
	var lines []string
	for _, s := range a.statements {
		lines = append(lines, s.String())
	}
	for _, row := range a.rows {
		for name, term := range row {
			row[name] = rounded(term)
		}
		lines = append(lines, fmt.Sprint(row))
	}
	if !ordered {
		slices.Sort(lines)
	}
	return append([]string{fmt.Sprint(a.boolean, slices.Sorted(slices.Values(a.variables)))}, lines...)
}

// rounded cuts numbers short, since each engine chooses the precision of a quotient.
func rounded(term rdf.Term) rdf.Term {
	if n, ok := xsd.ParseNumber(term.Value(), term.Datatype().Value()); ok {
		return ns.Typed(fmt.Sprintf("%.12g", n.Float64()), term.Datatype())
	}
	return term
}
