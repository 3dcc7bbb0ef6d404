package rdf

import "strconv"

// Statement is a triple, the graph that it is in and where it was read.
type Statement struct {
	Subject, Predicate, Object Term
	// Graph is the zero Term in the default graph.
	Graph Term
	// Position is where the object stands in the source, if that is known.
	Position Position
}

// String returns the statement as a line of N-Quads, without the line end.
func (s Statement) String() string {
	line := s.Subject.String() + " " + s.Predicate.String() + " " + s.Object.String()
	if !s.Graph.IsZero() {
		line += " " + s.Graph.String()
	}
	return line + " ."
}

// Position is a place in a source file. Lines count from 1; 0 means unknown.
type Position struct {
	File string
	Line int
}

// String returns "file:line", or as much of it as is known.
func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.File == "":
		return "line " + strconv.Itoa(p.Line)
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// SyntaxError reports input that cannot be read, and where.
type SyntaxError struct {
	Position Position
	// Column counts characters from 1; 0 means unknown.
	Column  int
	Message string
}

func (e *SyntaxError) Error() string {
	place := e.Position.String()
	if e.Column > 0 {
		place += ":" + strconv.Itoa(e.Column)
	}
	if place == "" {
		return e.Message
	}
	return place + ": " + e.Message
}

// Reader is a stream of statements. Read returns io.EOF after the last one.
type Reader interface {
	Read() (Statement, error)
}

// Writer writes statements in some syntax. Those of one call to Write are laid
// out together, and the slice is not kept. Close ends the document and flushes
// it, but does not close what is written to.
type Writer interface {
	Write(statements ...Statement) error
	Close() error
}

// Prefix is a short name for a namespace, such as "dcterms".
type Prefix struct {
	Name, Namespace string
}
