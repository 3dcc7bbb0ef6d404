// Package results reads and writes the answers to SELECT and ASK queries.
package results

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"mime"
	"slices"

	"github.com/lodpress/lodpress/rdf"
)

// Results has the fields of sparql.Results, so each converts to the other.
type Results struct {
	Variables  []string
	Rows       iter.Seq2[[]rdf.Term, error]
	Statements iter.Seq2[rdf.Statement, error]
	Boolean    *bool
}

// Options changes how results are written. The zero Options gives the W3C forms.
type Options struct {
	// Prefixes shorten the IRIs in a table.
	Prefixes []rdf.Prefix
	// Spreadsheet puts an apostrophe before each CSV cell that a spreadsheet
	// would run as a formula.
	Spreadsheet bool
}

// Format is a way to write results.
type Format struct {
	Name string
	// MediaType is empty for the table, which is for people only.
	MediaType string
	// Extensions are the file name endings that stand for the format.
	Extensions []string

	newEncoder func(output, Options) encoder
	read       func(io.Reader, termMaker) (*Results, error)
}

// output keeps its first error until it is flushed.
type output struct{ *bufio.Writer }

func (o output) add(text string) { _, _ = o.WriteString(text) }

// encoder writes one document.
type encoder interface {
	boolean(value bool)
	head(variables []string)
	row(terms []rdf.Term) error
	// end closes the document, and abandon leaves it so that nobody takes it for whole.
	end()
	abandon()
}

// The formats.
var (
	Table = &Format{"table", "", nil, newTableEncoder, nil}
	CSV   = &Format{"csv", "text/csv", []string{".csv"}, newCSVEncoder, nil}
	TSV   = &Format{"tsv", "text/tab-separated-values", []string{".tsv"}, newTSVEncoder, readTSV}
	JSON  = &Format{"json", "application/sparql-results+json", []string{".srj", ".json"}, newJSONEncoder, readJSON}
	XML   = &Format{"xml", "application/sparql-results+xml", []string{".srx", ".xml"}, newXMLEncoder, readXML}
)

// Formats returns every format.
func Formats() []*Format { return []*Format{Table, CSV, TSV, JSON, XML} }

// ByName returns the format with the given name, or nil.
func ByName(name string) *Format {
	return find(func(f *Format) bool { return f.Name == name })
}

// ByExtension returns the format that an ending such as ".srj" stands for, or nil.
func ByExtension(extension string) *Format {
	return find(func(f *Format) bool { return slices.Contains(f.Extensions, extension) })
}

// ByMediaType returns the format that a Content-Type header names, or nil.
func ByMediaType(contentType string) *Format {
	switch mediaType, _, _ := mime.ParseMediaType(contentType); mediaType {
	case "":
		return nil
	case "application/json":
		return JSON
	case "application/xml", "text/xml":
		return XML
	default:
		return find(func(f *Format) bool { return f.MediaType == mediaType })
	}
}

func find(matches func(*Format) bool) *Format {
	for _, format := range Formats() {
		if matches(format) {
			return format
		}
	}
	return nil
}

// Read reads the head of a document; the rows are read as they are ranged
// over. Stores hold IRIs that RDF does not allow, so relative ones are resolved
// against base and forbidden characters are percent-encoded.
func (f *Format) Read(r io.Reader, base string) (*Results, error) {
	if f.read == nil {
		return nil, fmt.Errorf("%s results cannot be read: they do not tell IRIs from text", f.Name)
	}
	return f.read(r, termMaker{base})
}

// Write writes the answer to a SELECT or ASK query. If the rows end in an
// error, it returns that error and leaves the document visibly unfinished.
func (f *Format) Write(w io.Writer, results *Results, options Options) error {
	out := output{bufio.NewWriterSize(w, 32<<10)}
	enc := f.newEncoder(out, options)
	switch {
	case results.Boolean != nil:
		enc.boolean(*results.Boolean)
	case results.Rows != nil:
		enc.head(results.Variables)
		if err := writeRows(out, enc, results.Rows); err != nil {
			enc.abandon()
			_ = out.Flush() // The first error is the one to report.
			return err
		}
		enc.end()
	default:
		return errors.New("the answer is a graph, which needs an RDF syntax and not " + f.Name + " results")
	}
	return out.Flush()
}

func writeRows(out output, enc encoder, rows iter.Seq2[[]rdf.Term, error]) error {
	for row, err := range rows {
		if err != nil {
			return err
		}
		if err := enc.row(row); err != nil {
			return err
		}
		// An empty write reveals an earlier failure, so a closed pipe ends the query.
		if _, err := out.Write(nil); err != nil {
			return err
		}
	}
	return nil
}

// stream yields rows of the given width until next reports io.EOF or fails.
func stream(width int, next func(row []rdf.Term) error) iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		row := make([]rdf.Term, width)
		for {
			clear(row)
			switch err := next(row); {
			case errors.Is(err, io.EOF):
				return
			case err != nil:
				yield(nil, err)
				return
			case !yield(row, nil):
				return
			}
		}
	}
}

// malformed words an error in a document. It never returns io.EOF, which would
// pass a truncated document off as a whole one.
func malformed(format string, err error) error {
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("reading %s results: %w", format, err)
}

// bind puts a term in its variable's column.
func bind(row []rdf.Term, variables []string, name string, term rdf.Term) error {
	column := slices.Index(variables, name)
	if column < 0 {
		return fmt.Errorf("variable %q is not in the head", name)
	}
	row[column] = term
	return nil
}
