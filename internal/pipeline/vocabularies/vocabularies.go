// Package vocabularies lists the vocabularies and shapes that lodpress gives out.
package vocabularies

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/isli"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/value/education"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/shapes"
	"github.com/lodpress/lodpress/vocab"
)

// Document is a vocabulary or a set of shapes.
type Document struct {
	Name, Summary string
	// build is nil for shapes, which are kept as Turtle with their comments.
	build func() []rdf.Statement
}

var documents = []Document{
	{"mlr", "the classes and elements of both profiles, as an ontology", vocab.Ontology},
	{"va2", "the type vocabulary VA.2, as SKOS", vocab.TypeScheme},
	{"mlr5", "the five vocabularies of Part 5, as SKOS", education.Schemes},
	{"ap0002", "the profile of Amendment 1, as SHACL", nil},
	{"ap0002-advice", "good practice beyond that profile, as SHACL", nil},
	{"ap0001", "the profile of 2011, as SHACL", nil},
	{"isli", "the terms for ISLI links and services", isli.Vocabulary},
	{"isli-shapes", "the rules for one link or service, as SHACL", nil},
}

// All returns the documents.
func All() []Document { return slices.Clone(documents) }

// ByName finds a document.
func ByName(name string) (Document, error) {
	var names []string
	for _, d := range documents {
		if strings.EqualFold(d.Name, name) {
			return d, nil
		}
		names = append(names, d.Name)
	}
	return Document{}, fmt.Errorf("unknown vocabulary %q; choose one of %s", name, strings.Join(names, ", "))
}

// IsShapes reports whether the document holds shapes, not terms.
func (d Document) IsShapes() bool { return d.build == nil }

// Statements returns the document's statements.
func (d Document) Statements() ([]rdf.Statement, error) {
	if !d.IsShapes() {
		return d.build(), nil
	}
	text, err := shapes.ProfileTurtle(d.Name)
	if err != nil {
		return nil, err
	}
	var graph rdf.Graph
	err = graph.AddAll(turtle.NewReader(bytes.NewReader(text), turtle.ReadOptions{Name: d.Name}))
	return slices.Collect(graph.All()), err
}

// Write writes the document in a syntax.
func (d Document) Write(w io.Writer, to syntax.Syntax) error {
	if d.IsShapes() && to == syntax.Turtle {
		text, err := shapes.ProfileTurtle(d.Name)
		if err == nil {
			_, err = w.Write(text)
		}
		return err
	}
	statements, err := d.Statements()
	if err != nil {
		return err
	}
	writer := to.NewWriter(w)
	if err := writer.Write(statements...); err != nil {
		return err
	}
	return writer.Close()
}
