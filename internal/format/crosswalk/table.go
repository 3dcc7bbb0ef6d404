// Package crosswalk turns an XML record into values by a table, for formats
// such as MODS and DataCite whose elements are told apart by path and attribute.
package crosswalk

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
)

// Row says what becomes of the elements that fit it.
type Row struct {
	Target input.Target
	Rule   string
	place  int
	// One of attrs must have one of words. With no words, any value will do.
	attrs, words []string
}

// Table holds the rows for each path, in lower case.
type Table map[string][]*Row

// Parse reads a table with the columns path, condition, field and rule. It
// panics on a field that does not exist, since the tables are part of the program.
func Parse(text string) Table {
	table, place := Table{}, 0
	for line := range strings.Lines(text) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		place++
		row := &Row{Rule: cells[3], place: place}
		if attrs, words, _ := strings.Cut(cells[1], "="); attrs != "*" {
			row.attrs, row.words = strings.Fields(attrs), strings.Fields(strings.ToLower(words))
		}
		if cells[2] != "-" {
			row.Target = Field(cells[2])
		}
		for path := range strings.FieldsSeq(strings.ToLower(cells[0])) {
			table[path] = append(table[path], row)
		}
	}
	return table
}

// Field returns the target of a field, named as Options.Columns names it.
func Field(name string) input.Target { return input.TargetOf(fields.Named(name)) }

// find returns the first row that fits an element, or nil.
func (t Table) find(path string, n *xmltree.Node) *Row {
	for _, row := range t[path] {
		if row.attrs == nil || slices.ContainsFunc(row.attrs, func(attr string) bool { return row.fits(n.Attr(attr)) }) {
			return row
		}
	}
	return nil
}

func (r *Row) fits(value string) bool {
	if value = Fold(value); value == "" {
		return false
	}
	return len(r.words) == 0 || slices.ContainsFunc(r.words, func(word string) bool {
		if part, anywhere := strings.CutPrefix(word, "~"); anywhere {
			return strings.Contains(value, part)
		}
		return word == value
	})
}

// Fold keeps only letters and digits, in lower case, so that "useAndReproduction" is "use and reproduction".
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}
