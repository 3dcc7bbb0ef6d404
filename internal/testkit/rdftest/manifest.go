package rdftest

import (
	"net/url"
	"path/filepath"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// MF is the namespace of W3C test manifests.
const MF ns.Namespace = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"

// Node is a term in a manifest's graph. Files are named by file: IRIs.
type Node struct {
	Term  rdf.Term
	Graph *rdf.Graph
}

// Entry is one test of a manifest.
type Entry struct {
	Node
	// Name is the last part of the entry's IRI, and Type that of its class,
	// such as "TestTurtleEval".
	Name, Type string
	// Manifest is the path of the file that lists the entry.
	Manifest       string
	Action, Result Node
}

// Manifest returns the entries of a manifest and of those that it includes.
func Manifest(t T, path string) []Entry {
	t.Helper()
	graph := Graph(ReadFile(t, path, ""))
	var entries []Entry
	for _, node := range listed(graph, MF.Term("entries")) {
		entries = append(entries, Entry{
			Node: node, Name: lastPart(node.Term), Type: lastPart(node.Get(ns.Type).Term), Manifest: path,
			Action: node.Get(MF.Term("action")), Result: node.Get(MF.Term("result")),
		})
	}
	for _, included := range listed(graph, MF.Term("include")) {
		entries = append(entries, Manifest(t, included.Path(t))...)
	}
	return entries
}

// listed returns a predicate's objects, or their members where they are lists.
func listed(graph *rdf.Graph, predicate rdf.Term) []Node {
	var nodes []Node
	for _, s := range graph.Find(rdf.Term{}, predicate, rdf.Term{}) {
		if node := (Node{s.Object, graph}); s.Object.Kind() == rdf.Blank || s.Object == ns.Nil {
			nodes = append(nodes, node.List()...)
		} else {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func lastPart(term rdf.Term) string {
	return term.Value()[strings.LastIndexAny(term.Value(), "/#")+1:]
}

// All returns the node's values for a predicate.
func (n Node) All(predicate rdf.Term) []Node {
	if n.Term.IsZero() {
		return nil
	}
	var values []Node
	for _, s := range n.Graph.Find(n.Term, predicate, rdf.Term{}) {
		values = append(values, Node{s.Object, n.Graph})
	}
	return values
}

// Get returns the node's first value for a predicate. Its Term is zero if there is none.
func (n Node) Get(predicate rdf.Term) Node {
	if values := n.All(predicate); len(values) > 0 {
		return values[0]
	}
	return Node{Graph: n.Graph}
}

// List returns the members of the collection that the node starts.
func (n Node) List() []Node {
	var members []Node
	for ; !n.Term.IsZero() && n.Term != ns.Nil; n = n.Get(ns.Rest) {
		members = append(members, n.Get(ns.First))
	}
	return members
}

// Path returns the file that the node names.
func (n Node) Path(t T) string {
	t.Helper()
	address, err := url.Parse(n.Term.Value())
	require.NoError(t, err)
	require.Equal(t, "file", address.Scheme, "%s is not a file", n.Term)
	return filepath.FromSlash(address.Path)
}

// FileIRI returns the file: IRI of a path.
func FileIRI(t T, path string) string {
	t.Helper()
	absolute, err := filepath.Abs(path)
	require.NoError(t, err)
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(absolute)}).String()
}
