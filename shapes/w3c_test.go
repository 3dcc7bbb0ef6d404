package shapes

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
)

const sht ns.Namespace = "http://www.w3.org/ns/shacl-test#"

func TestW3CCore(t *testing.T) {
	entries := rdftest.Manifest(t, testenv.Shared(t, "w3c/shacl/core/manifest.ttl"))
	require.Len(t, entries, 98)
	runEntries(t, entries)
}

func TestW3CSPARQL(t *testing.T) {
	entries := rdftest.Manifest(t, testenv.Shared(t, "w3c/shacl/sparql/manifest.ttl"))
	require.Len(t, entries, 22)
	failures := slices.DeleteFunc(slices.Clone(entries), func(e rdftest.Entry) bool { return e.Result.Term != sht.Term("Failure") })
	require.Len(t, failures, 7)
	// The suite has one more test than its manifests list.
	unlisted := rdftest.Manifest(t, testenv.Shared(t, "w3c/shacl/sparql/component/nodeValidator-001.ttl"))
	runEntries(t, append(entries, unlisted...))
}

func runEntries(t *testing.T, entries []rdftest.Entry) {
	for _, entry := range entries {
		t.Run(filepath.Base(filepath.Dir(entry.Manifest))+"/"+entry.Name, func(t *testing.T) {
			read := func(property string) *rdf.Graph {
				return rdftest.Graph(rdftest.ReadFile(t, entry.Action.Get(sht.Term(property)).Path(t), ""))
			}
			compiled, err := Compile(read("shapesGraph"))
			if entry.Result.Term == sht.Term("Failure") {
				require.ErrorContains(t, err, "SHACL does not allow")
				require.Regexp(t, "pre-bound|SERVICE", err.Error())
				return
			}
			require.NoError(t, err)
			report, err := compiled.Validate(t.Context(), read("dataGraph"))
			require.NoError(t, err)

			got := rdftest.Graph(report.Statements())
			root := rdftest.Node{Graph: got, Term: got.Find(rdf.Term{}, ns.Type, sh("ValidationReport"))[0].Subject}
			messages := entry.Result.Graph.Find(rdf.Term{}, sh("resultMessage"), rdf.Term{})
			rdftest.RequireIsomorphic(t, comparedPart(entry.Result, messages), comparedPart(root, messages))
			requireExplained(t, report.Results)
		})
	}
}

// comparedPart returns the part of a report that the suite compares: no details,
// only the expected messages, and a copy of its path for each result.
func comparedPart(report rdftest.Node, messages []rdf.Statement) []rdf.Statement {
	d := description{label: "copy"}
	var copyNode func(from rdf.Term) rdf.Term
	copyNode = func(from rdf.Term) rdf.Term {
		to := d.newNode()
		for _, s := range report.Graph.Find(from, rdf.Term{}, rdf.Term{}) {
			switch s.Predicate {
			case sh("detail"):
			case sh("resultMessage"):
				if slices.ContainsFunc(messages, func(m rdf.Statement) bool { return m.Object == s.Object }) {
					d.add(to, s.Predicate, s.Object)
				}
			case sh("focusNode"), sh("value"), sh("sourceShape"), sh("sourceConstraint"):
				d.add(to, s.Predicate, s.Object)
			default:
				if s.Object.Kind() == rdf.Blank || s.Predicate == sh("result") {
					s.Object = copyNode(s.Object)
				}
				d.add(to, s.Predicate, s.Object)
			}
		}
		return to
	}
	copyNode(report.Term)
	return d.statements
}

func requireExplained(t *testing.T, results []Result) {
	t.Helper()
	for _, result := range results {
		require.NotEmpty(t, result.Rule)
		require.NotEmpty(t, result.Message)
		require.NotZero(t, result.Position.Line, result.Message)
		requireExplained(t, result.Causes)
	}
}
