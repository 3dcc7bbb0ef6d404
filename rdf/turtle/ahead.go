package turtle

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/ahead"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

func (w *Writer) offerSpellers(to *ahead.Output) {
	syntax, unused := w.syntax, w.speller.clone()
	to.Insert = w.insert
	to.NewSpeller = func() ahead.Speller {
		// Being at the top keeps it from declaring prefixes.
		helper := &Writer{syntax: syntax, out: layout.Output{Grouper: new(layout.Grouper)}, speller: unused.clone(), atTop: true}
		return helper.spell
	}
}

func (w *Writer) spell(part *ahead.Part, buffer []byte, statements []rdf.Statement) []byte {
	if !layout.AllTriples(statements) {
		return buffer
	}
	w.out.Bytes, w.open = buffer, openBlock{}
	if w.syntax.lineBased() {
		for i := range statements {
			w.appendLine(&statements[i])
		}
	} else {
		for node := range w.out.Nodes(statements) {
			w.appendNode(node)
		}
	}
	*part = ahead.Part{Text: slices.Clip(w.out.Bytes[len(buffer):]), Statements: len(statements),
		Prefixes: w.speller.undeclared, Subject: w.open.subject, Predicate: w.open.predicate}
	w.speller.undeclared = nil
	return w.out.Bytes
}

func (w *Writer) insert(part *ahead.Part) error {
	if w.out.Err != nil {
		return w.out.Err
	}
	w.startBlock(rdf.Term{})
	for i := 0; i < len(w.speller.prefixes) && len(part.Prefixes) > 0; i++ {
		if prefix := &w.speller.prefixes[i]; slices.Contains(part.Prefixes, prefix.Prefix) {
			w.speller.use(prefix)
		}
	}
	w.out.Bytes, w.open = append(w.out.Bytes, part.Text...), openBlock{subject: part.Subject, predicate: part.Predicate}
	w.flushIfFull()
	return w.out.Err
}
