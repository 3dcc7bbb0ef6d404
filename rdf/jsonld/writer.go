// Package jsonld reads and writes JSON-LD 1.1. Neither direction uses the network.
package jsonld

import (
	"io"
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// WriteOptions are the settings of a Writer. A prefix or term that JSON-LD
// cannot define, or whose name is taken, is not used; terms choose first.
type WriteOptions struct {
	// Prefixes shorten IRIs.
	Prefixes []rdf.Prefix
	// Terms give properties their keys. Other properties have their IRI as key.
	Terms []Term
	// EscapeHTML writes <, > and & as \u escapes, which makes the document
	// safe inside a script element.
	EscapeHTML bool
}

// Writer writes one compact document with an inline @context and a @graph, as
// it gets the statements. Its output is buffered until Close.
//
// The context of a small document holds only what the document uses. A large
// one is under way before that is known, and so defines everything.
type Writer struct {
	out     layout.Output
	speller nodeSpeller

	// held are statements on one subject, which the next call may add to.
	held []rdf.Statement
	// graph is the named graph that is open.
	graph              rdf.Term
	hasNodes, headDone bool
}

const (
	maxHeld = 1000
	// topDepth is the indentation of the members of the document's @graph.
	topDepth = 2
)

var (
	stringEscaper = text.NewEscaper(text.Short, text.HighControls, `\u%04X`)
	htmlEscaper   = text.NewEscaper(text.Short, text.HighControls+"<>&\u2028\u2029", `\u%04X`)
)

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer, options WriteOptions) *Writer {
	escaper := stringEscaper
	if options.EscapeHTML {
		escaper = htmlEscaper
	}
	return &Writer{
		out:     layout.NewOutput(w),
		speller: nodeSpeller{context: newOutputContext(options), escaper: escaper, escapeIRIs: options.EscapeHTML},
	}
}

// Write writes a node object for each subject of the statements. Calls in a
// row that are all about the same subject share a node object.
//
// If a statement is not valid RDF, none of the call's statements is written.
// After a failure of the underlying writer, every call returns that error.
func (w *Writer) Write(statements ...rdf.Statement) error {
	if w.out.Err != nil || len(statements) == 0 {
		return w.out.Err
	}
	if err := layout.Check(statements); err != nil {
		return err
	}
	if len(w.held) > 0 && !fitOneNode(w.held, statements) {
		w.release()
	}
	if len(w.held) > 0 || fitOneNode(statements[:1], statements[1:]) {
		w.held = append(w.held, statements...)
	} else {
		w.writeNodes(statements)
	}
	return w.out.Err
}

func fitOneNode(node, more []rdf.Statement) bool {
	for i := range more {
		if more[i].Subject != node[0].Subject || more[i].Graph != node[0].Graph {
			return false
		}
	}
	return len(node)+len(more) <= maxHeld
}

// Close ends the document and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	return w.out.Close(func() {
		if w.speller.context == nil {
			return // an earlier Close has failed
		}
		w.release()
		w.closeGraph()
		if w.hasNodes {
			w.out.Add("\n  ")
		}
		w.out.Add("]\n}\n")
		w.insertHead(false)
		spareContexts.Put(w.speller.context)
		w.speller.context = nil
	})
}

func (w *Writer) release() {
	w.writeNodes(w.held)
	w.held = w.held[:0]
}

func (w *Writer) writeNodes(statements []rdf.Statement) {
	for node := range w.out.Nodes(statements) {
		separated := w.hasNodes
		if node.Graph != w.graph {
			if w.closeGraph(); !node.Graph.IsZero() {
				w.openGraph(node.Graph)
				separated = false
			}
		}
		depth := topDepth
		if !w.graph.IsZero() {
			depth += 2
		}
		w.startLine(depth, separated)
		w.out.Bytes, w.hasNodes = w.speller.appendNode(w.out.Bytes, node, depth), true
		if w.out.Full() {
			w.insertHead(true)
			w.out.Flush()
		}
	}
}

func (w *Writer) startLine(depth int, afterComma bool) {
	if afterComma {
		w.out.Add(newline(depth))
	} else {
		w.out.Add(newline(depth)[1:])
	}
}

func (w *Writer) openGraph(name rdf.Term) {
	w.startLine(topDepth, w.hasNodes)
	w.out.Add("{")
	if name.Kind() == rdf.IRI && w.speller.context.misreads(name.Value()) {
		w.out.Bytes, w.speller.full = appendNullContext(w.out.Bytes, topDepth), true
	}
	w.out.Bytes, w.graph = w.speller.appendID(w.out.Bytes, name, topDepth), name
	w.startLine(topDepth+1, true)
	w.out.Add(`"@graph": [`)
}

func (w *Writer) closeGraph() {
	if !w.graph.IsZero() {
		w.out.Add("\n      ]\n    }")
	}
	w.graph, w.speller.full = rdf.Term{}, false
}

// insertHead puts the start of the document ahead of the first nodes.
func (w *Writer) insertHead(wholeContext bool) {
	if w.headDone {
		return
	}
	head := w.speller.context.appendTo(append(make([]byte, 0, 4<<10), "{\n  \"@context\": "...), w.speller.escaper, wholeContext)
	w.out.Bytes = slices.Insert(w.out.Bytes, 0, append(head, ",\n  \"@graph\": ["...)...)
	w.headDone = true
}
