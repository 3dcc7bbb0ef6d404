package results

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/lodpress/lodpress/rdf"
)

const (
	// pageRows is how many rows are held to measure the columns.
	pageRows = 1000
	// widestColumn keeps one long description from pushing every row apart.
	// A longer value is still written whole.
	widestColumn = 100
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
		cells[i] = Harmless(cells[i])
		if width := uniseg.StringWidth(cells[i]); width <= widestColumn {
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
	if e.rows == 1 {
		e.out.add("(1 row)\n")
	} else {
		fmt.Fprintf(e.out, "(%d rows)\n", e.rows)
	}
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
	for _, prefix := range e.prefixes {
		if local, ok := strings.CutPrefix(iri.Value(), prefix.Namespace); ok && isLocalName(local) {
			return prefix.Name + ":" + local
		}
	}
	return iri.String()
}

// isLocalName relies on Turtle allowing as a local name whatever it allows as a blank node's label.
func isLocalName(name string) bool {
	_, err := rdf.NewBlank(name)
	return err == nil
}

// Harmless escapes the characters that would steer a terminal or reorder a line.
func Harmless(text string) string {
	if !strings.ContainsFunc(text, steers) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		switch {
		case !steers(r):
			safe.WriteRune(r)
		case r == '\t' || r == '\n' || r == '\r':
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		default:
			fmt.Fprintf(&safe, `\u%04X`, r)
		}
	}
	return safe.String()
}

func steers(r rune) bool {
	return unicode.IsControl(r) || 0x2028 <= r && r <= 0x202E || 0x2066 <= r && r <= 0x2069
}
