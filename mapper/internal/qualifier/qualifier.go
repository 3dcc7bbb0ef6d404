// Package qualifier knows which of DSpace's qualified fields are not what their
// element says, so that a table and XML leave out the same ones.
package qualifier

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/vocab"
)

// Misleading says why a field is not to be taken for its element, or returns "".
// The qualifier is in lower case.
func Misleading(element vocab.Element, qualifier string) string {
	hasAny := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(qualifier, word) })
	}
	switch {
	case hasAny("mail", "phone", "contact", "address", "internal", "private", "admin", "submitter", "provenance"):
		return "it may hold personal or internal data"
	case element == vocab.Date && hasAny("embargo", "lift", "updated", "deposit", "accession", "harvest"):
		return "it is a date in the repository's own work"
	case hasAny("orcid", "affiliation", "authority", "lattes", "scopus", "researcher") || element.Agent() && (qualifier == "id" || hasAny("identifier", "role")):
		return "it tells of a person, not of the resource"
	case element == vocab.Publisher && hasAny("place", "country", "city", "location"):
		return "it holds a place, not a publisher"
	case element == vocab.Description && hasAny("version", "peerreview", "status"),
		element == vocab.Identifier && hasAny("volume", "issue", "page"):
		return "it holds a detail of publication"
	}
	return ""
}
