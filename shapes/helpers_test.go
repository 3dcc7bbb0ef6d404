package shapes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

const ex ns.Namespace = "https://example.org/"

// prologue declares the usual prefixes without ending the first line.
func prologue() string {
	text := "@prefix ex: <" + string(ex) + "> . "
	for _, prefix := range vocab.Prefixes() {
		text += "@prefix " + prefix.Name + ": <" + prefix.Namespace + "> . "
	}
	return text
}

func namedGraph(t testing.TB, name, text string) *rdf.Graph {
	t.Helper()
	g := new(rdf.Graph)
	options := turtle.ReadOptions{Name: name + ".ttl", BlankPrefix: name}
	require.NoError(t, g.AddAll(turtle.NewReader(strings.NewReader(prologue()+text), options)))
	return g
}

func graph(t testing.TB, text string) *rdf.Graph {
	t.Helper()
	return namedGraph(t, "data", text)
}

func compile(t testing.TB, text string) *Shapes {
	t.Helper()
	compiled, err := Compile(namedGraph(t, "shapes", text))
	require.NoError(t, err)
	return compiled
}

func validate(t testing.TB, compiled *Shapes, text string) Report {
	t.Helper()
	report, err := compiled.Validate(t.Context(), graph(t, text))
	require.NoError(t, err)
	return report
}
