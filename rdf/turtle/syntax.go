// Package turtle reads and writes Turtle and its relatives TriG, N-Triples and
// N-Quads, as RDF 1.1 defines them. Both directions stream.
package turtle

// Syntax is one member of the Turtle family.
type Syntax uint8

// The syntaxes.
const (
	Turtle Syntax = iota
	TriG
	NTriples
	NQuads
	// Any is for input of which only the family is known: a Reader accepts
	// all four syntaxes. A Writer writes TriG.
	Any
)

// String returns the syntax's usual name, such as "N-Triples".
func (s Syntax) String() string {
	switch s {
	case Turtle:
		return "Turtle"
	case TriG:
		return "TriG"
	case NTriples:
		return "N-Triples"
	case NQuads:
		return "N-Quads"
	}
	return "the Turtle family"
}

func (s Syntax) lineBased() bool { return s == NTriples || s == NQuads }
func (s Syntax) hasGraphs() bool { return s != Turtle && s != NTriples }
