package layout

import "strings"

// LocalName returns what follows a namespace, which is not empty, in a longer IRI.
func LocalName(iri, namespace string) (string, bool) {
	// Namespaces tend to start alike, so the last byte rules most of them out sooner.
	n := len(namespace)
	if len(iri) <= n || iri[n-1] != namespace[n-1] || iri[:n] != namespace {
		return "", false
	}
	return iri[n:], true
}

// IsCanonicalInteger reports whether text is an integer in its shortest spelling.
func IsCanonicalInteger(text string) bool {
	digits := strings.TrimPrefix(text, "-")
	return text == "0" || digits != "" && digits[0] != '0' && strings.Trim(digits, "0123456789") == ""
}
