package input

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// Target is what a --column flag maps a header to. The zero Target leaves the column out.
type Target struct {
	Field vocab.Field
	Lang  string
	// Key is set for the column that holds the record's key.
	Key bool
	// Educational is set if the values belong in Record.Educational.
	Educational bool
	Use         mapper.Use
}

// TargetOf returns where the values of a field go.
func TargetOf(row *fields.Row) Target {
	if row.DCMI() {
		field, _ := vocab.FieldOf(ns.DCTerms.Term(row.Name))
		return Target{Field: field}
	}
	target := Target{Field: vocab.Field{Property: row.Property}, Educational: row.Is(fields.Educational | fields.Technical)}
	if row.Unkeyed() {
		target.Use = mapper.Unkeyed
	}
	return target
}

// ParseTarget reads a value of Options.Columns.
func ParseTarget(text string) (Target, error) {
	text = strings.TrimSpace(text)
	switch strings.ToLower(text) {
	case "-":
		return Target{}, nil
	case "id":
		return Target{Key: true}, nil
	}
	name, lang := text, ""
	if at := strings.LastIndexByte(text, '@'); at > 0 && LooksLikeLanguage(text[at+1:]) {
		name, lang = text[:at], text[at+1:]
	}
	if row := fields.Outside(name); row != nil {
		target := TargetOf(row)
		target.Lang = lang
		return target, nil
	}
	field, ok := vocab.ParseField(name)
	if !ok {
		return Target{}, fmt.Errorf("%q is no element; use a name such as title, creator or issued, a property's IRI, id for the record's key, or - to leave the column out", name)
	}
	return Target{Field: field, Lang: lang}, nil
}

// LooksLikeLanguage reports whether text has the form of a language tag, such as "fr" or "en_US".
func LooksLikeLanguage(text string) bool {
	parts := strings.Split(strings.ReplaceAll(strings.ToLower(text), "_", "-"), "-")
	if first := parts[0]; len(first) < 2 || len(first) > 3 || strings.ContainsAny(first, "0123456789") {
		return false
	}
	return !slices.ContainsFunc(parts, func(part string) bool {
		return part == "" || len(part) > 8 || strings.Trim(part, "abcdefghijklmnopqrstuvwxyz0123456789") != ""
	})
}

// Memo is what the readers of a run remember from one file to the next.
type Memo struct {
	columns map[string]bool
	sheet   bool
	// Kept is nil until the reader of XML sets it.
	Kept Keeper
	// paths are the run's inputs.
	paths []string
}

// UsedColumn records that a key of Options.Columns matched a header.
func (m *Memo) UsedColumn(key string) {
	if m.columns == nil {
		m.columns = map[string]bool{}
	}
	m.columns[key] = true
}

// UsedSheet records that a workbook was searched for Options.Sheet.
func (m *Memo) UsedSheet() { m.sheet = true }

// unused tells of the settings that no file of the run had a use for.
func (m *Memo) unused(options *Options) []mapper.Notice {
	var notices []mapper.Notice
	for _, header := range slices.Sorted(maps.Keys(options.Columns)) {
		if !m.columns[header] {
			notices = append(notices, mapper.Notice{Kind: "unused-column",
				Message: fmt.Sprintf("Options.Columns had no effect: no table has the header %q", header)})
		}
	}
	if options.Sheet != "" && !m.sheet {
		notices = append(notices, mapper.Notice{Kind: "unused-sheet",
			Message: fmt.Sprintf("Options.Sheet had no effect: no workbook has a sheet %q", options.Sheet)})
	}
	return notices
}
