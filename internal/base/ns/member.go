package ns

import (
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

const memberStart = string(RDF) + "_"

var firstMembers = func() (members [16]rdf.Term) {
	for i := range members {
		members[i] = rdf.MustIRI(memberStart + strconv.Itoa(i))
	}
	return members
}()

// Member returns rdf:_n, the property for the nth member of a container.
func Member(n int) rdf.Term {
	if n < len(firstMembers) {
		return firstMembers[n]
	}
	return rdf.MustIRI(memberStart + strconv.Itoa(n))
}

// MemberNumber returns the n of rdf:_n, or 0 for any other term.
func MemberNumber(property rdf.Term) int {
	digits, ok := strings.CutPrefix(property.Value(), memberStart)
	if !ok {
		return 0
	}
	if n, err := strconv.Atoi(digits); err == nil && n > 0 {
		return n
	}
	return 0
}
