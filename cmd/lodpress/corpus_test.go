package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

// jsonReport is what validate --report json promises.
type jsonReport struct {
	Conforms        bool
	Records, Failed int
	Results         []struct {
		Focus, Rule, Severity, Message, Path, Value, File string
		Line                                              int
	}
}

func validateAsJSON(t *testing.T, args ...string) (report jsonReport, result ran) {
	t.Helper()
	result = lodpress(t, append([]string{"validate", "--report", "json"}, args...)...)
	require.NoError(t, json.Unmarshal([]byte(result.stdout), &report), result.stderr)
	return report, result
}

// convertCorpus converts the real LOM, Dublin Core and CSV files, two of which are OAI-PMH errors.
func convertCorpus(t *testing.T, args ...string) string {
	t.Helper()
	result := lodpress(t, slices.Concat([]string{"convert", "--keep-going"}, corpusFolders(t), args)...)
	require.Contains(t, result.stderr, "what could be read is published")
	return result.stdout
}

func corpusFolders(t *testing.T) []string {
	return []string{testenv.Shared(t, "corpus/lom"), testenv.Shared(t, "corpus/dc"), testenv.Shared(t, "corpus/csv")}
}

func TestCorpusGivesItsRecordsAndTitles(t *testing.T) {
	t.Parallel()
	for _, folder := range corpusFolders(t)[:2] {
		table, err := os.ReadFile(filepath.Join(folder, "EXPECTED.tsv"))
		require.NoError(t, err)
		rows := strings.Split(strings.TrimSuffix(string(table), "\n"), "\n")[1:]
		require.NotEmpty(t, rows)
		for _, row := range rows {
			cells := strings.Split(row, "\t")
			path := filepath.Join(folder, cells[0])
			report, _ := validateAsJSON(t, path)
			count, _ := json.Marshal(report.Records)
			assert.Equal(t, cells[1], string(count), path)

			first := ""
			graph := rdftest.Graph(rdftest.Parse(t, lodpress(t, "convert", path).stdout))
			if titles := graph.Find(rdf.Term{}, vocab.Title.Literal(), rdf.Term{}); len(titles) > 0 {
				first = titles[0].Object.Value()
			}
			want, _ := clean.Text(cells[2])
			assert.Equal(t, want, first, path)
		}
	}
}

func TestEverySyntaxHoldsTheSameGraph(t *testing.T) {
	t.Parallel()
	want := rdftest.ReadWithSerdi(t, turtle.NTriples, []byte(convertCorpus(t, "--to", "ntriples")))
	require.Greater(t, len(want), 10000)
	rdftest.RequireIsomorphic(t, want, rdftest.ReadWithSerdi(t, turtle.Turtle, []byte(convertCorpus(t))))
	rdftest.RequireIsomorphic(t, want, rdftest.ReadWithJSONGold(t, []byte(convertCorpus(t, "--to", "jsonld"))))
	for _, s := range want {
		require.False(t, s.Subject.Kind() == rdf.Blank || s.Object.Kind() == rdf.Blank, s)
	}
}

func TestOutputIsTheSameForAnyJobs(t *testing.T) {
	t.Parallel()
	for _, to := range []string{"turtle", "jsonld"} {
		want := convertCorpus(t, "--to", to, "--jobs", "1")
		assert.True(t, want == convertCorpus(t, "--to", to, "--jobs", "7"), to)
	}
}

func TestConvertingOurOutputAgainChangesNothing(t *testing.T) {
	t.Parallel()
	for _, flags := range [][]string{nil, {"--base", "https://data.example.org/", "--vocab", "mlr,mlr5,dcterms,schema"}, {"--profile", "ap0001"}, {"--vocab", "mlr"}} {
		want := rdftest.Parse(t, convertCorpus(t, flags...))
		syntaxes := syntax.All()
		if flags != nil {
			syntaxes = syntaxes[:1]
		}
		for _, to := range syntaxes {
			output := scratchFile(t, "output", convertCorpus(t, append(flags, "--to", to.Name)...))
			again := succeed(t, append([]string{"convert", output}, flags...)...)
			assert.Empty(t, rdftest.Diff(want, rdftest.Parse(t, again)), "%s %v", to.Name, flags)
		}
	}
}

func TestJenaFaultsTheSameRecords(t *testing.T) {
	t.Parallel()
	shapes := scratchFile(t, "shapes.ttl", succeed(t, "vocab", "ap0002"))
	data := scratchFile(t, "data.ttl", convertCorpus(t, example(t, "faults/harvest.xml")))
	jenaReport, err := testenv.Jena(t, "shacl.shacl", "validate", "--shapes", shapes, "--data", data).Output()
	require.NoError(t, err)
	_, turtleReport, _ := strings.Cut(string(jenaReport), "@prefix") // Jena's warnings come first
	want := map[string]int{}
	for _, s := range rdftest.Graph(rdftest.Parse(t, "@prefix"+turtleReport)).Find(rdf.Term{}, ns.SH.Term("focusNode"), rdf.Term{}) {
		want[s.Object.Value()]++
	}
	require.Greater(t, len(want), 100)

	fromRDF, _ := validateAsJSON(t, data)
	got := map[string]int{}
	for _, result := range fromRDF.Results {
		got[result.Focus]++
	}
	assert.Equal(t, want, got)

	fromSources, _ := validateAsJSON(t, append(corpusFolders(t), example(t, "faults/harvest.xml"))...)
	for _, result := range fromSources.Results {
		assert.Contains(t, want, result.Focus)
		delete(got, result.Focus)
	}
	assert.Empty(t, got, "records that only Jena faults")
}

func TestMLRFromAnotherConverter(t *testing.T) {
	t.Parallel()
	folder := testenv.Shared(t, "corpus/mlr")
	report, _ := validateAsJSON(t, filepath.Join(folder, "lom2mlr-canal-u-67.ttl"), "--base", "https://data.example.org/")
	var rules []string
	for _, result := range report.Results {
		rules = append(rules, result.Rule)
	}
	assert.Contains(t, rules, "C0002-creator")
	for _, name := range []string{"lom2mlr-normetic-valid.ttl", "lom2mlr-unit-4369.rdf"} {
		assert.Contains(t, succeed(t, "convert", filepath.Join(folder, name)), "dcterms:title")
	}
	refused := lodpress(t, "convert", filepath.Join(folder, "lom2mlr-eureka-4c991751.rdf"))
	assert.Equal(t, 2, refused.status)
	assert.Regexp(t, `4c991751.rdf:\d+:`, refused.stderr)
}
