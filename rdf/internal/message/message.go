// Package message words the faults that several readers find.
package message

import (
	"fmt"
	"strings"
)

// NotUTF8 is the message for a byte that cannot be decoded.
func NotUTF8(b byte) string {
	return fmt.Sprintf("the byte 0x%02X is not UTF-8: convert the file to UTF-8", b)
}

// NoBase is the message for a relative IRI that nothing resolves. It does not
// ask for a base where none would help.
func NoBase(ref string) string {
	for _, r := range ref {
		if r <= ' ' || strings.ContainsRune("<>\"{}|^`\\", r) {
			return fmt.Sprintf("invalid IRI %q: it contains %q", ref, r)
		}
	}
	return fmt.Sprintf("relative IRI %q, and no base IRI to resolve it against: give one with Options.Base", ref)
}
