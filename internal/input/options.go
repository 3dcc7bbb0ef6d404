package input

import "io"

// Options are the settings for reading, for a whole run.
type Options struct {
	// From is one of a Format's Names. If empty, each file's format is detected.
	From string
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
	// Base resolves the relative IRIs of RDF input.
	Base string
	// Contexts maps the URL of a JSON-LD context to a local file.
	Contexts map[string]string
	// Stdin is what the path "-" reads.
	Stdin io.Reader
	// Skip, if set, reports whether a path found in a folder is to be passed
	// over in silence, as the run's own output is.
	Skip func(path string) bool
	// Progress, if set, is told of each further stretch of bytes read from disk.
	Progress func(bytes int)
}
