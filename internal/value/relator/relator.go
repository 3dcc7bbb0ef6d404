// Package relator knows the roles of the MARC Code List for Relators, which
// MARC and MODS give to people and organizations.
package relator

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Role is one entry of the list.
type Role struct {
	// Code is such as "trl", and Term such as "translator".
	Code, Term string
	// Property leads from a resource to an agent that has the role.
	Property rdf.Term
	// Element is Creator, Publisher or Contributor. It is zero for those who had
	// no part in the resource, such as owners and donors.
	Element vocab.Element
}

//go:embed relators.tsv
var table string

var byWord = sync.OnceValue(func() map[string]*Role {
	elements := map[string]vocab.Element{"creator": vocab.Creator, "publisher": vocab.Publisher, "contributor": vocab.Contributor}
	roles := map[string]*Role{}
	for line := range strings.Lines(table) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		role := &Role{Code: cells[0], Term: cells[1], Property: ns.Relators.Term(cells[0]), Element: elements[cells[2]]}
		roles[role.Code], roles[role.Term] = role, role
		for _, words := range cells[3:] {
			for word := range strings.SplitSeq(words, "; ") {
				roles[word] = role
			}
		}
	}
	return roles
})

// Find returns the role that a code, a term, a usual abbreviation or an IRI
// names, whatever its case and the punctuation around it, or nil.
func Find(text string) *Role {
	if _, code, isIRI := strings.Cut(text, "://id.loc.gov/vocabulary/relators/"); isIRI {
		text = strings.TrimSuffix(code, ".html")
	}
	return byWord()[strings.ToLower(strings.Trim(text, " .,;:()[]"))]
}

// shortened are the codes that people also write for a role, with the role that they mean.
var shortened = map[string]string{"red.": "edt", "ill.": "ill", "aut.": "aut", "arr.": "arr"}

// InBrackets returns the role that a word in brackets after a name stands for, or nil. It is
// stricter than Find: "ACT" is a place, "Col." a rank, "Ed" a name, and "Actor" tells namesakes apart.
func InBrackets(word string) *Role {
	lower := strings.ToLower(word)
	role := Find(word)
	switch {
	case shortened[lower] != "" && word != "Ill.": // Illinois
		return Find(shortened[lower])
	case role == nil || role.Element == 0 || strings.TrimSuffix(lower, ".") == role.Code:
		return nil
	case strings.HasSuffix(word, "."), len(word) > len("eds") && (word == lower || strings.Contains("edt trl ths dgc", role.Code)):
		return role
	}
	return nil
}

// OfProperty returns the role that a property states, or nil.
func OfProperty(property rdf.Term) *Role {
	if code, ok := strings.CutPrefix(property.Value(), string(ns.Relators)); ok {
		return byWord()[code]
	}
	return nil
}

// Set gathers the roles of one agent. The zero Set is empty.
type Set struct {
	// Codes is the value for mapper.Value.Roles.
	Codes   string
	element vocab.Element
}

// Add adds the role that Find gives for text, and reports whether there is one.
func (s *Set) Add(text string) bool {
	role := Find(text)
	switch {
	case role == nil:
		return false
	case role.Element == 0 && s.element != 0 || strings.Contains(s.Codes, role.Code):
		// That an author also owned the copy is not for publishing.
	case s.element == 0:
		s.Codes, s.element = role.Code, role.Element
	default:
		s.Codes += " " + role.Code
		if role.Element == vocab.Creator || s.element == vocab.Contributor {
			s.element = role.Element
		}
	}
	return true
}

// Element returns what the agent counts as: a creator before a publisher before
// a contributor, or usual if it has no role. It is zero if the agent is to be left out.
func (s *Set) Element(usual vocab.Element) vocab.Element {
	if s.Codes == "" {
		return usual
	}
	return s.element
}
