package tabular

import (
	"bytes"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// csvScanner splits delimited text into rows. Unlike encoding/csv it takes any
// line end, bounds a row's size, and finds its footing after an unclosed quote.
type csvScanner struct {
	buffer
	table     *Table
	delimiter []byte
	// stops marks the bytes at which an unquoted cell may end.
	stops [256]bool
	// line is the line at the start of data.
	line  int
	spans []span
	cells []Cell
	// strayQuote is the first line, if any, with a cell that goes on after its closing quote.
	strayQuote int
}

// span is the place of a cell's text in its row.
type span struct {
	start, end, line int
	// escape is how a quote is written inside the cell, if one is.
	escape string
}

// outcome is how an attempt to scan a cell or a row ended.
type outcome uint8

const (
	scanned outcome = iota
	needsMore
	needsMoreInQuotes
	unclosed
	tooWide
	// notQuoted is for a cell that merely starts with a quotation.
	notQuoted
)

func newCSVScanner(text buffer, table *Table, delimiter string, line int) *csvScanner {
	s := &csvScanner{buffer: text, table: table, delimiter: []byte(delimiter), line: line}
	s.stops['\r'], s.stops['\n'], s.stops[delimiter[0]] = true, true, true
	return s
}

// next returns the next row, or a fault in its place. It reports false at the
// end, with the error that ended the text early if one did.
func (s *csvScanner) next() (row Row, more bool, err error) {
	for {
		if len(s.data) == 0 && !s.fill() && s.atEOF() {
			return Row{}, false, nil
		}
		end, line, result := s.scanRow()
		switch {
		case result == scanned:
			row, err = s.take(end, line)
			return row, true, err
		case result == unclosed:
			return Row{}, true, s.abandon(end, line, `a quote opens a cell on this line and is not closed where the cell ends; close it, and write a quote inside a cell as ""`)
		case result == tooWide:
			return Row{}, true, s.abandon(end, line, limit.Columns.Exceeded("this row"))
		case int64(len(s.data)) > limit.RecordSize.Max+2 && result == needsMore:
			return Row{}, true, s.abandon(end, line, limit.RecordSize.Exceeded("this row"))
		case int64(len(s.data)) > limit.RecordSize.Max+2:
			return Row{}, false, s.table.fault(line, limit.RecordSize.Exceeded("this row")+"; a quote that opens a cell on this line may not be closed")
		case !s.fill() && !s.atEOF():
			return Row{}, false, s.err
		}
	}
}

// abandon goes on at the line after the one that offset is in.
func (s *csvScanner) abandon(offset, line int, message string) error {
	s.data, s.line = s.data[offset:], line+1
	s.skipLine()
	return s.table.fault(line, message)
}

// scanRow finds the cells of the row at the start of data, and returns where
// and on which line it ends. If it fails, it returns the start of the cell at fault.
func (s *csvScanner) scanRow() (end, line int, result outcome) {
	data, line := s.data, s.line
	s.spans = s.spans[:0]
	for at := 0; ; at += len(s.delimiter) {
		if int64(len(s.spans)) == limit.Columns.Max {
			return at, line, tooWide
		}
		cell, next, result := s.scanQuoted(at)
		if cell.line = line; result == notQuoted {
			next = s.scanPlain(at)
			cell = span{start: at, end: next, line: line}
		} else if result != scanned {
			return at, line, result
		}
		if len(data)-next < 2 && !s.atEOF() {
			return at, line, needsMore
		}
		if result == scanned {
			line += countLineEnds(data[at:next])
		}
		s.spans = append(s.spans, cell)
		if at = next; at == len(data) || data[at] == '\r' || data[at] == '\n' {
			return at, line, scanned
		}
	}
}

// scanPlain returns the end of the unquoted cell that starts at an offset.
func (s *csvScanner) scanPlain(at int) int {
	for data := s.data; at < len(data); at++ {
		if s.stops[data[at]] && s.endsCell(at) {
			break
		}
	}
	return at
}

func (s *csvScanner) endsCell(at int) bool {
	rest := s.data[at:]
	return len(rest) == 0 || s.stops[rest[0]] && (rest[0] < 0x80 || bytes.HasPrefix(rest, s.delimiter))
}

// skipPadding passes the spaces that may stand outside a cell's quotes.
func (s *csvScanner) skipPadding(at int) int {
	for at < len(s.data) {
		switch b := s.data[at]; {
		case (b == ' ' || b == '\t') && b != s.delimiter[0]:
			at++
		case b == 0xc2 && bytes.HasPrefix(s.data[at:], []byte("\u00a0")):
			at += 2
		case b == 0xef && bytes.HasPrefix(s.data[at:], []byte("\ufeff")):
			at += 3
		default:
			return at
		}
	}
	return at
}

func (s *csvScanner) scanQuoted(at int) (cell span, next int, result outcome) {
	data := s.data
	at = s.skipPadding(at)
	if at == len(data) || data[at] != '"' {
		return cell, 0, notQuoted
	}
	cell.start = at + 1
	for at = cell.start; ; {
		i := bytes.IndexByte(data[at:], '"')
		if i < 0 && s.atEOF() {
			return cell, 0, unclosed
		}
		cell.end = at + i
		next = s.skipPadding(cell.end + 1)
		if i < 0 || len(data)-next < 4 && !s.atEOF() {
			return cell, 0, needsMoreInQuotes
		}
		backslash := data[cell.end-1] == '\\' && cell.escape != `""`
		doubled := cell.end+1 < len(data) && data[cell.end+1] == '"'
		switch {
		case backslash && cell.escape == `\"`:
			at = cell.end + 1
		case doubled:
			cell.escape, at = `""`, cell.end+2
		case s.endsCell(next):
			return cell, next, scanned
		case backslash:
			cell.escape, at = `\"`, cell.end+1
		default:
			return cell, 0, s.judgeStrayQuote(data[cell.start:cell.end])
		}
	}
}

// judgeStrayQuote decides on a cell that goes on after its closing quote. If
// the quotes enclose the end of a cell, the second one opens another cell.
func (s *csvScanner) judgeStrayQuote(enclosed []byte) outcome {
	if bytes.ContainsAny(enclosed, "\r\n") || bytes.Contains(enclosed, s.delimiter) {
		return unclosed
	}
	if s.strayQuote == 0 {
		s.strayQuote = s.line
	}
	return notQuoted
}

// take consumes the row that scanRow found.
func (s *csvScanner) take(end, lastLine int) (Row, error) {
	raw := s.data[:end]
	row := Row{Line: s.line, Cells: s.cells[:0], width: len(s.spans)}
	if s.data, s.line = s.data[end:], lastLine+1; len(s.data) > 0 {
		s.data = s.data[lineEnd(s.data):]
	}
	if int64(end) > limit.RecordSize.Max {
		return Row{}, s.table.fault(row.Line, limit.RecordSize.Exceeded("this row"))
	}
	for column, cell := range s.spans {
		if int64(cell.end-cell.start) > limit.ValueSize.Max {
			return Row{}, s.table.fault(cell.line, limit.ValueSize.Exceeded("the cell in column "+ColumnName(column)))
		}
	}
	whole := string(raw)
	for column, cell := range s.spans {
		text := whole[cell.start:cell.end]
		if cell.escape != "" {
			text = strings.ReplaceAll(text, cell.escape, `"`)
		}
		if text = unguard(text); !isBlank(text) {
			row.Cells = append(row.Cells, Cell{Column: column, Line: cell.line, Text: text})
		}
	}
	s.cells = row.Cells
	return row, nil
}

// unguard reads ="0042", which exports write to keep a spreadsheet from seeing a number.
func unguard(text string) string {
	if len(text) >= 3 && text[0] == '=' && text[1] == '"' && strings.IndexByte(text[2:], '"') == len(text)-3 {
		return text[2 : len(text)-1]
	}
	return text
}

// fixedBuffer is a buffer over text that is all there.
func fixedBuffer(text []byte) buffer { return buffer{data: text, err: io.EOF} }
