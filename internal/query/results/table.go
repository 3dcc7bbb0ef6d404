package results

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

const (
	// pageRows is how many rows are held to measure the columns.
	pageRows = 1000
	// maxColumnWidth keeps one long description from pushing every row apart.
	// A longer value is still written whole.
	maxColumnWidth = 100
)

type tableEncoder struct {
	out      output
	prefixes []rdf.Prefix
	widths   []int
	page     [][]string
	rows     int
	ruled    bool
}

func newTableEncoder(out output, options Options) encoder {
	return &tableEncoder{out: out, prefixes: options.Prefixes}
}

func (e *tableEncoder) boolean(value bool) { fmt.Fprintln(e.out, value) }

func (e *tableEncoder) head(variables []string) {
	e.widths = make([]int, len(variables))
	e.hold(append([]string(nil), variables...))
}

func (e *tableEncoder) row(terms []rdf.Term) error {
	cells := make([]string, len(terms))
	for i, term := range terms {
		cells[i] = e.show(term)
	}
	e.hold(cells)
	if e.rows++; e.rows%pageRows == 0 {
		e.writePage()
	}
	return nil
}

func (e *tableEncoder) hold(cells []string) {
	for i := range cells {
		cells[i] = text.Visible(cells[i])
		if width := uniseg.StringWidth(cells[i]); width <= maxColumnWidth {
			e.widths[i] = max(e.widths[i], width)
		}
	}
	e.page = append(e.page, cells)
}

func (e *tableEncoder) writePage() {
	for _, cells := range e.page {
		e.writeLine(cells)
		if !e.ruled {
			e.ruled = true
			for i, width := range e.widths {
				cells[i] = strings.Repeat("-", width)
			}
			e.writeLine(cells)
		}
	}
	e.page = e.page[:0]
}

func (e *tableEncoder) writeLine(cells []string) {
	padding := 0
	for i, cell := range cells {
		if cell != "" {
			e.out.add(strings.Repeat(" ", padding))
			e.out.add(cell)
			padding = 0
		}
		padding += max(e.widths[i]-uniseg.StringWidth(cell), 0) + 2
	}
	e.out.add("\n")
}

func (e *tableEncoder) end() {
	e.writePage()
	e.out.add("(" + text.PlainCount(e.rows, "row") + ")\n")
}

func (e *tableEncoder) abandon() {
	e.writePage()
	e.out.add("(unfinished: an error ended these results)\n")
}

// show writes a term much as Turtle does, so that it can be pasted into a query.
func (e *tableEncoder) show(term rdf.Term) string {
	switch {
	case term.Kind() == rdf.IRI:
		return e.shorten(term)
	case isBare(term):
		return term.Value()
	case hasDatatype(term):
		return rdf.NewLiteral(term.Value()).String() + "^^" + e.shorten(term.Datatype())
	}
	return term.String()
}

func (e *tableEncoder) shorten(iri rdf.Term) string {
	if name, ok := ns.Shorten(iri.Value(), e.prefixes, isLocalName); ok {
		return name
	}
	return iri.String()
}

// isLocalName relies on Turtle allowing as a local name whatever it allows as a blank node's label.
func isLocalName(name string) bool {
	_, err := rdf.NewBlank(name)
	return err == nil
}
