// Package sssom reads what strings are matched with: vocabularies, plain tables
// of label and IRI, and the review file, which is in SSSOM. It also writes that file.
package sssom

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/rdf"
)

// ReadVocabulary makes one vocabulary of files in any RDF syntax, and of tables
// of label and IRI. contexts are those for JSON-LD.
func ReadVocabulary(paths []string, contexts map[string]string) (*match.Vocabulary, error) {
	builder := match.NewBuilder()
	options := &input.Options{Among: append(syntax.Names(), "csv", input.WorkbookFormat), Contexts: contexts, RawRows: true}
	for _, path := range paths {
		var table plainTable
		for item := range input.Read([]string{path}, options) {
			if item.Err != nil {
				return nil, item.Err
			}
			for i := range item.Statements {
				builder.Add(&item.Statements[i])
			}
			if row, ok := tabular.RawRows.From(&item); ok {
				if err := table.addLabels(row, builder); err != nil {
					return nil, err
				}
			}
		}
		if !builder.EndFile() {
			return nil, fmt.Errorf("%s: it gives no IRI a label; a vocabulary has skos:prefLabel, or is a table of label and IRI", path)
		}
	}
	return builder.Vocabulary(), nil
}

func (t *plainTable) addLabels(row tabular.RawRow, builder *match.Builder) error {
	iris, err := t.read(row)
	for _, iri := range iris {
		for _, column := range t.labels {
			lang, _ := codes.LanguageTag(cell(row, t.language))
			if column.lang != "" {
				lang = column.lang
			}
			if label, err := rdf.NewLangLiteral(cell(row, column.index), lang); err == nil {
				builder.AddLabel(iri, label)
			}
		}
	}
	return err
}

// plainTable is a table of label and IRI, in either order, with or without a header.
type plainTable struct {
	// name is that of the sheet in hand, and header its last row before the first IRI.
	name   string
	header []string
	// labels is empty until the first row with an IRI has shown the columns.
	labels        []labelColumn
	iri, language int
}

type labelColumn struct {
	index int
	lang  string
}

var labelHeaders = []string{"label", "preflabel", "skos:preflabel", "name", "term", "string", "value", "altlabel", "skos:altlabel"}

// read returns the IRIs of a row: none for a header, a comment, or a row whose IRI is left blank.
func (t *plainTable) read(row tabular.RawRow) (iris []rdf.Term, err error) {
	if row.Table != t.name {
		*t = plainTable{name: row.Table}
	}
	if len(t.labels) == 0 && !t.findColumns(row) || strings.HasPrefix(row.Cells[0], "#") && cell(row, t.iri) == "" {
		return nil, nil
	}
	for written := range strings.FieldsFuncSeq(cell(row, t.iri), func(r rune) bool { return r == '|' }) {
		iri, err := parseIRI(written, nil)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", position(row), err)
		}
		iris = append(iris, iri)
	}
	return iris, nil
}

func (t *plainTable) findColumns(row tabular.RawRow) bool {
	t.iri = slices.IndexFunc(row.Cells, func(cell string) bool {
		first, _, _ := strings.Cut(cell, "|")
		_, err := parseIRI(first, nil)
		return err == nil
	})
	if t.iri < 0 || len(row.Cells) < 2 || strings.HasPrefix(row.Cells[0], "#") {
		if len(t.header) < 2 {
			t.header = row.Cells
		}
		return false
	}
	t.language = -1
	for i, header := range t.header {
		name, lang, _ := strings.Cut(text.FoldCase(header, "_"), "@")
		if lang, _ = codes.LanguageTag(lang); i != t.iri && slices.Contains(labelHeaders, name) {
			t.labels = append(t.labels, labelColumn{i, lang})
		} else if name == "lang" || name == "language" {
			t.language = i
		}
	}
	if len(t.labels) == 0 {
		t.labels = []labelColumn{{index: 1 - min(t.iri, 1)}}
	}
	return true
}

func cell(row tabular.RawRow, column int) string {
	if column < 0 || column >= len(row.Cells) {
		return ""
	}
	return row.Cells[column]
}

func position(row tabular.RawRow) rdf.Position { return rdf.Position{File: row.Table, Line: row.Line} }

// Read reads a review file or a plain table. element is that of the rows that name none, or "".
func Read(path, element string) (*File, error) {
	f := NewFile()
	var table plainTable
	var sheet string
	var columns []int
	var comments []string
	sheets, rows := map[string]bool{}, 0
	options := &input.Options{From: "csv", RawRows: true}
	if ext := strings.ToLower(path); strings.HasSuffix(ext, ".xlsx") || strings.HasSuffix(ext, ".ods") || strings.HasSuffix(ext, ".xlsm") {
		options.From = ""
	}
	for item := range input.Read([]string{path}, options) {
		row, ok := tabular.RawRows.From(&item)
		if item.Err != nil {
			return nil, item.Err
		} else if item.Notice != nil && item.Notice.Kind == "hidden-sheet" {
			f.otherSheets = true
		}
		if !ok {
			continue
		}
		if row.Table != sheet {
			sheet, columns, comments, sheets[row.Table] = row.Table, nil, nil, true
		}
		var err error
		switch rows++; {
		case columns != nil:
			err = f.addRow(row, columns, element)
		case slices.ContainsFunc(row.Cells, func(name string) bool { return strings.EqualFold(name, "subject_label") }):
			f.readComments(comments)
			f.IsReview = true
			columns, err = f.readHeader(row)
		case strings.HasPrefix(row.Cells[0], "#") && len(table.labels) == 0:
			comments = append(comments, strings.Join(row.Cells, " "))
		case element != "" && !f.IsReview:
			err = f.addPlainRow(&table, row, element)
		}
		if err != nil {
			return nil, err
		}
	}
	f.otherSheets = f.otherSheets || len(sheets) > 1
	switch {
	case f.IsReview || len(f.rows) > 0 || rows == 0:
		return f, nil
	case element == "":
		return nil, fmt.Errorf("%s: %w; for a table of label and IRI, name its element: Options.Matches subject=%[1]s", path, errNoReview)
	case rows <= 1:
		return f, nil
	}
	return nil, fmt.Errorf("%s: no row has both a label and an IRI, such as https://example.org/tides", path)
}

func (f *File) addPlainRow(table *plainTable, row tabular.RawRow, element string) error {
	iris, err := table.read(row)
	for _, iri := range iris {
		for _, column := range table.labels {
			cells := make([]string, columnCount)
			cells[subjectLabel], cells[elementName], cells[objectID], cells[accept] = cell(row, column.index), element, iri.Value(), "x"
			if cells[subjectLabel] != "" {
				err = errors.Join(err, f.add(cells, position(row)))
			}
		}
	}
	return err
}

// ReadEarlier reads the review file that is about to be written again. If there is none, it starts one.
func ReadEarlier(path string) (*File, error) {
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && (info.Size() == 0 || !info.Mode().IsRegular()) {
		return NewFile(), nil
	}
	f, err := Read(path, "")
	switch {
	case err != nil && !errors.Is(err, errNoReview):
		return nil, fmt.Errorf("%w; the file stays as it was", err)
	case err != nil || !f.IsReview:
		return nil, fmt.Errorf("%s is no review file, and would be overwritten; name another output", path)
	case f.otherSheets:
		return nil, fmt.Errorf("%s has further sheets, which would be lost; name another output, and pass this file with Options.Matches", path)
	}
	return f, nil
}

var errNoReview = errors.New("it has no column subject_label, so it is no review file")
