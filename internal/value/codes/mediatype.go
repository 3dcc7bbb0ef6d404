package codes

import (
	_ "embed"
	"strings"
	"sync"

	basetext "github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// MediaTypeNamespace starts the IRI of every media type.
const MediaTypeNamespace = "https://www.iana.org/assignments/media-types/"

var mediaTypeNamespaces = [...]string{"iana.org/assignments/media-types/", "purl.org/net/mediatypes/", "w3id.org/spar/mediatype/"}

// mediaTypeList has a name on each line, sorted without regard to case.
//
//go:embed media-types.txt
var mediaTypeList string

// otherMediaNames gives the registered name for its usual misspellings, and for the
// endings and names of files. One that may be sound or video, such as "mp4", has none.
var otherMediaNames = map[string]string{
	"application/pdf":      "pdf|text/pdf|image/pdf|application/x-pdf|adobe pdf|pdf/a|pdf file|portable document format|portable document format (pdf)",
	"image/jpeg":           "jpg|jpeg|image/jpg|image/pjpeg",
	"image/tiff":           "tif|tiff|image/tif",
	"image/jp2":            "jp2|jpeg2000|jpeg 2000",
	"image/png":            "png|image/x-png",
	"image/gif":            "gif",
	"image/svg+xml":        "svg|image/svg",
	"image/vnd.djvu":       "djvu|image/djvu|image/x-djvu|image/x.djvu",
	"audio/mpeg":           "mp3|audio/mp3|audio/x-mp3|audio/mpeg3|audio/x-mpeg|audio/x-mpeg-3",
	"audio/mp4":            "m4a|audio/m4a|audio/x-m4a",
	"video/mpeg":           "video/mpg",
	"video/quicktime":      "mov|video/mov",
	"text/html":            "html|htm",
	"text/csv":             "csv",
	"text/plain":           "txt|text/txt",
	"application/zip":      "zip|application/x-zip|application/x-zip-compressed",
	"application/epub+zip": "epub|application/epub",

	"application/vnd.oasis.opendocument.text":                                   "odt",
	"application/vnd.openxmlformats-officedocument.wordprocessingml.document":   "docx",
	"application/vnd.openxmlformats-officedocument.presentationml.presentation": "pptx",
	"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet":         "xlsx",
}

var registeredNames = sync.OnceValue(func() map[string]string {
	registered := map[string]string{}
	for name, others := range otherMediaNames {
		for other := range strings.SplitSeq(others, "|") {
			registered[other] = name
		}
	}
	return registered
})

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

// MediaType returns the IRI of a registered media type, which may be given with
// parameters ("text/html; charset=utf-8"), as its IRI, or by another name (".pdf").
func MediaType(text string) (rdf.Term, bool) {
	var lower [40]byte
	if name := registeredNames()[string(basetext.LowerInto(lower[:0], strings.TrimPrefix(text, ".")))]; name != "" {
		return findMediaType(name)
	}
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
