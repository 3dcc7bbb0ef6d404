// Package limit states how much input is too much. docs/input.md lists the same figures.
package limit

import "fmt"

// Limit is a bound on input, with the name that messages give it.
type Limit struct {
	Name string
	Max  int64
	unit string
}

const mib = 1 << 20

// The limits. Each is far above what real catalogues hold.
var (
	ValueSize    = Limit{"value size", 16 * mib, "bytes"}
	RecordSize   = Limit{"record size", 64 * mib, "bytes"}
	NestingDepth = Limit{"nesting depth", 256, "levels"}
	// EntityExpansion bounds the text that XML entities add to one document,
	// beyond ten times the bytes read so far.
	EntityExpansion = Limit{"entity expansion", 8 * mib, "bytes"}
	// ArchiveExpansion bounds what one input unpacks to, all its layers
	// together, beyond DeflateRatio or ZstdRatio times its own size.
	ArchiveExpansion = Limit{"archive expansion", 64 * mib, "bytes"}
	// ArchiveNesting counts zip, gzip and Zstandard layers inside one another.
	ArchiveNesting = Limit{"archive nesting", 4, "levels"}
	// CompressionWindow bounds the memory that a Zstandard file may ask for.
	CompressionWindow = Limit{"compression window", 128 * mib, "bytes"}
	// Columns bounds the cells of a row and the distinct keys of a JSON file.
	Columns = Limit{"column count", 1 << 14, "columns"}
	// RepeatedCells bounds the filled cells that an OpenDocument spreadsheet stores only as a count.
	RepeatedCells = Limit{"repeated cell count", 1_000_000, "cells"}
	// BundledRecords bounds the records that wait for the end of one METS document.
	BundledRecords = Limit{"METS record count", 20_000, "records"}
	// Values bounds the values of one row or JSON record.
	Values = Limit{"value count", 250_000, "values"}
)

// How many times its own size an archive may unpack to. Records that differ
// only in a counter stay below these; a run of one byte is far above them.
const (
	DeflateRatio = 500
	ZstdRatio    = 8000
)

// Exceeded returns the message for input past the limit; what names the part
// of the input, such as "this record".
func (l Limit) Exceeded(what string) string {
	size := fmt.Sprintf("%d %s", l.Max, l.unit)
	if l.unit == "bytes" {
		size = fmt.Sprintf("%d MiB", l.Max/mib)
	}
	return fmt.Sprintf("%s is past the %s limit of %s", what, l.Name, size)
}
