package input

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/input/charset"
)

// Options are the settings for reading, for a whole run.
type Options struct {
	// From is one of a Format's Names. If empty, each file's format is detected.
	From string
	// Among, if set, names the only formats that may be detected.
	Among []string
	// Encoding names the character encoding. If empty, it is detected.
	Encoding string
	// Separator splits a table's cells into values, in place of the usual rules.
	Separator string
	// Delimiter is the character between a table's columns. If empty, it is detected.
	Delimiter string
	// Sheet names the one sheet of a workbook to read. If empty, all are read.
	Sheet string
	// Columns maps a table's header to what vocab.ParseField accepts, with an
	// optional "@lang"; or to "id" for the record's key; or to "-" to leave it out.
	Columns map[string]string
	// RawRows passes on the rows of tables as they stand, and looks for no records in them.
	RawRows bool
	// Base resolves the relative IRIs of RDF input.
	Base string
	// Contexts maps the URL of a JSON-LD context to a local file.
	Contexts map[string]string
	// Stdin is what the path "-" reads.
	Stdin io.Reader
	// Readers are read in place of the paths that are their names.
	Readers map[string]io.Reader
	// Skip, if set, reports whether a path found in a folder is to be passed
	// over in silence, as the run's own output is.
	Skip func(path string) bool
	// Progress, if set, is told of each further stretch of bytes read from disk.
	Progress func(bytes int)
}

// Check reports the first setting that is wrong, by its name.
func (o *Options) Check() error {
	if o.From != "" && formatNamed(o.From) == nil {
		return fmt.Errorf("Options.From %s: no such format; use one of %s", o.From, strings.Join(FormatNames(), ", "))
	}
	if o.Encoding != "" && !charset.Known(o.Encoding) && !charset.IsMARC8(o.Encoding) {
		return fmt.Errorf("Options.Encoding %s: no such encoding; use a name such as utf-8, utf-16, windows-1252, windows-1251, koi8-r, shift_jis or macintosh", o.Encoding)
	}
	if d := o.DelimiterText(); d != "" {
		r, size := utf8.DecodeRuneInString(d)
		if size != len(d) || strings.ContainsRune("\"\r\n\uFFFD", r) || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return fmt.Errorf("Options.Delimiter %q: give the one character that stands between columns, such as ';', or the word tab", o.Delimiter)
		}
	}
	for _, header := range slices.Sorted(maps.Keys(o.Columns)) {
		if strings.TrimSpace(header) == "" {
			return fmt.Errorf("Options.Columns =%s: the header is missing; write Options.Columns HEADER=ELEMENT", o.Columns[header])
		}
		if _, err := ParseTarget(o.Columns[header]); err != nil {
			return fmt.Errorf("Options.Columns %s=%s: %w", header, o.Columns[header], err)
		}
	}
	return nil
}

// DelimiterText returns Delimiter, with a name such as "tab" replaced by its character.
func (o *Options) DelimiterText() string {
	switch strings.ToLower(o.Delimiter) {
	case "tab", `\t`:
		return "\t"
	case "comma":
		return ","
	case "semicolon":
		return ";"
	case "pipe":
		return "|"
	}
	return o.Delimiter
}
