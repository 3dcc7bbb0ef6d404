package client

import (
	"iter"
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
)

// A query for an endpoint may use the store's own extensions, so it is only
// scanned, never parsed. The one group is a keyword or a prefixed name.
var tokenPattern = sync.OnceValue(func() *regexp.Regexp {
	const name = `[\pL\pN\pM_]`
	return regexp.MustCompile(`(?s)"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'` +
		`|<[^<>"{}|^\x60\x00-\x20]*>|#[^\r\n]*|[?$]` + name + `+|@[a-zA-Z0-9-]+` +
		`|((?:[\pL_](?:[.-]*` + name + `)*)?:(?:[.]*(?:\\.|[:%-]|` + name + `))*|\pL` + name + `*)`)
})

// words yields a query's keywords and prefixed names.
func words(query string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, match := range tokenPattern().FindAllStringSubmatch(query, -1) {
			if match[1] != "" && !yield(match[1]) {
				return
			}
		}
	}
}

// ReturnsGraph reports whether a query is a CONSTRUCT or a DESCRIBE.
func ReturnsGraph(query string) bool {
	for word := range words(query) {
		switch strings.ToUpper(word) {
		case "CONSTRUCT", "DESCRIBE":
			return true
		case "SELECT", "ASK":
			return false
		}
	}
	return false
}

// Virtuoso's pragmas have to come before any PREFIX.
var pragmaPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:(?:\s|#.*\n)*define\s+\S+\s+\S+\s)*`)
})

// DeclarePrefixes declares those of the prefixes that the query uses and does
// not declare. It adds no line, so a store's line numbers stay right.
func DeclarePrefixes(query string, prefixes []rdf.Prefix) string {
	used, declared := map[string]bool{}, map[string]bool{}
	previous := ""
	for word := range words(query) {
		if name, _, prefixed := strings.Cut(word, ":"); prefixed {
			used[name] = true
			declared[name] = declared[name] || strings.EqualFold(previous, "PREFIX")
		}
		previous = word
	}
	var declarations strings.Builder
	for _, prefix := range prefixes {
		if used[prefix.Name] && !declared[prefix.Name] {
			declarations.WriteString("PREFIX " + prefix.Name + ": <" + prefix.Namespace + "> ")
		}
	}
	start := len(pragmaPattern().FindString(query))
	return query[:start] + declarations.String() + query[start:]
}
