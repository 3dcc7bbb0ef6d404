package tabular

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/lodpress/lodpress/internal/input"
)

// RawRow is a row of a table that holds no records, as it stands.
type RawRow struct {
	// Table is what positions call the file or sheet.
	Table string
	Line  int
	Cells []string
}

// RawRows carries every row that is not empty, when Options.RawRows is set.
const RawRows input.Route[RawRow] = "table"

func (g *grid) addRaw(row Row, err error) bool {
	if err != nil {
		return g.emit(input.Item{Err: err})
	}
	cells := make([]string, row.Cells[len(row.Cells)-1].Column+1)
	for _, cell := range row.Cells {
		cells[cell.Column] = trim(cell.Text)
	}
	return g.emit(RawRows.Item(RawRow{g.table.Name, row.Line, cells}))
}

// rawDialect takes the delimiter from the first line that is no comment.
func rawDialect(source *input.Source) dialect {
	announced, rest := announcedDelimiter(source.Head)
	d := dialect{delimiter: cmp.Or(announced, "\t"), announced: announced != ""}
	if source.IsTable() || source.Ext == ".txt" {
		d.header.Known = 1
	}
	for line := range bytes.FieldsFuncSeq(rest, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if d.announced || bytes.HasPrefix(bytes.TrimLeft(line, `"`), []byte("#")) {
			continue
		}
		delimiters := []string{"\t", ";", ",", "|"}
		if at := slices.IndexFunc(delimiters, func(delimiter string) bool {
			row, _, _ := newCSVScanner(fixedBuffer(line), &Table{}, delimiter, 1).next()
			return len(row.Cells) > 1
		}); at >= 0 {
			d.delimiter = delimiters[at]
			break
		}
	}
	return d
}
