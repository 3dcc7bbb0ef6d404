// Package isli reads tables of ISLI links and services, checks them by the
// rules of ISO 17316, and describes them in RDF.
package isli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// column is a place in a Row. The two kinds of table share those they both have.
type column int

const (
	code column = iota
	allocated
	cancelled
	cancellationReason
	registrant
	contact
	// The columns from here on are unlikely in any other table, and so tell an ISLI header.
	sourceType
	sourceName
	sourceNameType
	sourceFragment
	targetType
	targetName
	targetNameType
	targetFragment
	serviceName
	linkType
	linkLength
	property
	columnCount
)

var linkColumns = map[string]column{
	"isli": code, "allocated": allocated, "cancelled": cancelled, "cancellationreason": cancellationReason, "registrant": registrant, "contact": contact,
	"sourcetype": sourceType, "sourcename": sourceName, "sourcenametype": sourceNameType, "sourcefragment": sourceFragment,
	"targettype": targetType, "targetname": targetName, "targetnametype": targetNameType, "targetfragment": targetFragment,
}

var serviceColumns = map[string]column{
	"servicecode": code, "allocated": allocated, "cancelled": cancelled, "cancellationreason": cancellationReason, "registrant": registrant, "contact": contact,
	"service": serviceName, "linktype": linkType, "sourcetypes": sourceType, "targettypes": targetType, "linklength": linkLength, "property": property,
}

// Row is a row of a link table or of a service table.
type Row struct {
	position  rdf.Position
	isService bool
	cells     [columnCount]string
}

// Route carries the rows that are read.
const Route input.Route[*Row] = "ISLI"

func init() {
	register := func(isService bool, columns map[string]column, mark column) {
		tabular.Register(tabular.Kind{
			Claims: func(header []string) bool { return isHeader(header, columns, mark) },
			Open: func(table *tabular.Table, emit func(input.Item) bool) tabular.Consumer {
				return &tableReader{table: table, emit: emit, isService: isService, known: columns}
			},
		})
	}
	register(false, linkColumns, targetName)
	register(true, serviceColumns, linkType)
}

// isHeader looks for the code and the mark. It does without one of them if the
// other columns leave no doubt, so that the findings can say what is missing.
func isHeader(header []string, columns map[string]column, mark column) bool {
	const telling = 3
	var has [columnCount]bool
	others := 0
	for _, name := range header {
		if c, ok := columns[foldHeader(name)]; ok && !has[c] {
			if has[c] = true; c >= sourceType && c != mark {
				others++
			}
		}
	}
	return has[code] && has[mark] || (has[code] || has[mark]) && others >= telling
}

func foldHeader(name string) string { return strings.Replace(fold(name), "canceled", "cancelled", 1) }

// fold drops what differs between spellings of a header or a type.
func fold(name string) string { return text.FoldCase(name, "_-") }

const unmapped column = -1

type tableReader struct {
	table     *tabular.Table
	emit      func(input.Item) bool
	isService bool
	known     map[string]column
	// columns is parallel to the table's header.
	columns []column
	// leftOut are the headers of the values that have no place.
	leftOut []string
}

func (r *tableReader) Row(cells tabular.Row) bool {
	for _, name := range r.table.Header[len(r.columns):] {
		c, ok := r.known[foldHeader(name)]
		if !ok {
			c = unmapped
		}
		r.columns = append(r.columns, c)
	}
	row := &Row{position: rdf.Position{File: r.table.Name, Line: cells.Line}, isService: r.isService}
	for _, cell := range cells.Cells {
		c := unmapped
		if cell.Column < len(r.columns) {
			c = r.columns[cell.Column]
		}
		if c == unmapped {
			r.leaveOut(cell.Column)
			continue
		}
		text, controls := clean.Text(cell.Text)
		if controls {
			r.warn(cell.Line, "control-characters", "control characters in "+r.table.Header[cell.Column]+" were removed or read as Windows-1252")
		}
		if row.cells[c] != "" && text != "" {
			text = row.cells[c] + "|" + text
		}
		if text != "" {
			row.cells[c] = text
		}
	}
	return r.emit(Route.Item(row))
}

func (r *tableReader) leaveOut(at int) {
	name := tabular.ColumnName(at)
	if at < len(r.table.Header) && r.table.Header[at] != "" {
		name = r.table.Header[at]
	}
	if name = strconv.Quote(name); !slices.Contains(r.leftOut, name) {
		r.leftOut = append(r.leftOut, name)
	}
}

func (r *tableReader) End() {
	if len(r.leftOut) > 0 {
		r.warn(r.table.Line, "unmapped-columns", "columns left out, since an ISLI table has no such elements: "+strings.Join(r.leftOut, ", "))
	}
}

func (r *tableReader) warn(line int, kind, message string) {
	r.table.Source.Notify(mapper.Notice{Position: rdf.Position{File: r.table.Name, Line: line}, Kind: kind, Message: message})
}

// isCancelled reads the cancelled column, which holds a date, or just yes or no.
func (r *Row) isCancelled() bool {
	switch strings.ToLower(r.cells[cancelled]) {
	case "", "no", "n", "false", "0", "-":
		return false
	}
	return true
}

// fields and rowFrom turn a link's row into strings and back, for a backlog.
func (r *Row) fields() []string {
	return append(r.cells[:serviceName:serviceName], r.position.File, strconv.Itoa(r.position.Line))
}

func rowFrom(fields []string) Row {
	var r Row
	copy(r.cells[:serviceName], fields)
	r.position.File = fields[serviceName]
	r.position.Line, _ = strconv.Atoi(fields[serviceName+1])
	return r
}
