// Package message words the faults that several readers find.
package message

import "fmt"

// NotUTF8 is the message for a byte that cannot be decoded.
func NotUTF8(b byte) string {
	return fmt.Sprintf("the byte 0x%02X is not UTF-8: name the file's encoding with --encoding", b)
}

// NoBase is the message for a relative IRI that nothing resolves.
func NoBase(ref string) string {
	return fmt.Sprintf("relative IRI %q, and no base IRI to resolve it against: give one with --base", ref)
}
