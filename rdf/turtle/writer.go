package turtle

import (
	"io"
	"slices"

	"github.com/lodpress/lodpress/internal/base/ahead"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// WriteOptions are the settings of a Writer. The zero value writes Turtle.
type WriteOptions struct {
	Syntax Syntax
	// Prefixes may be used to shorten IRIs in Turtle and TriG. Only those that
	// are used are declared. One that is invalid, is not ASCII or repeats an
	// earlier name is not used.
	Prefixes []rdf.Prefix
}

// Writer writes statements as it gets them. Its output is buffered until Close.
type Writer struct {
	syntax  Syntax
	out     layout.Output
	speller speller

	open openBlock
	// blockStart is the place in the buffer where new prefixes can still be
	// declared ahead of the open block, or flushed if that has been written.
	blockStart int
	// atTop is set while declarations wait, to go ahead of the first block.
	atTop bool
}

const flushed = -1

// openBlock is what was written last, and can be continued.
type openBlock struct {
	graph, subject, predicate rdf.Term
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer, options WriteOptions) *Writer {
	writer := &Writer{syntax: options.Syntax, out: layout.NewOutput(w), speller: newSpeller(options)}
	if to, ok := w.(*ahead.Output); ok {
		writer.offerSpellers(to)
	}
	return writer
}

// Write writes statements. Turtle and TriG group those of one call by graph,
// subject and predicate, and continue the last subject of the call before.
//
// If a statement is not valid RDF, or is in a named graph that the syntax
// cannot hold, none of the call's statements is written. After a failure of
// the underlying writer, every call returns that error.
func (w *Writer) Write(statements ...rdf.Statement) error {
	if w.out.Err != nil || len(statements) == 0 {
		return w.out.Err
	}
	if err := w.check(statements); err != nil {
		return err
	}
	if w.syntax.lineBased() {
		w.writeLines(statements)
		return w.out.Err
	}
	// All prefixes of the first call are declared at the top.
	w.atTop = w.open.subject.IsZero()
	for node := range w.out.Nodes(statements) {
		if w.writeNode(node); w.atTop && w.out.Full() {
			w.speller.notePrefixes(statements)
			w.leaveTop()
		}
		w.flushIfFull()
	}
	w.leaveTop()
	return w.out.Err
}

// Close ends the document and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	return w.out.Close(func() {
		w.endBlock()
		w.declarePrefixes()
	})
}

func (w *Writer) check(statements []rdf.Statement) error {
	if layout.AllTriples(statements) {
		return nil
	}
	for i := 0; i < len(statements) && !w.syntax.hasGraphs(); i++ {
		if s := &statements[i]; !s.Graph.IsZero() {
			return layout.Refuse(s, w.syntax.String()+" has no named graphs, as TriG, N-Quads and JSON-LD have")
		}
	}
	return layout.Check(statements)
}

func (w *Writer) writeLines(statements []rdf.Statement) {
	for i := range statements {
		if w.appendLine(&statements[i]); w.out.Full() {
			w.out.Flush()
		}
	}
}

func (w *Writer) appendLine(s *rdf.Statement) {
	line := append(w.speller.appendTerm(w.out.Bytes, s.Subject), ' ')
	line = append(w.speller.appendTerm(line, s.Predicate), ' ')
	line = w.speller.appendTerm(line, s.Object)
	if !s.Graph.IsZero() {
		line = w.speller.appendTerm(append(line, ' '), s.Graph)
	}
	w.out.Bytes = append(line, " .\n"...)
}

func (w *Writer) writeNode(node *layout.Node) {
	length, open := len(w.out.Bytes), w.open
	w.appendNode(node)
	if w.blockStart == flushed && len(w.speller.undeclared) > 0 {
		// It is too late to declare the prefix ahead of this block: start another.
		w.out.Bytes, w.open = w.out.Bytes[:length], open
		w.endBlock()
		w.out.Add("\n")
		w.blockStart = len(w.out.Bytes)
		w.appendNode(node)
	}
}

func (w *Writer) appendNode(node *layout.Node) {
	if node.Subject != w.open.subject || node.Graph != w.open.graph {
		w.startSubject(node)
	}
	nextPredicate, nextObject := " ;\n    ", ",\n        "
	if !node.Graph.IsZero() {
		nextPredicate, nextObject = " ;\n        ", ",\n            "
	}
	out := w.out.Bytes
	for _, property := range node.Properties {
		separator := nextObject
		if property.Predicate != w.open.predicate {
			if w.open.predicate.IsZero() {
				out = append(out, nextPredicate[len(" ;"):]...)
			} else {
				out = append(out, nextPredicate...)
			}
			out, separator = append(out, w.predicate(property)...), " "
			w.open.predicate = property.Predicate
		}
		for _, object := range property.Objects {
			out = w.speller.appendTerm(append(out, separator...), object)
			if separator = nextObject; property.Spelling == "a" {
				separator = ", "
			}
		}
	}
	w.out.Bytes = out
}

func (w *Writer) predicate(property *layout.Property) string {
	switch {
	case property.Spelling != "":
	case property.Predicate == ns.Type:
		property.Spelling = "a"
	default:
		property.Spelling = string(w.speller.appendTerm(make([]byte, 0, 128), property.Predicate))
	}
	return property.Spelling
}

func (w *Writer) startSubject(node *layout.Node) {
	if !node.Graph.IsZero() && node.Graph == w.open.graph {
		w.out.Add(" .\n\n    ")
	} else {
		w.startBlock(node.Graph)
	}
	w.out.Bytes = w.speller.appendTerm(w.out.Bytes, node.Subject)
	w.open = openBlock{graph: node.Graph, subject: node.Subject}
}

// startBlock starts what stands at the top level: a subject or a named graph.
func (w *Writer) startBlock(graph rdf.Term) {
	if !w.open.subject.IsZero() {
		w.endBlock()
		w.out.Add("\n")
		if !w.atTop {
			w.declarePrefixes()
		}
		w.blockStart = len(w.out.Bytes)
	}
	if !graph.IsZero() {
		w.out.Bytes = append(w.speller.appendTerm(w.out.Bytes, graph), " {\n    "...)
	}
}

func (w *Writer) endBlock() {
	if !w.open.subject.IsZero() {
		w.out.Add(" .\n")
	}
	if !w.open.graph.IsZero() {
		w.out.Add("}\n")
	}
	w.open = openBlock{}
}

func (w *Writer) declarePrefixes() {
	if len(w.speller.undeclared) > 0 {
		w.out.Bytes = slices.Insert(w.out.Bytes, w.blockStart, w.speller.declarations()...)
	}
}

// leaveTop declares the prefixes so far ahead of the first block, unless that is still open.
func (w *Writer) leaveTop() {
	if w.atTop && w.blockStart > 0 {
		openLength := len(w.out.Bytes) - w.blockStart
		w.blockStart = 0
		w.declarePrefixes()
		w.blockStart = len(w.out.Bytes) - openLength
	}
	w.atTop = false
}

func (w *Writer) flushIfFull() {
	if w.out.Full() {
		w.declarePrefixes()
		w.out.Flush()
		w.blockStart = flushed
	}
}
