package rdfxml

import (
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// WriteOptions are the settings of a Writer.
type WriteOptions struct {
	// Prefixes are declared on the root element, and shorten the names of properties.
	// One that XML does not allow, or that repeats an earlier name or namespace, is not used.
	Prefixes []rdf.Prefix
}

// Writer writes plain RDF/XML: an rdf:Description for each run of statements
// with one subject. Its output is buffered until Close.
type Writer struct {
	out layout.Output
	// prefixes gives the names of the namespaces that the root declares.
	prefixes map[string]string
	elements map[rdf.Term]element
	subject  rdf.Term
}

// element is a property's name, and the declaration that it needs.
type element struct{ name, declaration string }

// NewWriter returns a Writer of one document.
func NewWriter(to io.Writer, options WriteOptions) *Writer {
	w := &Writer{out: layout.NewOutput(to), prefixes: map[string]string{}, elements: map[rdf.Term]element{}}
	w.add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n<rdf:RDF")
	taken := map[string]bool{}
	for _, p := range slices.Concat([]rdf.Prefix{{Name: "rdf", Namespace: string(ns.RDF)}}, options.Prefixes) {
		_, err := rdf.NewIRI(p.Namespace)
		usable := err == nil && badCharacter(p.Namespace) < 0 && p.Name != "" && nameStart(p.Name) == 0 && !strings.HasPrefix(strings.ToLower(p.Name), "xml")
		if usable && !taken[p.Name] && w.prefixes[p.Namespace] == "" {
			taken[p.Name], w.prefixes[p.Namespace] = true, p.Name
			w.add("\n   ", spellAttribute("xmlns:"+p.Name, p.Namespace))
		}
	}
	w.add(">\n")
	return w
}

// Write writes statements in the order given.
//
// If a statement is not valid RDF, is in a named graph, or has a property or a
// character that XML cannot spell, none of the call's statements is written.
// After a failure of the underlying writer, every call returns that error.
func (w *Writer) Write(statements ...rdf.Statement) error {
	if w.out.Err != nil {
		return w.out.Err
	}
	err := layout.Check(statements)
	for i := 0; i < len(statements) && err == nil; i++ {
		err = w.prepare(&statements[i])
	}
	for i := 0; i < len(statements) && err == nil; i++ {
		if w.statement(&statements[i]); w.out.Full() {
			w.out.Flush()
		}
		err = w.out.Err
	}
	return err
}

// prepare checks that a statement can be written, and names its property.
func (w *Writer) prepare(s *rdf.Statement) error {
	if !s.Graph.IsZero() {
		return fmt.Errorf("RDF/XML cannot hold the named graph %s: write N-Quads, TriG or JSON-LD", s.Graph)
	}
	for _, term := range [...]rdf.Term{s.Subject, s.Predicate, s.Object, s.Object.Datatype()} {
		if i := badCharacter(term.Value()); i >= 0 {
			return fmt.Errorf("a statement about %s holds %U, which XML cannot carry: choose another syntax", s.Subject, []rune(term.Value()[i:])[0])
		}
	}
	if _, named := w.elements[s.Predicate]; named {
		return nil
	}
	at := nameStart(s.Predicate.Value())
	n := name{space: s.Predicate.Value()[:at], local: s.Predicate.Value()[at:]}
	if n.local == "" || n.isSyntax() || n.rdfName() == "Description" || n.rdfName() == "li" {
		return fmt.Errorf("RDF/XML has no way to write the property %s: choose another syntax", s.Predicate)
	}
	declaration := ""
	if n.prefix = w.prefixes[n.space]; n.prefix == "" {
		declaration = spellAttribute("xmlns", n.space)
	}
	w.elements[s.Predicate] = element{n.String(), declaration}
	return nil
}

func (w *Writer) statement(s *rdf.Statement) {
	if s.Subject != w.subject {
		w.endDescription()
		w.subject = s.Subject
		w.add("  <rdf:Description", spellNode("rdf:about", s.Subject), ">\n")
	}
	element := w.elements[s.Predicate]
	w.add("    <", element.name, element.declaration)
	switch o := s.Object; {
	case o.Kind() != rdf.Literal:
		w.add(spellNode("rdf:resource", o), "/>\n")
		return
	case o.Lang() != "":
		w.add(spellAttribute("xml:lang", o.Lang()))
	case o.Datatype() != ns.String:
		w.add(spellAttribute("rdf:datatype", o.Datatype().Value()))
	}
	w.add(">", escaper.Replace(s.Object.Value()), "</", element.name, ">\n")
}

func (w *Writer) endDescription() {
	if !w.subject.IsZero() {
		w.add("  </rdf:Description>\n")
	}
}

// Close ends the document and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	return w.out.Close(func() {
		w.endDescription()
		w.add("</rdf:RDF>\n")
	})
}

// nameStart returns where the longest ending of text starts that every XML
// parser takes for a name. They disagree on letters beyond ASCII.
func nameStart(text string) int {
	start := len(text)
	for i := len(text) - 1; i >= 0; i-- {
		switch c := text[i]; {
		case c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z':
			start = i
		case c != '-' && c != '.' && (c < '0' || c > '9'):
			return start
		}
	}
	return start
}

// spellNode names a resource. A blank node's label need not be an XML name, so it
// gets a letter in front that says whether it had to be encoded.
func spellNode(attribute string, term rdf.Term) string {
	label := term.Value()
	switch {
	case term.Kind() == rdf.IRI:
		return spellAttribute(attribute, label)
	case nameStart("b"+label) == 0:
		return spellAttribute("rdf:nodeID", "b"+label)
	}
	return spellAttribute("rdf:nodeID", "x"+hex.EncodeToString([]byte(label)))
}

func spellAttribute(name, value string) string {
	return " " + name + `="` + escaper.Replace(value) + `"`
}

var escaper = strings.NewReplacer(`"`, "&#34;", "'", "&#39;", "&", "&amp;", "<", "&lt;", ">", "&gt;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")

func (w *Writer) add(parts ...string) {
	for _, part := range parts {
		w.out.Add(part)
	}
}
