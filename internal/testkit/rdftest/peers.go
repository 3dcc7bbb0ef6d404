package rdftest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// ReadWithSerdi returns what serdi reads. Any complaint from it fails the test.
func ReadWithSerdi(t testing.TB, syntax turtle.Syntax, document []byte) []rdf.Statement {
	t.Helper()
	name := strings.ToLower(strings.ReplaceAll(syntax.String(), "-", ""))
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), testenv.Program(t, "serdi"), "-i", name, "-o", "nquads", "-")
	command.Stdin, command.Stderr = bytes.NewReader(document), &complaints
	out, err := command.Output()
	require.Empty(t, complaints.String())
	require.NoError(t, err)
	return ReadAll(t, turtle.NewReader(bytes.NewReader(out), turtle.ReadOptions{Syntax: turtle.NQuads, Name: "serdi"}))
}

type noDocuments struct{}

func (noDocuments) LoadDocument(url string) (*ld.RemoteDocument, error) {
	return nil, fmt.Errorf("the document depends on %s", url)
}

// ReadWithJSONGold returns what json-gold reads all by itself, in no particular order.
func ReadWithJSONGold(t T, document []byte) []rdf.Statement {
	t.Helper()
	var parsed any
	require.NoError(t, json.Unmarshal(document, &parsed))
	options := ld.NewJsonLdOptions("")
	options.DocumentLoader = noDocuments{}
	result, err := ld.NewJsonLdProcessor().ToRDF(parsed, options)
	require.NoError(t, err)
	graphs := result.(*ld.RDFDataset).Graphs
	var statements []rdf.Statement
	for _, name := range slices.Sorted(maps.Keys(graphs)) {
		for _, q := range graphs[name] {
			statements = append(statements, rdf.Statement{
				Subject: goldTerm(t, q.Subject), Predicate: goldTerm(t, q.Predicate), Object: goldTerm(t, q.Object), Graph: goldTerm(t, q.Graph),
			})
		}
	}
	return statements
}

func goldTerm(t T, node ld.Node) (term rdf.Term) {
	var err error
	switch node := node.(type) {
	case ld.IRI:
		term, err = rdf.NewIRI(node.Value)
	case ld.BlankNode:
		term, err = rdf.NewBlank(strings.TrimPrefix(node.Attribute, "_:"))
	case ld.Literal:
		if node.Language != "" {
			return ns.Tagged(node.Value, node.Language)
		}
		term, err = rdf.NewTypedLiteral(node.Value, rdf.MustIRI(node.Datatype))
	}
	require.NoError(t, err)
	return term
}
