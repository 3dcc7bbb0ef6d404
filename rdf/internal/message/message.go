// Package message words the faults that several readers find.
package message

import "fmt"

// NoBase is the message for a relative IRI that nothing resolves.
func NoBase(ref string) string {
	return fmt.Sprintf("relative IRI %q, and no base IRI to resolve it against: give one with --base", ref)
}
