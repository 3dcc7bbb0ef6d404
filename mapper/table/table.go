// Package table reads catalogue records from spreadsheets and their like: CSV,
// TSV, xlsx, JSON and JSON Lines. Each row is a record, and each column's
// header says which element it holds.
package table

import (
	"io"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/mapper"
)

func init() {
	tabular.RegisterCatalogue(tabular.Catalogue{Rate: rate, Open: openWithDateOrders, Advise: advise})
}

// Options are the settings for reading a table. The zero value is useful.
type Options struct {
	mapper.ReadOptions
	// Columns maps a header to an element's name or a property's IRI, with an
	// optional "@lang"; or to "id" for the record's key; or to "-" to leave the
	// column out. "#3" stands for the header of the third column.
	Columns map[string]string
	// Separator divides a cell into values, in place of "||", "|" and ";". One
	// that is mere punctuation does not divide titles, descriptions or rights.
	Separator string
	// Delimiter is the character between columns. If empty, it is detected.
	Delimiter string
	// Sheet names the one sheet of a workbook to read. If empty, all visible ones are read.
	Sheet string
}

// NewReader returns the records of the table in r, which may be compressed.
// The format is detected from the content.
func NewReader(r io.Reader, options Options) mapper.Reader {
	return input.NewReaderWith(r, &input.Options{
		Columns: options.Columns, Separator: options.Separator, Delimiter: options.Delimiter, Sheet: options.Sheet,
		Among: []string{"csv", "json", input.WorkbookFormat},
	}, options.ReadOptions)
}
