package ns

import (
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// Shorten writes an IRI with the first prefix that leaves a local name which
// fits. If there is none, it returns the IRI and false.
func Shorten(iri string, prefixes []rdf.Prefix, fits func(local string) bool) (string, bool) {
	for _, prefix := range prefixes {
		if local, ok := strings.CutPrefix(iri, prefix.Namespace); ok && local != "" && fits(local) {
			return prefix.Name + ":" + local, true
		}
	}
	return iri, false
}

// IsSegment reports whether a local name is a single step of an IRI.
func IsSegment(local string) bool { return !strings.ContainsAny(local, "/#?") }
