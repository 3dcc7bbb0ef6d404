package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
)

// grid finds the header among the rows of delimited text or of a sheet, and
// passes the rows below it to the kind of table that claims it.
type grid struct {
	table Table
	emit  func(input.Item) bool
	// optional is set if the table may well be something other than metadata.
	optional bool
	// delimiter is set for delimited text.
	delimiter string

	firstRows firstRows
	header    header
	consumer  Consumer
	// decided is set once the header has been looked for, and stopped once emit wants no more.
	decided, stopped bool

	// usualWidth is the most common number of cells in the first rows.
	usualWidth        int
	short, firstShort int
}

func newGrid(source *input.Source, name string, emit func(input.Item) bool) *grid {
	g := &grid{table: Table{Source: source, Name: name}, optional: !source.Named}
	g.emit = func(item input.Item) bool {
		g.stopped = g.stopped || !emit(item)
		return !g.stopped
	}
	return g
}

// codeFence ends a table that was pasted from Markdown.
const codeFence = "```"

// add takes the next row, or the fault in its place, and reports whether more are wanted.
func (g *grid) add(row Row, err error) bool {
	switch {
	case err == nil && (len(row.Cells) == 0 || len(row.Cells) == 1 && row.Cells[0].Text == codeFence):
		return true
	case g.table.Source.Options.RawRows:
		return g.addRaw(row, err)
	case g.decided:
		return g.pass(row, err)
	}
	return g.firstRows.add(row, err) || g.decide()
}

func (g *grid) decide() bool {
	g.decided = true
	g.header = g.firstRows.findHeader(g.table.Source.Options)
	if g.header.Known == 0 || g.optional && !g.header.Describes {
		return false
	}
	above, below := g.firstRows.entries[:g.header.index], g.firstRows.entries[g.header.index+1:]
	g.table.Header, g.table.Line = g.header.names, g.firstRows.entries[g.header.index].Line
	if len(above) > 0 {
		g.table.Notify(g.table.Line, mapper.Note, "title-rows", "this is the header; left out "+text.PlainCount(len(above), "row")+" above it")
	}
	g.usualWidth = usualWidth(below, len(g.header.names))
	g.consumer = g.header.open(&g.table, g.emit)
	for _, e := range below {
		if !g.pass(e.Row, e.err) {
			return false
		}
	}
	return true
}

func usualWidth(entries []entry, headerWidth int) int {
	counts := map[int]int{}
	usual := headerWidth
	for _, e := range entries {
		if counts[e.width]++; counts[e.width] > counts[usual] {
			usual = e.width
		}
	}
	return usual
}

func (g *grid) pass(row Row, err error) bool {
	if err == nil && g.repeatsHeader(row) {
		g.table.Notify(row.Line, mapper.Note, "repeated-header", "left out a repeat of the header")
		return true
	}
	if err == nil {
		err = g.checkWidth(row)
	}
	if err != nil {
		return g.emit(input.Item{Err: err})
	}
	g.stopped = !g.consumer.Row(row) || g.stopped
	return !g.stopped
}

func (g *grid) repeatsHeader(row Row) bool {
	names := g.header.names
	return len(row.Cells) == g.header.filled && len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells, func(cell Cell) bool {
		return cell.Column >= len(names) || names[cell.Column] != trim(cell.Text)
	})
}

// checkWidth guards against cells that have slid into the wrong column.
func (g *grid) checkWidth(row Row) error {
	width, last := len(g.table.Header), row.Cells[len(row.Cells)-1].Column
	switch {
	case g.delimiter == "":
		// The cells of a sheet cannot slide: these are in columns without a name.
		for len(g.table.Header) <= last {
			g.table.Header = append(g.table.Header, "")
		}
	case last >= width:
		return g.table.fault(row.Line, fmt.Sprintf("this row has %d cells but the header has %d; put quotes around a cell that holds %s, or name another delimiter with Options.Delimiter",
			row.width, width, delimiterName(g.delimiter)))
	case row.width > width && row.width != g.usualWidth:
		g.table.Notify(row.Line, mapper.Warning, "long-row", fmt.Sprintf("this row has %d cells but the header has %d; the extra ones are empty, but see that no cell holds %s without quotes around it",
			row.width, width, delimiterName(g.delimiter)))
	case row.width < width && g.header.names[row.width] != "":
		g.short++
		g.firstShort = cmp.Or(g.firstShort, row.Line)
	}
	return nil
}

// end finishes the table, and reports whether any kind of table took it.
func (g *grid) end() bool {
	if g.table.Source.Options.RawRows {
		return true
	}
	if !g.decided {
		g.decide()
	}
	if g.consumer == nil || g.stopped {
		return g.consumer != nil
	}
	if g.short > 0 {
		g.table.Notify(g.firstShort, mapper.Warning, "short-rows", fmt.Sprintf("fewer cells than the header has in %s, the first on this line; the last columns were taken to be empty; see that no row is cut short or uses a delimiter other than %s (Options.Delimiter)",
			text.PlainCount(g.short, "row"), delimiterName(g.delimiter)))
	}
	g.consumer.End()
	return true
}

// unclaimed says why no kind of table took this one. It is nil if there were no rows.
func (g *grid) unclaimed() error {
	if len(g.firstRows.entries) == 0 {
		return nil
	}
	if first := g.firstRows.entries[0]; first.err != nil {
		return first.err
	}
	message := noHeader("header", g.header.names)
	switch {
	case g.delimiter == "":
	case g.header.filled == 1 || g.table.Source.Options.Delimiter != "":
		message += "; if the columns were not told apart, name their delimiter with Options.Delimiter"
	case g.table.Source.Options.Encoding != "":
		message += "; if the names look garbled, change Options.Encoding"
	}
	return g.table.fault(g.firstRows.entries[g.header.index].Line, message)
}

// warnSkipped tells of a table that was found in a folder and that no kind of table took.
func (g *grid) warnSkipped() {
	if len(g.firstRows.entries) > 0 {
		g.table.warnSkipped(g.firstRows.entries[g.header.index].Line, "header", g.header.names)
	}
}

func (t *Table) warnSkipped(line int, noun string, names []string) {
	names = slices.DeleteFunc(slices.Clone(names), isBlank)
	message := fmt.Sprintf("skipped: no %s names a title or the like (found %s)", noun, quoteSome(names))
	unknown := slices.DeleteFunc(names, func(name string) bool { return claimOf([]string{name}, t.Source.Options).Known > 0 })
	if catalogue.Advise != nil && len(unknown) > 0 {
		message += "; if it holds records, " + catalogue.Advise(unknown)
	} else {
		message += "; if it holds records, name it as an input, or map a column to title with Options.Columns"
	}
	t.Notify(line, mapper.Warning, input.SkippedFile, message)
}

func quoteSome(names []string) string {
	const shown = 8
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", name))
	}
	if len(names) > shown {
		quoted = append(quoted, "…")
	}
	return cmp.Or(strings.Join(quoted, ", "), "none")
}

func noHeader(noun string, names []string) string {
	names = slices.DeleteFunc(slices.Clone(names), isBlank)
	message := fmt.Sprintf("no %s names an element such as title or creator (found %s)", noun, quoteSome(names))
	if catalogue.Advise != nil && len(names) > 0 {
		message += "; " + catalogue.Advise(names)
	}
	return message
}
