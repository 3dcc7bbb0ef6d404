// Package tabular reads CSV, TSV, xlsx, ods, JSON and JSON Lines as rows under a
// header, and hands each table to the Kind that claims it. Importing it
// registers those formats with package input.
//
// Workbooks are read without excelize, which takes several times as long (see
// BenchmarkWorkbook in mapper/table), gives no cell's number format while it
// streams, and would add to the start-up time of every run.
package tabular

import (
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Table is one file, or one sheet of a workbook.
type Table struct {
	Source *input.Source
	// Name is what positions call it: "a.csv", or "a.xlsx[Books]" if the workbook has several sheets.
	Name string
	// Header holds the columns' names, trimmed; a name may be empty or repeat.
	// With JSON it grows as rows bring new keys.
	Header []string
	// Line is the header's line.
	Line int
}

// Position returns the position of a line of the table.
func (t *Table) Position(line int) rdf.Position { return rdf.Position{File: t.Name, Line: line} }

// Notify passes on a notice about a line of the table.
func (t *Table) Notify(line int, level mapper.Level, kind, message string) {
	t.Source.Notify(mapper.Notice{Position: t.Position(line), Level: level, Kind: kind, Message: message})
}

func (t *Table) fault(line int, message string) error {
	return &rdf.SyntaxError{Position: t.Position(line), Message: message}
}

// Row is a row that is not empty.
type Row struct {
	Line int
	// Cells leaves out the blank ones. A JSON array gives one for each member,
	// all in the same column. The slice is reused for the next row; its strings are not.
	Cells []Cell
	// width counts the cells of delimited text, blank or not.
	width int
}

// Text returns the text in a column, trimmed. The members of a JSON array are joined by "|".
func (r Row) Text(column int) string {
	var texts []string
	for _, cell := range r.Cells {
		if cell.Column == column {
			texts = append(texts, strings.TrimSpace(cell.Text))
		}
	}
	return strings.Join(texts, "|")
}

// Cell is one value, as text. A workbook's date is in ISO 8601, and a number
// that has lost digits there looks like 1.16063E+31.
type Cell struct {
	// Column is an index into Table.Header.
	Column int
	Line   int
	Text   string
	// Detail is set for a JSON object that stands for one value.
	Detail *Detail
}

// Detail is what a JSON object says besides its text.
type Detail struct {
	Lang string
	// Ref identifies what the text names.
	Ref string
	// Type is the kind of agent or identifier, as written.
	Type string
}

// Kind is a sort of table, such as a table of ISLI links.
type Kind struct {
	// Claims reports whether a row is the header of such a table. It is also
	// shown title rows, data rows and the keys of JSON objects.
	Claims func(header []string) bool
	// Open starts on a table. Notices go to table.Notify, and all else to emit.
	Open func(table *Table, emit func(input.Item) bool) Consumer
}

// Consumer takes the rows of one table.
type Consumer interface {
	// Row returns false to stop reading, as when emit has.
	Row(row Row) bool
	// End is called after the last row that could be read.
	End()
}

// Catalogue is the sort of table that takes what no Kind claims.
type Catalogue struct {
	// Rate says how much of a header it understands.
	Rate func(header []string, options *input.Options) Rating
	Open func(table *Table, emit func(input.Item) bool) Consumer
	// Advise says how to make a header that it does not understand into one that it does.
	Advise func(header []string) string
}

// Rating says how much a row looks like a header.
type Rating struct {
	// Known counts the names that are understood.
	Known int
	// Describes is set if they are enough to describe a resource. A table of
	// measurements with a date column, or a list of languages, does not.
	Describes bool
}

var (
	kinds     []Kind
	catalogue Catalogue
)

// Register adds a kind of table. It is called from init.
func Register(kind Kind) { kinds = append(kinds, kind) }

// RegisterCatalogue sets the Catalogue. It is called from init.
func RegisterCatalogue(c Catalogue) { catalogue = c }

// claim is a header's rating, and what would read the table under it.
type claim struct {
	Rating
	open func(*Table, func(input.Item) bool) Consumer
}

func claimOf(header []string, options *input.Options) claim {
	for _, kind := range kinds {
		if kind.Claims(header) {
			return claim{Rating{Known: len(header), Describes: true}, kind.Open}
		}
	}
	if catalogue.Rate == nil {
		return claim{}
	}
	return claim{catalogue.Rate(header, options), catalogue.Open}
}

// ColumnName returns a spreadsheet's name for a column: A for 0, AA for 26.
func ColumnName(column int) string {
	name := string(rune('A' + column%26))
	if column >= 26 {
		return ColumnName(column/26-1) + name
	}
	return name
}

func isBlank(text string) bool {
	if text == "" || text[0] > ' ' && text[0] < 0x7f {
		return text == ""
	}
	return trim(text) == ""
}

// trim also removes what some programs leave at the start and end of a file.
func trim(text string) string {
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(text), "\ufeff\u200b\x1a\x00"))
}
