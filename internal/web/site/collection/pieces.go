package collection

import (
	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/rdf"
)

// Piece is the published statements of some calls to Add in a row.
type Piece struct {
	// Sum sums the statements up.
	Sum    wire.Sum
	chunks []chunk
}

// Pieces cuts all that is published into pieces of about so many statements. It cuts
// by content alone, so a change leaves the pieces that are not near it as they were.
func (c *Collection) Pieces(usualSize int) []Piece {
	least := int32(usualSize / 2)
	var pieces []Piece
	var sum wire.Sum
	start, size := 0, int32(0)
	for i, chunk := range c.chunks {
		sum, size = sum.With(chunk.publishedSum), size+chunk.count
		if size >= least && int32(chunk.publishedSum%wire.Sum(least)) < chunk.count || size > 16*least || i == len(c.chunks)-1 {
			pieces = append(pieces, Piece{sum, c.chunks[start : i+1]})
			sum, start, size = 0, i+1, 0
		}
	}
	return pieces
}

// Each calls use with the statements of each call to Add in a piece, in order.
func (c *Collection) Each(piece Piece, use func([]rdf.Statement) error) error {
	d := Description{memory: spareStatements.Get().(*[]rdf.Statement)}
	defer d.Release()
	for _, chunk := range piece.chunks {
		*d.memory = (*d.memory)[:0]
		statements, err := c.read(chunk.published, d.memory)
		if err != nil {
			return err
		}
		if err := use(statements); err != nil {
			return err
		}
	}
	return nil
}
