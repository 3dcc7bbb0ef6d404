package tabular

import (
	"slices"

	"github.com/lodpress/lodpress/internal/input"
)

// The header is looked for in the first rows that are not empty.
const (
	openingRows  = 30
	openingBytes = 1 << 20
)

// firstRows holds the first rows of a table until its header is known.
type firstRows struct {
	entries []entry
	bytes   int
}

// entry is a row, or the fault that took its place.
type entry struct {
	Row
	err error
}

// add reports whether there is room for more.
func (o *firstRows) add(row Row, err error) bool {
	row.Cells = slices.Clone(row.Cells)
	o.entries = append(o.entries, entry{row, err})
	for _, cell := range row.Cells {
		o.bytes += len(cell.Text)
	}
	return len(o.entries) < openingRows && o.bytes < openingBytes
}

// header is the row that names a table's columns.
type header struct {
	claim
	// index is its place in the opening.
	index int
	names []string
	// filled counts the names that are not blank.
	filled int
}

// convincing reports whether most of the names are understood.
func (h header) convincing() bool { return 2*h.Known > h.filled }

func namesOf(row Row) []string {
	if len(row.Cells) == 0 {
		return nil
	}
	names := make([]string, max(row.width, row.Cells[len(row.Cells)-1].Column+1))
	for _, cell := range row.Cells {
		names[cell.Column] = trim(cell.Text)
	}
	return names
}

// beats reports whether h is a likelier header than a row above it. A title
// row and a data row may both hold a word such as "Date", so it is not enough
// that more of h is understood: it must be wider than all above it, or mostly understood.
func (h header) beats(above header, wider bool) bool {
	switch {
	case above.Describes && !h.Describes:
		return false
	case h.Known > above.Known:
		return wider || h.convincing() && !above.convincing()
	}
	return wider && h.Known == above.Known && (h.Known == 0 || above.filled == 1 && h.Describes)
}

// findHeader picks the header from among title rows and data rows. If
// nothing is understood, it returns the first of the widest rows.
func (o *firstRows) findHeader(options *input.Options) header {
	var best header
	widest := 0
	for i, e := range o.entries {
		if e.err != nil {
			continue
		}
		h := header{index: i, names: namesOf(e.Row), filled: len(e.Cells)}
		h.claim = claimOf(h.names, options)
		if h.beats(best, h.filled > widest) {
			best = h
		}
		if best.Known > 1 && best.convincing() && best.Describes {
			break
		}
		widest = max(widest, h.filled)
	}
	return best
}
