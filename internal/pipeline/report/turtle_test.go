package report

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/shapes"
)

var anyTerm rdf.Term

func parsed(t *testing.T, text string) *rdf.Graph {
	t.Helper()
	graph := new(rdf.Graph)
	require.NoError(t, graph.AddAll(turtle.NewReader(strings.NewReader(text), turtle.ReadOptions{Name: "in.ttl"})), text)
	return graph
}

func objects(graph *rdf.Graph, subject, predicate rdf.Term) []string {
	var values []string
	for _, s := range graph.Find(subject, predicate, anyTerm) {
		values = append(values, s.Object.Value())
	}
	return values
}

func TestTurtleConformsExactlyWithoutResults(t *testing.T) {
	for name, c := range map[string]struct {
		outcomes        []*Outcome
		options         Options
		unreadable      bool
		results, advice int
	}{
		"conforms":        {outcomes: []*Outcome{record(1, "", 1)}},
		"advice alone":    {outcomes: []*Outcome{record(1, "", 1, advised())}, advice: 1},
		"falls short":     {outcomes: sample(), results: 6, advice: 1},
		"nothing checked": {results: 1},
		"allowed empty":   {options: Options{AllowEmpty: true}},
		"incomplete":      {outcomes: []*Outcome{record(1, "", 1)}, unreadable: true, results: 1},
		"both":            {outcomes: []*Outcome{hostileOutcome("\x1b\"\n")}, unreadable: true, results: 3},
	} {
		r := filled(t, "turtle", c.options, c.outcomes...)
		if c.unreadable {
			r.Unreadable(errors.New("cut.xml:3: unexpected end"))
		}
		graph := parsed(t, written(t, r))
		reports := graph.Find(anyTerm, ns.Type, ns.SH.Term("ValidationReport"))
		require.Len(t, reports, 1, name)
		report := reports[0].Subject
		assert.Equal(t, []string{strconv.FormatBool(c.results == 0)}, objects(graph, report, ns.SH.Term("conforms")), name)
		assert.Len(t, objects(graph, report, adviceLink), c.advice, name)
		assert.Equal(t, c.results == 0, len(graph.Find(anyTerm, ns.Type, ns.SH.Term("ValidationResult"))) == 0, name)

		results := graph.Find(report, shResult, anyTerm)
		assert.Len(t, results, c.results, name)
		for _, result := range results {
			for _, mandatory := range []string{"focusNode", "resultSeverity", "sourceConstraintComponent"} {
				assert.Len(t, objects(graph, result.Object, ns.SH.Term(mandatory)), 1, "%s: %s", name, mandatory)
			}
		}
	}
}

func TestTurtleKeepsBlankNodesOfTheDataApart(t *testing.T) {
	f := noRights()
	f.Focus, f.Value = blank(t, ownLabel), blank(t, ownLabel+"1")
	f.Causes = []shapes.Result{{Focus: f.Value}}
	graph := parsed(t, written(t, filled(t, "turtle", Options{}, record(1, "", 1, f))))
	for _, s := range append(graph.Find(anyTerm, ns.SH.Term("focusNode"), anyTerm), graph.Find(anyTerm, ns.SH.Term("value"), anyTerm)...) {
		assert.Empty(t, graph.Find(s.Object, anyTerm, anyTerm), s)
	}
	assert.Equal(t, f.Value, f.Causes[0].Focus, "the outcome is not changed")
}

func TestReportsOfRealValidation(t *testing.T) {
	const prefixes = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <https://example.org/> .\n"
	compiled, err := shapes.Compile(parsed(t, prefixes+`
		ex:Book sh:targetClass ex:Book ; sh:property [ sh:path (ex:edition ex:author) ; sh:or (ex:Named [ sh:class ex:Firm ]) ] .
		ex:Named sh:property [ sh:path <http://purl.iso.org/iso-iec/19788/-9/DES0200> ; sh:minCount 1 ] .`))
	require.NoError(t, err)
	found, err := compiled.Validate(t.Context(), parsed(t, prefixes+"ex:atlas a ex:Book ;\n ex:edition [ ex:author ex:ada ] ."))
	require.NoError(t, err)
	require.Len(t, found.Results, 1)
	outcome := &Outcome{Targeted: found.Targeted, Findings: []Finding{{Result: found.Results[0], RuleSet: "books.ttl"}}}
	options := Options{Prefixes: []rdf.Prefix{{Name: "ex", Namespace: "https://example.org/"}}}

	text := written(t, filled(t, "text", options, outcome))
	assert.Contains(t, text, "\nex:edition/ex:author: ex:ada ")
	assert.Regexp(t, `in.ttl:3  ex:atlas\n +├─ name \(mlr9:DES0200\) .*\n +└─ ex:ada .* ex:Firm\n`, text)

	graph := parsed(t, written(t, filled(t, "turtle", options, outcome)))
	assert.Equal(t, len(found.Statements())+3, graph.Len())
	assert.Equal(t, []string{"3"}, objects(graph, anyTerm, lineProperty))
	assert.Equal(t, []string{"in.ttl"}, objects(graph, anyTerm, fileProperty))
	assert.Equal(t, []string{found.Results[0].Rule}, objects(graph, anyTerm, ruleProperty))
}
