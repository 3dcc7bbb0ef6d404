package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/limit"
	"github.com/lodpress/lodpress/internal/tabular"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// column is a meaning in one table.
type column struct {
	meaning
	splitter splitter
	// used is set once the column has held a value.
	used bool
	// doubted is set once a cell has looked like a list that was not split.
	doubted bool
}

// recorder makes a record of each row of one table.
type recorder struct {
	table   *tabular.Table
	emit    func(input.Item) bool
	columns []column
	// values is scratch space, so that each record's own slice has just the right size.
	values []mapper.Value
}

func open(table *tabular.Table, emit func(input.Item) bool) tabular.Consumer {
	r := &recorder{table: table, emit: emit}
	r.learnColumns()
	return r
}

// learnColumns finds the meaning of the headers that are new.
func (r *recorder) learnColumns() {
	source, first := r.table.Source, len(r.columns)
	for i, header := range r.table.Header[first:] {
		m := meaningOf(header, first+i, source.Options)
		if m.flag != "" {
			source.Memo.UsedColumn(m.flag)
		}
		r.columns = append(r.columns, column{meaning: m, splitter: splitterFor(m, source.Options.Separator)})
	}
	for i := first; i < len(r.columns); i++ {
		c := &r.columns[i]
		if c.weak && slices.ContainsFunc(r.columns, func(other column) bool { return !other.weak && other.field.Element == c.field.Element }) {
			c.meaning = meaning{}
		}
	}
}

func (r *recorder) Row(row tabular.Row) bool {
	if len(r.table.Header) > len(r.columns) {
		r.learnColumns()
	}
	record := &mapper.Record{Position: r.table.Position(row.Line)}
	r.values = r.values[:0]
	var key tabular.Cell
	rank := 0
	for _, cell := range row.Cells {
		c := &r.columns[cell.Column]
		c.used = true
		if c.key > rank {
			key, rank = cell, c.key
		}
		if !c.maps() {
			continue
		}
		before := len(r.values)
		if !r.addValues(c, cell) {
			return r.emit(input.Item{Err: &rdf.SyntaxError{Position: record.Position, Message: limit.Values.Exceeded("this row")}})
		}
		if c.educational {
			record.Educational = append(record.Educational, r.values[before:]...)
			r.values = r.values[:before]
		}
	}
	record.Key = r.checkKey(key)
	record.Values = slices.Clone(r.values)
	return r.emit(input.Item{Record: record})
}

// addValues reports false if the row has too many.
func (r *recorder) addValues(c *column, cell tabular.Cell) bool {
	value := mapper.Value{Field: c.field, Lang: c.lang, Scheme: c.scheme, Line: cell.Line}
	if cell.Detail != nil {
		r.values = append(r.values, detailed(value, cell))
		return true
	}
	for rest := cell.Text; rest != ""; {
		if value.Text, rest = c.splitter.cut(rest); value.Text == "" {
			continue
		}
		if int64(len(r.values)) == limit.Values.Max {
			return false
		}
		r.values = append(r.values, withoutAuthority(value))
	}
	if !c.doubted && c.splitter.doubts(c.field.Element, cell.Text) {
		c.doubted = true
		r.table.Notify(cell.Line, mapper.Warning, "unsplit-list", fmt.Sprintf("%.60q in column %q was kept as one value, since a comma does not divide values; if it is a list, put ; between its values, or use --separator ','",
			strings.TrimSpace(cell.Text), r.table.Header[cell.Column]))
	}
	return true
}

func detailed(value mapper.Value, cell tabular.Cell) mapper.Value {
	value.Text, value.Ref = strings.TrimSpace(cell.Text), cell.Detail.Ref
	value.Lang = cmp.Or(cell.Detail.Lang, value.Lang)
	switch kind := fold(cell.Detail.Type); {
	case value.Element == vocab.Identifier:
		value.Scheme = cmp.Or(synonyms()[kind].scheme, value.Scheme)
	case !value.Element.Agent():
	case kind == "person", kind == "personal":
		value.Agent = mapper.NaturalPerson
	case strings.HasPrefix(kind, "organi"), kind == "corporate":
		value.Agent = mapper.Organization
	}
	return value
}

// withoutAuthority takes apart DSpace's "text::authority::confidence".
func withoutAuthority(value mapper.Value) mapper.Value {
	if last := value.Text[len(value.Text)-1]; last != '0' && last != '1' {
		return value
	}
	text, rest, found := strings.Cut(value.Text, "::")
	at := strings.LastIndex(rest, "::")
	if !found || at < 0 || !slices.Contains([]string{"-1", "0", "100", "200", "300", "400", "500", "600"}, rest[at+2:]) {
		return value
	}
	value.Text = text
	// Any other authority is a key of the repository's own.
	if authority := rest[:at]; strings.HasPrefix(authority, "http://") || strings.HasPrefix(authority, "https://") {
		value.Ref = authority
	}
	return value
}

var roundedNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d\d+$`) })

// checkKey returns the record's key, unless the cell holds none.
func (r *recorder) checkKey(cell tabular.Cell) string {
	key := strings.TrimSpace(cell.Text)
	switch {
	case key == "+": // DSpace's mark for an item that has no id yet
		return ""
	case strings.Contains(key, "+") && roundedNumber().MatchString(key):
		r.table.Notify(cell.Line, mapper.Warning, "rounded-key", fmt.Sprintf("the key %s in column %q is a long number that a spreadsheet has rounded, and was not used; format the column as text and enter its digits again",
			key, r.table.Header[cell.Column]))
		return ""
	}
	return key
}
