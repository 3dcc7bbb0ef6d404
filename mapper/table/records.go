package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/internal/value/split"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// column is a meaning in one table.
type column struct {
	meaning
	rule split.Rule
	// name is set if the column holds a part of one.
	name *partedName
	// platformKey is set for the keys of a platform's export.
	platformKey bool
	relative    relative
	// used is set once the column has held a value.
	used bool
	// doubted is set once a cell has looked like a list that was not split.
	doubted bool
	// now is set if the column is read otherwise than by the first release, whose reading then serves only the key.
	now *column
}

// recorder makes a record of each row of one table.
type recorder struct {
	table   *tabular.Table
	emit    func(input.Item) bool
	columns []column
	// values is scratch space, so that each record's own slice has just the right size.
	values []mapper.Value
	// names are those given in parts, and lastNames the latest for each kind of person.
	names     []*partedName
	lastNames map[string]*partedName
	// metNull is set once a cell has held a database's word for no value.
	metNull bool
}

func open(table *tabular.Table, emit func(input.Item) bool) tabular.Consumer {
	r := &recorder{table: table, emit: emit, lastNames: map[string]*partedName{}}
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
		} else {
			m = inExport(r.table.Header, first+i, m)
		}
		c := column{meaning: m, rule: m.rule(source.Options.Separator)}
		c.platformKey = m.key > 0 && m.flag == "" && isPlatformKey(r.table.Header, first+i)
		if m.part != 0 {
			c.name = r.nameFor(m)
		}
		if now, ok := laterMeaning(r.table.Header, first+i); ok && (m.flag == "" || m.key == keyByFlag) {
			c.use, c.doubted, c.now = mapper.KeyOnly, true, &column{meaning: now, rule: now.rule(source.Options.Separator)}
		}
		c.relate(header)
		r.columns = append(r.columns, c)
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
	for _, name := range r.names {
		clear(name.parts[:])
	}
	var key tabular.Cell
	rank := 0
	for _, cell := range row.Cells {
		c := &r.columns[cell.Column]
		if cell.Text == "NULL" && c.field.Element != vocab.Title {
			r.noteNull(cell)
			continue
		}
		c.used = true
		if c.key > rank {
			key, rank = cell, c.key
		}
		for ; c != nil; c = c.now {
			before := len(r.values)
			if c.maps() && !r.addValues(c, cell) {
				return r.emit(input.Item{Err: &rdf.SyntaxError{Position: record.Position, Message: limit.Values.Exceeded("this row")}})
			}
			if c.relative != 0 {
				c.addRelatives(record, cell.Text, r.values[before:])
			}
			if c.educational {
				record.Educational = append(record.Educational, r.values[before:]...)
				r.values = r.values[:before]
			}
		}
	}
	record.Key = r.checkKey(key)
	record.Values = append(input.NewValues(len(r.values)), r.values...)
	if rank > 0 && r.columns[key.Column].platformKey {
		identifyByKey(record, key.Line)
	}
	return r.emit(input.Item{Record: record})
}

func (r *recorder) noteNull(cell tabular.Cell) {
	if !r.metNull {
		r.metNull = true
		r.table.Notify(cell.Line, mapper.Note, "null-cells", "cells that hold NULL, a database's word for no value, were read as empty")
	}
}

// addValues reports false if the row has too many.
func (r *recorder) addValues(c *column, cell tabular.Cell) bool {
	value := mapper.Value{Field: c.field, Lang: c.lang, Scheme: c.scheme, Use: c.use, Line: cell.Line}
	if cell.Detail != nil {
		r.values = append(r.values, detailed(value, cell))
		return true
	}
	if c.name != nil {
		value.Text = cell.Text
		r.addNamePart(c, value)
		return true
	}
	cell.Text = c.rule.Unbracket(cell.Text)
	if c.exporter == omeka && r.table.Source.Options.Separator == "" {
		cell.Text = strings.ReplaceAll(cell.Text, "^^", "||")
	}
	start := len(r.values)
	for rest := cell.Text; rest != ""; {
		if value.Text, rest = c.rule.Cut(rest); value.Text == "" {
			continue
		}
		if int64(len(r.values)) >= limit.Values.Max {
			return false
		}
		switch {
		case c.exporter == drupal:
			r.values = append(r.values, withoutDrupalPrefix(value))
		case r.table.Source.Options.Separator == "" && isStarred(c, &value):
			r.values = appendStarred(r.values, value)
		default:
			r.values = appendWithHierarchy(r.values, value)
		}
	}
	r.readIdentifiedNames(c, cell.Text, start)
	if !c.doubted {
		r.doubt(c, cell)
	}
	return true
}

// doubt warns of a column's first cell that looks like a list but was not divided.
func (r *recorder) doubt(c *column, cell tabular.Cell) {
	var reason string
	switch c.rule.Doubt(c.field.Element, cell.Text) {
	case "":
		return
	case ",":
		reason = "a comma does not divide values; if it is a list, put ; between its values, or use Options.Separator ','"
	case "\n":
		reason = `a line break does not divide values; if it is a list, put ; between its values, or use Options.Separator '\n'`
	default:
		reason = "a semicolon does not divide places or publishers; if it is a list, put | between its values, or use Options.Separator ';'"
	}
	c.doubted = true
	r.table.Notify(cell.Line, mapper.Warning, "unsplit-list", fmt.Sprintf("%.60q in column %q was kept as one value, since %s",
		strings.TrimSpace(cell.Text), r.table.Header[cell.Column], reason))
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
