package codes

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/lodpress/lodpress/rdf"
)

//go:embed rights.tsv
var rightsList string

var listedRights = sync.OnceValue(func() map[string]Rights {
	index := map[string]Rights{}
	for line := range strings.Lines(rightsList) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimSpace(line), "\t")
		rights := Rights{IRI: rdf.MustIRI("https://spdx.org/licenses/" + cells[0]), Name: cells[1], Licence: true}
		if strings.HasPrefix(cells[0], "c_") {
			rights = Rights{IRI: rdf.MustIRI("http://purl.org/coar/access_right/" + cells[0]), Name: cells[1], Access: true}
		}
		for name := range strings.SplitSeq(strings.Join(cells, ", "), ", ") {
			index[listedName(strings.ToLower(name))] = rights
		}
	}
	return index
})

var (
	listedNamespaces = []string{
		"spdx.org/licenses/", "opensource.org/licenses/", "opensource.org/license/", "choosealicense.com/licenses/", "gnu.org/licenses/",
		"info:eu-repo/semantics/", "purl.org/coar/access_right/", "vocabularies.coar-repositories.org/access_rights/", "purl.org/eprint/accessrights/",
	}
	idleWords = strings.Fields("the license licence licensed licencia licença lizenz version v gnu html txt php")
)

// listedName reduces a name or an address in lower case to what tells it from others.
func listedName(text string) string {
	text = withoutWebPrefix(text)
	for _, namespace := range listedNamespaces {
		text = strings.TrimPrefix(text, namespace)
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return r != '+' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(idleWords, word) })
	return withoutV.Replace(strings.Join(words, ""))
}

var withoutV = strings.NewReplacer("v1", "1", "v2", "2", "v3", "3")

// listed finds a name or an address of rights.tsv, or both, as in "MIT License (MIT)".
func listed(text string) (Rights, bool) {
	rights, ok := listedRights()[listedName(text)]
	if first, second, found := strings.Cut(text, " ("); !ok && found {
		rights, ok = listedRights()[listedName(first)]
		ok = ok && rights == listedRights()[listedName(strings.TrimSuffix(second, ")"))]
	}
	return rights, ok
}
