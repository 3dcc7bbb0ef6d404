package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
)

// sheetReader feeds the rows of one sheet to a grid.
type sheetReader struct {
	*workbook
	grid *grid
	part *part
	// line is the number of the row being read.
	line  int
	cells []Cell
	value []byte
	// These count the cells that show less to lodpress than to a person.
	errorCells, uncomputed, merged tally
	// merges are cells that span rows, which may yet prove to be in the header.
	merges []Cell
}

// tally counts cells, and keeps the place of the first.
type tally struct {
	count, line int
	cell        string
}

func (t *tally) add(column, line int) {
	if t.count++; t.count == 1 {
		t.line, t.cell = line, ColumnName(column)+strconv.Itoa(line)
	}
}

func (r *sheetReader) read(path string) (err error) {
	if r.part, err = openPart(r.source, path); errors.Is(err, fs.ErrNotExist) {
		return errDamaged
	} else if err != nil {
		return err
	}
	p := r.part
	defer p.Close()
	complete := false
	for p.next() {
		switch {
		case p.opens("row"):
			row, err := r.readRow()
			if err != nil {
				return err
			}
			if !r.grid.add(row, nil) {
				return nil
			}
		case p.opens("mergeCell"):
			r.noteMerge(p.attribute("ref"))
		case p.closes("worksheet"):
			complete = true
		}
	}
	if !complete || p.fault != nil {
		return p.cutShort()
	}
	return nil
}

func (r *sheetReader) readRow() (Row, error) {
	p := r.part
	if number, err := strconv.Atoi(p.attribute("r")); err == nil {
		r.line = number
	} else {
		r.line++
	}
	row := Row{Line: r.line, Cells: r.cells[:0]}
	size := 0
	for column := -1; !p.closes("row"); {
		if !p.next() {
			return Row{}, p.cutShort()
		}
		if !p.opens("c") {
			continue
		}
		cell, err := r.readCell(column + 1)
		size += len(cell.Text)
		switch {
		case err != nil:
			return Row{}, err
		case int64(cell.Column) >= limit.Columns.Max:
			return Row{}, errors.New(limit.Columns.Exceeded("this row"))
		case int64(size) > limit.RecordSize.Max:
			return Row{}, errors.New(limit.RecordSize.Exceeded("this row"))
		case cell.Column <= column:
			return Row{}, errDamaged
		case !isBlank(cell.Text):
			row.Cells = append(row.Cells, cell)
		}
		column = cell.Column
	}
	r.cells = row.Cells
	return row, nil
}

// cellType is the attribute t of a cell.
type cellType uint8

const (
	numberCell cellType = iota
	sharedCell
	textCell
	booleanCell
	errorCell
	dateCell
)

func cellTypeOf(name string) cellType {
	switch name {
	case "s":
		return sharedCell
	case "str", "inlineStr":
		return textCell
	case "b":
		return booleanCell
	case "e":
		return errorCell
	case "d":
		return dateCell
	}
	return numberCell
}

// readCell reads the cell that has just opened, which is in the given column unless it names another.
func (r *sheetReader) readCell(column int) (cell Cell, err error) {
	p := r.part
	cell = Cell{Column: column, Line: r.line}
	kind, format := numberCell, general
	for _, a := range p.scanner.Attrs {
		switch localName(a.Name) {
		case "r":
			cell.Column, _ = parseReference(a.Value)
		case "t":
			kind = cellTypeOf(a.Value)
		case "s":
			if style, err := strconv.Atoi(a.Value); err == nil && style >= 0 && style < len(r.formats) {
				format = r.formats[style]
			}
		}
	}
	r.value = r.value[:0]
	formula := false
	for err == nil && !p.closes("c") {
		switch {
		case !p.next():
			err = p.cutShort()
		case p.closes("v"):
			r.value = append(r.value[:0], p.text...)
		case p.opens("is"):
			cell.Text, err = p.richText("is")
		case p.opens("f"):
			formula = true
		}
	}
	if err == nil && len(bytes.TrimSpace(r.value)) > 0 {
		cell.Text, err = r.show(kind, format, cell.Column)
	} else if formula && kind != textCell {
		r.uncomputed.add(cell.Column, r.line)
	}
	return cell, err
}

// show returns the text of the value that has just been read.
func (r *sheetReader) show(kind cellType, format *numberFormat, column int) (string, error) {
	value := bytes.TrimSpace(r.value)
	switch kind {
	case sharedCell:
		index, err := strconv.Atoi(string(value))
		if err != nil {
			return "", errDamaged
		}
		return r.strings.get(index)
	case textCell:
		return unescape(r.value), nil
	case booleanCell:
		return strings.ToUpper(strconv.FormatBool(string(value) == "1" || string(value) == "true")), nil
	case errorCell:
		r.errorCells.add(column, r.line)
		return "", nil
	case dateCell:
		return format.showISODate(string(value)), nil
	}
	return format.show(string(value), r.from1904), nil
}

// parseReference reads a cell's name, such as "B7". The column counts from 0.
func parseReference(name string) (column int, rest string) {
	for len(name) > 0 && name[0] >= 'A' {
		column = min(26*column+int(name[0]|0x20-'a')+1, int(limit.Columns.Max)+1)
		name = name[1:]
	}
	return column - 1, name
}

func (r *sheetReader) noteMerge(area string) {
	first, last, _ := strings.Cut(area, ":")
	column, top := parseReference(first)
	_, bottom := parseReference(last)
	if !r.grid.decided {
		r.grid.decide()
	}
	if line, err := strconv.Atoi(top); err == nil && column >= 0 && line > r.grid.table.Line && top != bottom {
		r.merged.add(column, line)
	}
}

func (r *sheetReader) report() {
	for _, cell := range r.merges {
		if cell.Line > r.grid.table.Line {
			r.merged.add(cell.Column, cell.Line)
		}
	}
	warn := func(t tally, kind, message string) {
		if t.count > 0 {
			r.grid.table.Notify(t.line, mapper.Warning, kind, fmt.Sprintf("%s, from %s on: %s", text.PlainCount(t.count, "cell"), t.cell, message))
		}
	}
	warn(r.errorCells, "error-cell", "a formula's error, such as #N/A, was left out")
	warn(r.uncomputed, "uncomputed-formula", "a formula has no stored result; open the workbook in a spreadsheet program and save it")
	warn(r.merged, "merged-cell", "a value merged over several rows was given to the first of them only; unmerge it and fill in each row")
}
