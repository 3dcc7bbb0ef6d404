package codes

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
)

// MediaTypeNamespace starts the IRI of every media type.
const MediaTypeNamespace = "https://www.iana.org/assignments/media-types/"

var mediaTypeNamespaces = [...]string{"iana.org/assignments/media-types/", "purl.org/net/mediatypes/", "w3id.org/spar/mediatype/"}

//go:embed media-types.txt
var mediaTypeList string

var mediaTypes = sync.OnceValue(func() map[string]rdf.Term {
	types := make(map[string]rdf.Term, strings.Count(mediaTypeList, "\n"))
	for name := range strings.FieldsSeq(mediaTypeList) {
		types[strings.ToLower(name)] = rdf.MustIRI(MediaTypeNamespace + name)
	}
	return types
})

// MediaType returns the IRI of a registered media type, which may be given
// with parameters ("text/html; charset=utf-8") or as its IRI.
func MediaType(text string) (rdf.Term, bool) {
	if !strings.Contains(text, "/") {
		return rdf.Term{}, false
	}
	name, parameters, found := strings.Cut(strings.ToLower(text), ";")
	if found && parameters != "" && !strings.Contains(parameters, "=") {
		return rdf.Term{}, false
	}
	name = withoutWebPrefix(name)
	for _, namespace := range mediaTypeNamespaces {
		name = strings.TrimPrefix(name, namespace)
	}
	iri, ok := mediaTypes()[strings.TrimSpace(name)]
	return iri, ok
}
