// Package rdftest helps tests to read, compare and generate RDF.
package rdftest

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// T is the part of testing.T that property tests have too.
type T interface {
	require.TestingT
	Helper()
}

// Collect reads to the end, or to the first error.
func Collect(reader rdf.Reader) ([]rdf.Statement, error) {
	var statements []rdf.Statement
	for {
		statement, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return statements, nil
		} else if err != nil {
			return statements, err
		}
		statements = append(statements, statement)
	}
}

// ReadAll reads to the end, and fails the test on an error.
func ReadAll(t T, reader rdf.Reader) []rdf.Statement {
	t.Helper()
	statements, err := Collect(reader)
	require.NoError(t, err)
	return statements
}

// WriteAll writes statements in one call, and closes the writer.
func WriteAll(t T, writer rdf.Writer, statements []rdf.Statement) {
	t.Helper()
	require.NoError(t, writer.Write(statements...))
	require.NoError(t, writer.Close())
}

// Parse reads Turtle, TriG, N-Triples or N-Quads.
func Parse(t T, text string) []rdf.Statement {
	t.Helper()
	return ReadAll(t, turtle.NewReader(strings.NewReader(text), turtle.ReadOptions{Syntax: turtle.Any}))
}

// ReadFile is Parse for a file. An empty base stands for the file's own IRI.
func ReadFile(t T, path, base string) []rdf.Statement {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	if base == "" {
		base = FileIRI(t, path)
	}
	return ReadAll(t, turtle.NewReader(bytes.NewReader(content), turtle.ReadOptions{Syntax: turtle.Any, Name: filepath.Base(path), Base: base}))
}

// Graph returns a graph of the statements.
func Graph(statements []rdf.Statement) *rdf.Graph {
	graph := new(rdf.Graph)
	for _, statement := range statements {
		graph.Add(statement)
	}
	return graph
}
