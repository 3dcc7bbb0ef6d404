package tabular

import (
	"errors"
	"html"
	"io/fs"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
)

// odsContent is the one part that holds all the sheets of an OpenDocument spreadsheet.
const odsContent = "content.xml"

// odsBook reads the sheets of an OpenDocument spreadsheet.
type odsBook struct {
	source *input.Source
	// part stays open from one sheet to the next, and passed counts the sheets that it has reached.
	part   *part
	passed int
	// copies counts the cells that stand in the file only as a number of repeats.
	copies int64
}

func readODS(source *input.Source, emit func(input.Item) bool) error {
	if source.Workbook == nil {
		return errors.New("this is not an OpenDocument spreadsheet (.ods); leave out Options.From to have its format detected")
	}
	book := &odsBook{source: source}
	defer book.close()
	w := &workbook{source: source, readRows: book.readRows}
	var err error
	if w.sheets, err = book.list(); err != nil {
		return err
	}
	sheets, err := w.chooseSheets()
	if err == nil && len(sheets) > 0 {
		w.readSheets(sheets, emit)
	}
	return err
}

func (b *odsBook) close() {
	if b.part != nil {
		b.part.Close()
	}
}

func (b *odsBook) rewind() (err error) {
	b.close()
	b.passed = 0
	if b.part, err = openPart(b.source, odsContent); errors.Is(err, fs.ErrNotExist) {
		return errDamaged
	}
	return err
}

// list returns the sheets. The path of each is its number.
func (b *odsBook) list() (sheets []sheet, err error) {
	encrypted := false
	_ = eachTag(b.source, "META-INF/manifest.xml", func(p *part) { encrypted = encrypted || p.opens("encryption-data") })
	if encrypted {
		return nil, errors.New("the spreadsheet has a password; save it without one")
	}
	if err := b.rewind(); err != nil {
		return nil, err
	}
	hidden, style, complete := map[string]bool{}, "", false
	for p := b.part; p.next(); {
		switch {
		case p.opens("style"):
			style = p.attribute("name")
		case p.opens("table-properties") && p.attribute("display") == "false":
			hidden[style] = true
		case p.opens("table"):
			sheets = append(sheets, sheet{p.attribute("name"), strconv.Itoa(len(sheets) + 1), hidden[p.attribute("style-name")]})
			if p.skip() != nil {
				return sheets, b.rewind() // Reading that sheet names the row of the fault.
			}
		case p.closes("spreadsheet"):
			complete = true
		}
		if int64(len(sheets)+len(hidden)) > limit.Values.Max {
			return nil, errors.New(limit.Values.Exceeded("the list of sheets"))
		}
	}
	if !complete {
		return nil, b.part.cutShort()
	}
	return sheets, b.rewind()
}

func (b *odsBook) readRows(r *sheetReader, path string) error {
	number, _ := strconv.Atoi(path)
	if b.passed >= number {
		if err := b.rewind(); err != nil {
			return err
		}
	}
	p := b.part
	for b.passed < number {
		if !p.next() {
			return p.cutShort()
		}
		if p.opens("table") {
			if b.passed++; b.passed < number {
				if err := p.skip(); err != nil {
					return err
				}
			}
		}
	}
	for r.part = p; !p.closes("table"); {
		if !p.next() {
			return p.cutShort()
		}
		var err error
		switch {
		case p.opens("shapes"):
			err = p.skip()
		case p.opens("table-row"):
			var more bool
			if more, err = b.passRow(r); err == nil && !more {
				b.passed = 1 << 30 // The rest of this sheet is unread.
				return nil
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// passRow gives the grid the row that has just opened, as often as it is repeated.
func (b *odsBook) passRow(r *sheetReader) (more bool, err error) {
	times := repeats(r.part, "number-rows-repeated")
	r.line++
	if err := b.readCells(r); err != nil {
		return false, err
	}
	if len(r.cells) == 0 {
		r.line += times - 1
		return true, nil
	}
	if err := b.countCopies(int64(times-1) * int64(len(r.cells))); err != nil {
		return false, err
	}
	for ; r.grid.add(Row{Line: r.line, Cells: r.cells}, nil); r.line++ {
		if times--; times == 0 {
			return true, nil
		}
		for i := range r.cells {
			r.cells[i].Line++
		}
	}
	return false, nil
}

// countCopies keeps a small file from standing for endless rows.
func (b *odsBook) countCopies(cells int64) error {
	if b.copies += cells; b.copies > limit.RepeatedCells.Max {
		return errors.New(limit.RepeatedCells.Exceeded("this spreadsheet"))
	}
	return nil
}

func (b *odsBook) readCells(r *sheetReader) error {
	p, size := r.part, 0
	r.cells = r.cells[:0]
	for column := 0; !p.closes("table-row"); {
		if !p.next() {
			return p.cutShort()
		}
		covered := p.opens("covered-table-cell")
		if !covered && !p.opens("table-cell") {
			continue
		}
		times, spans := repeats(p, "number-columns-repeated"), repeats(p, "number-rows-spanned") > 1
		text, err := r.readODSCell(column)
		switch {
		case err != nil:
			return err
		case covered || isBlank(text):
			column = min(column+times, int(limit.Columns.Max))
			continue
		case int64(column+times) > limit.Columns.Max:
			return errors.New(limit.Columns.Exceeded("this row"))
		case int64(size)+int64(times)*int64(len(text)) > limit.RecordSize.Max:
			return errors.New(limit.RecordSize.Exceeded("this row"))
		case spans:
			r.merges = append(r.merges[:min(len(r.merges), int(limit.Values.Max))], Cell{Column: column, Line: r.line})
		}
		// Equal neighbours are stored once, so a few repeats are usual in any row.
		if err := b.countCopies(int64(max(0, times-64))); err != nil {
			return err
		}
		for size += times * len(text); times > 0; times, column = times-1, column+1 {
			r.cells = append(r.cells, Cell{Column: column, Line: r.line, Text: text})
		}
	}
	return nil
}

func repeats(p *part, attribute string) int {
	n, _ := strconv.ParseInt(p.attribute(attribute), 10, 32)
	return int(min(max(n, 1), 1<<24))
}

// readODSCell returns the text of the cell that has just opened.
func (r *sheetReader) readODSCell(column int) (string, error) {
	var kind, stored string
	formula := false
	for _, a := range r.part.scanner.Attrs {
		switch localName(a.Name) {
		case "value-type":
			if kind != "error" {
				kind = strings.Clone(a.Value)
			}
		case "value", "date-value", "boolean-value", "string-value":
			stored = html.UnescapeString(strings.Clone(a.Value))
		case "formula":
			formula = true
		}
	}
	shown, err := r.part.paragraphs()
	switch {
	case kind == "error":
		r.errorCells.add(column, r.line)
		return "", err
	case formula && kind == "" && shown == "" && r.part.empty:
		r.uncomputed.add(column, r.line)
	}
	return showODSValue(kind, stored, shown), err
}
