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
