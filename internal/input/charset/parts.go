package charset

import (
	"strings"

	"golang.org/x/text/encoding"
)

// These are for a binary format, whose reader decodes each piece of text by itself.

// Named returns the encoding with a name, or nil.
func Named(name string) encoding.Encoding { return lookup(name) }

// Guess returns the legacy encoding in which sample reads most like text.
func Guess(sample []byte) (name string, e encoding.Encoding) {
	best := guess(sample)
	return best.name, best.encoding
}

// IsMARC8 reports whether name is that of MARC-8, which only the reader of MARC decodes.
func IsMARC8(name string) bool {
	return strings.EqualFold(name, "marc-8") || strings.EqualFold(name, "marc8")
}
