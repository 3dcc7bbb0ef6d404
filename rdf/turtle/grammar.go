package turtle

import (
	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// frame is something open: a statement, a [property list] or a (collection).
// Keeping frames on a stack, rather than recursing, lets Read stop after each
// triple, however long the statement is.
type frame struct {
	subject, predicate rdf.Term
	// closer is '.', ']' or ')'.
	closer int
	next   step
	// abbreviated is set once there has been a "," or a ";".
	abbreviated bool
}

// step is what a frame needs next.
type step uint8

const (
	wantPredicate step = iota
	wantPredicateOrEnd
	wantObject
	wantPunctuation
	wantMemberOrEnd
)

// startStatement reads a directive, a brace or the subject of a statement.
func (r *Reader) startStatement() error {
	b := r.skipSpace()
	switch {
	case b == '{':
		return r.openGraph(rdf.Term{})
	case r.inGraph && b == '}':
		r.pos++
		r.inGraph, r.graph = false, rdf.Term{}
		return nil
	case r.inGraph && b == eof:
		return r.expected(`"}"`)
	case r.inGraph:
	case b == eof:
		return r.end()
	case b == '@':
		return r.atDirective()
	case len(r.keyword()) > 0:
		return r.keywordStatement(string(r.keyword()))
	}
	return r.subject(b)
}

func (r *Reader) subject(first int) (err error) {
	r.stack = append(r.stack, frame{closer: '.'})
	var subject rdf.Term
	if first == '[' || first == '(' {
		subject, err = r.nested(first)
	} else {
		subject, err = r.resource("a subject")
	}
	if err != nil {
		return err
	}
	r.stack[0].subject = subject
	switch {
	case first == '(':
	case len(r.stack) > 1:
		r.stack[0].next = wantPredicateOrEnd
	case r.skipSpace() == '{':
		r.stack = r.stack[:0]
		return r.openGraph(subject)
	}
	return nil
}

// nested reads "[" or "(" and returns the node that it stands for. Unless the
// brackets are empty, it opens a frame for what they hold.
func (r *Reader) nested(opener int) (rdf.Term, error) {
	if int64(len(r.stack)) > limit.NestingDepth.Max {
		return rdf.Term{}, r.errorAt(0, "%s", limit.NestingDepth.Exceeded("this bracket"))
	}
	r.pos++
	inner := frame{closer: ']'}
	if opener == '(' {
		inner = frame{closer: ')', predicate: ns.First, next: wantObject}
	}
	if r.skipSpace() != inner.closer {
		inner.subject = r.blanks.Fresh()
		r.stack = append(r.stack, inner)
		return inner.subject, nil
	}
	if r.pos++; opener == '(' {
		return ns.Nil, nil
	}
	return r.blanks.Fresh(), nil
}

func (r *Reader) continueStatement(f *frame) error {
	b := r.skipSpace()
	switch f.next {
	case wantObject:
		return r.objectOf(f, b)
	case wantPunctuation:
		return r.punctuation(f, b)
	case wantMemberOrEnd:
		r.linkMember(f, b)
		return nil
	case wantPredicateOrEnd:
		if r.closeFrame(f, b) {
			return nil
		}
	}
	return r.predicateOf(f, b)
}

// closeFrame ends the frame if b closes it. The last statement in a graph needs no dot.
func (r *Reader) closeFrame(f *frame, b int) bool {
	if b == f.closer {
		r.pos++
	} else if b != '}' || f.closer != '.' || !r.inGraph {
		return false
	}
	r.stack = r.stack[:len(r.stack)-1]
	return true
}

func (r *Reader) predicateOf(f *frame, first int) (err error) {
	f.next = wantObject
	if first == 'a' && len(r.keyword()) == 1 {
		r.pos++
		f.predicate = ns.Type
		return nil
	}
	f.predicate, err = r.iri("a predicate")
	return err
}

func (r *Reader) objectOf(f *frame, first int) error {
	if f.next = wantPunctuation; f.closer == ')' {
		f.next = wantMemberOrEnd
	}
	line := r.line
	object, err := r.object(first)
	if err != nil {
		return err
	}
	r.emit(f.subject, f.predicate, object, line)
	if r.syntax == Any && len(r.stack) == 1 && !f.abbreviated && !r.inGraph && r.line == line && r.atGraphLabel() {
		r.stack = r.stack[:0]
		if r.statement.Graph, err = r.resource("a graph label"); err != nil {
			return err
		}
		return r.endLine()
	}
	return nil
}

func (r *Reader) object(first int) (rdf.Term, error) {
	switch {
	case first == '"' || first == '\'':
		return r.literal()
	case first == '[' || first == '(':
		return r.nested(first)
	case isDigit(first) || first == '+' || first == '-' || first == '.':
		return r.number()
	case first == 't' || first == 'f':
		if word := r.keyword(); string(word) == "true" || string(word) == "false" {
			return r.bare(len(word), ns.Boolean), nil
		}
	}
	return r.resource("an object")
}

func (r *Reader) punctuation(f *frame, b int) error {
	switch {
	case b == ',':
		r.pos++
		f.next, f.abbreviated = wantObject, true
	case b == ';':
		for ; b == ';'; b = r.skipSpace() {
			r.pos++
		}
		f.next, f.abbreviated = wantPredicateOrEnd, true
	case b == '~', b == '{' && r.peek(1) == '|':
		return r.errorAt(0, "%s", message.RDF12("an annotation of a triple"))
	case !r.closeFrame(f, b):
		return r.expected(`",", ";" or "` + string(rune(f.closer)) + `"`)
	}
	return nil
}

// linkMember emits the rdf:rest of a collection's latest cell.
func (r *Reader) linkMember(f *frame, b int) {
	cell, rest := f.subject, ns.Nil
	if !r.closeFrame(f, b) {
		rest = r.blanks.Fresh()
		f.subject, f.next = rest, wantObject
	}
	r.emit(cell, ns.Rest, rest, r.line)
}
