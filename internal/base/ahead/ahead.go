// Package ahead lets several goroutines spell statements for one writer of
// Turtle or its kin, without any exported name in package turtle.
package ahead

import (
	"io"

	"github.com/lodpress/lodpress/rdf"
)

// Output is given to turtle.NewWriter in the place of the io.Writer. That sets the functions.
type Output struct {
	io.Writer
	// NewSpeller may be called from any goroutine.
	NewSpeller func() Speller
	// Insert writes a part after what has been written. Each part that a Speller has made must be inserted, in order.
	Insert func(*Part) error
}

// Speller appends the text of some statements to a buffer, and returns that.
// It leaves the part empty if they must go to the writer itself.
type Speller func(part *Part, buffer []byte, statements []rdf.Statement) []byte

// Part is some statements, spelled.
type Part struct {
	Text       []byte
	Statements int
	// Prefixes are those that the Speller has used for the first time.
	Prefixes []rdf.Prefix
	// Subject and Predicate are the last ones, whose block is still open.
	Subject, Predicate rdf.Term
}
