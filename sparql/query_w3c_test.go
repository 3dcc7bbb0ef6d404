package sparql_test

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/parse"
	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/rdfxml"
	"github.com/lodpress/lodpress/sparql"
)

const (
	queryTest ns.Namespace = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"
	resultSet ns.Namespace = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"
)

// respelledData lists the tests whose expected answer spells a number of the
// data otherwise than the data does. The engine never changes a term, so there
// all numbers are compared by value and datatype.
var respelledData = map[string]bool{
	"cast-decimal": true, // 0E1 and 1E0 are given as 0.0 and 1.0
	"tsv03":        true, // 1.0E6 is given as 1.0e6
}

func TestQuerySuites(t *testing.T) {
	for manifest, want := range map[string]map[string]int{
		"sparql10/manifest.ttl":                  {"NegativeSyntaxTest": 50, "PositiveSyntaxTest": 149, "QueryEvaluationTest": 283},
		"sparql11/manifest-sparql11-query.ttl":   {"NegativeSyntaxTest": 40, "PositiveSyntaxTest": 63, "QueryEvaluationTest": 225},
		"sparql11/manifest-sparql11-results.ttl": {"CSVResultFormatTest": 3, "QueryEvaluationTest": 7},
	} {
		t.Run(manifest, func(t *testing.T) {
			counts := map[string]int{}
			for _, entry := range rdftest.Manifest(t, testenv.Shared(t, "w3c/sparql/"+manifest)) {
				name := filepath.Base(filepath.Dir(entry.Manifest)) + "/" + entry.Name
				t.Run(name, func(t *testing.T) {
					require.NoError(t, runSuiteEntry(t, entry))
					counts[strings.TrimSuffix(entry.Type, "11")]++
				})
			}
			assert.Equal(t, want, counts)
		})
	}
}

func runSuiteEntry(t *testing.T, entry rdftest.Entry) error {
	switch strings.TrimSuffix(entry.Type, "11") {
	case "PositiveSyntaxTest":
		_, err := sparql.Parse(suiteText(t, entry.Action), sparql.ParseOptions{Base: entry.Action.Term.Value()})
		return err
	case "NegativeSyntaxTest":
		_, err := sparql.Parse(suiteText(t, entry.Action), sparql.ParseOptions{Base: entry.Action.Term.Value()})
		if fault, ok := errors.AsType[*rdf.SyntaxError](err); !ok || fault.Position.Line == 0 || fault.Column == 0 {
			return errors.New("no syntax error with line and column")
		}
		return nil
	}
	file := entry.Action.Get(queryTest.Term("query"))
	text, base := suiteText(t, file), file.Term.Value()
	query, err := sparql.Parse(text, sparql.ParseOptions{Base: base})
	if err != nil {
		return err
	}
	syntax, err := parse.Query(text, base, nil)
	require.NoError(t, err)
	answer, err := query.Run(t.Context(), suiteDataset(t, entry, syntax), sparql.RunOptions{})
	require.NoError(t, err)
	if entry.Type == "CSVResultFormatTest" {
		return compareCSV(t, entry, answer)
	}
	want, got := expectedAnswer(t, entry.Result.Path(t), answer.Statements != nil), collectAnswer(t, answer)
	if entry.Get(rdftest.MF.Term("resultCardinality")).Term == rdftest.MF.Term("LaxCardinality") {
		want.dropRepeats()
		got.dropRepeats()
	}
	ordered := len(syntax.Select.OrderBy) > 0
	computed := computedVariables(syntax)
	if respelledData[entry.Name] {
		require.False(t, rdftest.Isomorphic(want.asGraph(ordered, computed), got.asGraph(ordered, computed)), "this test needs no allowance")
		computed = func(string) bool { return true }
	}
	if diff := rdftest.Diff(want.asGraph(ordered, computed), got.asGraph(ordered, computed)); diff != "" {
		return fmt.Errorf("%s\n%s\nwant %v\ngot  %v", text, diff, want.rows, got.rows)
	}
	return nil
}

// computedVariables names the variables that an expression binds. SPARQL fixes
// the value and type of a computed number, but not how it is spelled.
func computedVariables(syntax *ast.Query) func(string) bool {
	names := map[string]bool{}
	ast.Walk(syntax.Select, func(p ast.Pattern) {
		switch p := p.(type) {
		case *ast.Bind:
			names[p.Var] = true
		case *ast.Select:
			for _, b := range p.Projection {
				names[b.Var] = names[b.Var] || b.Expr != nil
			}
		}
	})
	return func(name string) bool { return names[name] }
}

func suiteText(t *testing.T, file rdftest.Node) string {
	text, err := os.ReadFile(file.Path(t))
	require.NoError(t, err)
	return string(text)
}

func suiteGraph(t *testing.T, path string) []rdf.Statement {
	if filepath.Ext(path) != ".rdf" {
		return rdftest.ReadFile(t, path, "")
	}
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()
	return rdftest.ReadAll(t, rdfxml.NewReader(file, rdfxml.ReadOptions{Name: path, Base: rdftest.FileIRI(t, path)}))
}

// suiteDataset also loads the graphs that FROM names, since the engine fetches nothing.
func suiteDataset(t *testing.T, entry rdftest.Entry, syntax *ast.Query) *rdf.Dataset {
	var data rdf.Dataset
	files := 0
	load := func(file, graph rdf.Term) {
		address, err := url.Parse(file.Value())
		require.NoError(t, err)
		files++
		apart := func(term rdf.Term) rdf.Term {
			if term.Kind() == rdf.Blank {
				return blankNamed(term.Value() + "_" + strconv.Itoa(files))
			}
			return term
		}
		for _, s := range suiteGraph(t, address.Path) {
			data.Add(rdf.Statement{Subject: apart(s.Subject), Predicate: s.Predicate, Object: apart(s.Object), Graph: graph})
		}
	}
	for _, file := range entry.Action.All(queryTest.Term("data")) {
		load(file.Term, rdf.Term{})
	}
	names := slices.Concat(syntax.From, syntax.FromNamed)
	for _, file := range entry.Action.All(queryTest.Term("graphData")) {
		names = append(names, file.Term)
	}
	for _, name := range names {
		if data.Graph(name) == nil {
			load(name, name)
		}
	}
	return &data
}

func blankNamed(label string) rdf.Term {
	blank, err := rdf.NewBlank(label)
	if err != nil {
		panic(err)
	}
	return blank
}

func compareCSV(t *testing.T, entry rdftest.Entry, answer *sparql.Results) error {
	var got strings.Builder
	require.NoError(t, results.CSV.Write(&got, (*results.Results)(answer), results.Options{}))
	tidy := func(text string) string {
		lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")), "\n")
		for i, line := range lines {
			cells := strings.Split(line, ",")
			for j, cell := range cells {
				if strings.HasPrefix(cell, "_:") {
					cells[j] = "_:"
				}
			}
			lines[i] = strings.Join(cells, ",")
		}
		return strings.Join(lines, "\n")
	}
	if want := tidy(suiteText(t, entry.Result)); want != tidy(got.String()) {
		return fmt.Errorf("want\n%s\ngot\n%s", want, got.String())
	}
	return nil
}

// wholeAnswer is an answer of any form, read to its end.
type wholeAnswer struct {
	variables  []string
	rows       []map[string]rdf.Term
	statements []rdf.Statement
	boolean    string
}

func collectAnswer(t *testing.T, answer *sparql.Results) *wholeAnswer {
	whole := &wholeAnswer{variables: answer.Variables}
	switch {
	case answer.Boolean != nil:
		whole.boolean = strconv.FormatBool(*answer.Boolean)
	case answer.Statements != nil:
		for s, err := range answer.Statements {
			require.NoError(t, err)
			whole.statements = append(whole.statements, s)
		}
	default:
		for row, err := range answer.Rows {
			require.NoError(t, err)
			solution := map[string]rdf.Term{}
			for i, term := range row {
				if !term.IsZero() {
					solution[answer.Variables[i]] = term
				}
			}
			whole.rows = append(whole.rows, solution)
		}
	}
	return whole
}

func expectedAnswer(t *testing.T, path string, isGraph bool) *wholeAnswer {
	if isGraph {
		return &wholeAnswer{statements: suiteGraph(t, path)}
	}
	format := results.ByExtension(filepath.Ext(path))
	if format == nil {
		return readResultSet(rdftest.Graph(suiteGraph(t, path)))
	}
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()
	answer, err := format.Read(file, rdftest.FileIRI(t, path))
	require.NoError(t, err)
	return collectAnswer(t, (*sparql.Results)(answer))
}

// readResultSet reads an answer that is written in RDF.
func readResultSet(graph *rdf.Graph) *wholeAnswer {
	set := rdftest.Node{Graph: graph, Term: graph.Find(rdf.Term{}, ns.Type, resultSet.Term("ResultSet"))[0].Subject}
	whole := &wholeAnswer{boolean: set.Get(resultSet.Term("boolean")).Term.Value()}
	for _, variable := range set.All(resultSet.Term("resultVariable")) {
		whole.variables = append(whole.variables, variable.Term.Value())
	}
	index := func(solution rdftest.Node) int {
		n, _ := strconv.Atoi(solution.Get(resultSet.Term("index")).Term.Value())
		return n
	}
	solutions := set.All(resultSet.Term("solution"))
	slices.SortStableFunc(solutions, func(a, b rdftest.Node) int { return index(a) - index(b) })
	for _, solution := range solutions {
		row := map[string]rdf.Term{}
		for _, binding := range solution.All(resultSet.Term("binding")) {
			row[binding.Get(resultSet.Term("variable")).Term.Value()] = binding.Get(resultSet.Term("value")).Term
		}
		whole.rows = append(whole.rows, row)
	}
	return whole
}

func (a *wholeAnswer) dropRepeats() {
	seen := map[string]bool{}
	a.rows = slices.DeleteFunc(a.rows, func(row map[string]rdf.Term) bool {
		repeated := seen[fmt.Sprint(row)]
		seen[fmt.Sprint(row)] = true
		return repeated
	})
}

// asGraph describes the answer in RDF, so that isomorphism compares two.
func (a *wholeAnswer) asGraph(ordered bool, computed func(string) bool) []rdf.Statement {
	graph := slices.Clone(a.statements)
	add := func(subject rdf.Term, predicate string, object rdf.Term) {
		graph = append(graph, rdf.Statement{Subject: subject, Predicate: resultSet.Term(predicate), Object: object})
	}
	add(resultSet.Term("answer"), "boolean", rdf.NewLiteral(a.boolean))
	for _, name := range a.variables {
		add(resultSet.Term("answer"), "variable", rdf.NewLiteral(name))
	}
	for i, row := range a.rows {
		solution := blankNamed("solution-" + strconv.Itoa(i))
		if add(resultSet.Term("answer"), "solution", solution); ordered {
			add(solution, "index", rdf.NewLiteral(strconv.Itoa(i)))
		}
		for name, term := range row {
			if computed(name) {
				term = respelled(term)
			}
			add(solution, "value-"+name, term)
		}
	}
	return graph
}

// respelled gives all numbers of one value and datatype the same spelling.
func respelled(term rdf.Term) rdf.Term {
	n, ok := xsd.ParseNumber(term.Value(), term.Datatype().Value())
	switch {
	case !ok:
		return term
	case n.Kind() >= xsd.Float:
		return ns.Typed(fmt.Sprint(n.Float64()), term.Datatype())
	}
	return ns.Typed(n.Exact().String(), term.Datatype())
}
