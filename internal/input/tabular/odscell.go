package tabular

import (
	"cmp"
	"errors"
	"html"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// skip reads to the end of the element that has just opened.
func (p *part) skip() error {
	if p.empty {
		return nil
	}
	for depth := 1; depth > 0; {
		switch {
		case !p.next():
			return p.cutShort()
		case p.closing:
			depth--
		case !p.empty:
			depth++
		}
	}
	return nil
}

// paragraphs reads to the end of the cell that has just opened, and returns its
// lines. Comments, pictures and phonetic readings are no part of them.
func (p *part) paragraphs() (string, error) {
	var text strings.Builder
	inside, count := false, 0
	for cell := strings.Clone(p.name); !p.closes(cell); {
		if !p.next() {
			return "", p.cutShort()
		}
		if inside {
			text.WriteString(html.UnescapeString(string(p.text)))
		}
		switch {
		case p.name == "p" || p.name == "h":
			if inside = !p.closing && !p.empty; !p.closing {
				if count++; count > 1 {
					text.WriteByte('\n')
				}
			}
		case p.closing:
		case !inside || p.name == "ruby-text" || p.name == "annotation" || p.name == "frame":
			if err := p.skip(); err != nil {
				return "", err
			}
		case p.name == "s":
			text.WriteString(strings.Repeat(" ", min(repeats(p, "c"), 256)))
		case p.name == "tab":
			text.WriteByte('\t')
		case p.name == "line-break":
			text.WriteByte('\n')
		}
		if int64(text.Len()) > limit.ValueSize.Max {
			return "", errors.New(limit.ValueSize.Exceeded("a cell"))
		}
	}
	return text.String(), nil
}

// showODSValue reads a value as one of an Excel workbook is read. The text that
// the cell shows stands in for its number format.
func showODSValue(kind, stored, shown string) string {
	switch {
	case stored == "":
	case kind == "boolean":
		return strings.ToUpper(stored)
	case kind == "percentage":
		return (&numberFormat{percent: true}).show(stored, false)
	case kind == "date":
		return (&numberFormat{layout: shownLayout(stored, shown)}).showISODate(stored)
	case kind == "float", kind == "currency":
		return padAsShown((&numberFormat{scientific: strings.Contains(shown, "E+")}).show(stored, false), shown)
	}
	return cmp.Or(shown, stored)
}

// padAsShown keeps the zeros and marks that a cell adds to its number, as in 0317-8471 or 1.50.
func padAsShown(number, shown string) string {
	digits := strings.Map(func(r rune) rune {
		if r == '.' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, shown)
	value, err := strconv.ParseFloat(digits, 64)
	switch {
	case shown == "TRUE", shown == "FALSE":
		return shown
	case err != nil || decimal(value) != number:
	case strings.Contains(digits, "."):
		return digits
	case len(digits) > len(number), strings.Contains(shown, "-"):
		return shown
	}
	return number
}

// shownLayout returns the layout that is as precise as a date is shown.
func shownLayout(stored, shown string) string {
	words := strings.FieldsFunc(shown, func(r rune) bool {
		return !unicode.IsDigit(r) && !unicode.In(r, unicode.Latin, unicode.Cyrillic, unicode.Greek)
	})
	year := stored[:min(4, len(stored))]
	hasYear := len(year) == 4 && (slices.Contains(words, year) || slices.Contains(words, year[2:]))
	switch colons := strings.Count(shown, ":"); {
	case colons > 1, shown == "":
		return time.DateOnly + "T" + time.TimeOnly
	case colons == 1:
		return time.DateOnly + "T15:04"
	case hasYear && len(words) == 1:
		return "2006"
	case hasYear && len(words) == 2:
		return "2006-01"
	}
	return time.DateOnly
}
