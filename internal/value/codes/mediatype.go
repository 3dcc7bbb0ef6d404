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

// mediaTypeList has a name on each line, sorted without regard to case.
//
//go:embed media-types.txt
var mediaTypeList string

// foundMediaTypes holds the IRIs of the few names that a run uses.
var foundMediaTypes sync.Map

// findMediaType searches the list where it lies, as indexing it would slow every start.
func findMediaType(name string) (rdf.Term, bool) {
	if found, ok := foundMediaTypes.Load(name); ok {
		return found.(rdf.Term), true
	}
	for list := mediaTypeList; list != ""; {
		start := strings.LastIndexByte(list[:len(list)/2], '\n') + 1
		line, after, _ := strings.Cut(list[start:], "\n")
		switch lower := strings.ToLower(line); {
		case lower < name:
			list = after
		case lower > name:
			list = list[:start]
		default:
			iri := rdf.MustIRI(MediaTypeNamespace + line)
			foundMediaTypes.Store(lower, iri)
			return iri, true
		}
	}
	return rdf.Term{}, false
}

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
	return findMediaType(strings.TrimSpace(name))
}
