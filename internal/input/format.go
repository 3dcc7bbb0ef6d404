// Package input finds, unpacks, decodes and recognises input, and hands it to
// the reader of its format. Each format's package registers itself here.
package input

import (
	"errors"
	"io"
	"slices"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Format is one kind of file: XML, a table, an RDF syntax.
type Format struct {
	// Names are the values of --from that choose this format. The first is its own.
	Names []string
	// Detect says how well a source fits, from its Head and Ext alone.
	Detect func(*Source) Fit
	// HoldsControls is set if text that the format is certain of may be full of control characters.
	HoldsControls bool
	// Read passes everything in the source to emit, and stops early when emit
	// returns false. A fault that it can read past is emitted as an Item with
	// Err; one that ends the file is returned. Both name file and line.
	Read func(source *Source, emit func(Item) bool) error
}

// Fit is how sure a Format is that a source is its own. The surest one reads it.
type Fit uint8

// The degrees of Fit.
const (
	NoFit Fit = iota
	// Possible is enough for a file that the user named, but not for one
	// found in a folder or a package.
	Possible
	Likely
	Certain
	// Particular is for one program's dialect of a format that another reader is certain of.
	Particular
)

var formats []Format

// Register adds a format. It is called from init.
func Register(format Format) { formats = append(formats, format) }

// FormatNames returns every value that --from takes, sorted.
func FormatNames() []string {
	var names []string
	for _, format := range formats {
		names = append(names, format.Names...)
	}
	slices.Sort(names)
	return names
}

func formatNamed(name string) *Format {
	for i := range formats {
		if slices.Contains(formats[i].Names, name) {
			return &formats[i]
		}
	}
	return nil
}

// Source is one file, unpacked and ready to read.
type Source struct {
	// Name is what positions call it: "a.xml", "course.zip/imsmanifest.xml".
	Name string
	// Ext is its extension in lower case, without ".gz" or ".zst": ".xml".
	Ext string
	// Ordinal is the file's number in the run, from 0.
	Ordinal int
	// Named is set if the user named it, and clear if it was found in a folder
	// or a package. A found file that proves to hold no metadata is no error.
	Named bool
	// Head is the start of Text: 64 KiB, or all of it if it is shorter.
	Head []byte
	// Text is the content as valid UTF-8 without a byte-order mark, whatever
	// encoding it was in or declares. Line ends and control characters are as
	// in the file. Read either Text or Raw.
	Text io.Reader
	// Raw is the content before decoding, for binary formats and for those
	// that must refuse bad UTF-8.
	Raw io.Reader
	// Whole is Raw for reading anywhere. It is nil unless the file allows that, and starts as Text does.
	Whole *io.SectionReader
	// Workbook is set, in place of Head, Text and Raw, if the file is a
	// workbook. Only the formats named "xlsx" and "ods" are given one.
	Workbook *Archive
	// Options are the run's. They are never nil.
	Options *Options
	// Notify passes on a notice, in order with the items. It is never nil.
	Notify func(mapper.Notice)
	// Follow reads the file that a manifest refers to by a relative URL, and
	// passes its items to emit. Its error wraps fs.ErrNotExist if the file is
	// absent and ErrOutside if the reference leaves the package. A file that
	// was read already is not read again, here or by the walk.
	Follow func(ref string, emit func(Item) bool) error
	// Memo is shared by all the sources of a run.
	Memo *Memo
}

// ErrOutside is the fault of a path or a link that leaves its folder or package.
var ErrOutside = errors.New("it points outside the package (archive path limit)")

// Item is one thing that reading gives: a Record, Statements, a Notice, an Err,
// or something that a Route carries.
type Item struct {
	Record *mapper.Record
	// Statements are a stretch of an RDF file, as parsed. Prefixes come with the
	// first ones that are read after their declaration.
	Statements []rdf.Statement
	Prefixes   []rdf.Prefix
	Notice     *mapper.Notice
	Err        error
	// Route names the Route that made the item, if one did.
	Route string
	load  load
}

// Route carries what is not yet a record, such as a row of an ISLI table, from
// its reader to the code that knows what to do with it. Its value is the
// format's name. Both ends name the Route, so the compiler checks the type.
type Route[T any] string

// load is implemented only by loadOf.
type load interface{ routed() }

type loadOf[T any] struct{ value T }

func (loadOf[T]) routed() {}

// Item returns an item that carries the value.
func (r Route[T]) Item(value T) Item { return Item{Route: string(r), load: loadOf[T]{value}} }

// From returns the item's value, if this Route made the item.
func (r Route[T]) From(item *Item) (T, bool) {
	l, ok := item.load.(loadOf[T])
	return l.value, ok
}
