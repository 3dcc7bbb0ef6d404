package server

import (
	"strings"

	"github.com/munnerz/goautoneg"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/site"
)

// form is one way of answering for a page.
type form struct {
	mediaType string
	// file holds the answer or, for N-Triples, what it is made from.
	file string
}

const htmlMediaType = "text/html"

// forms are in the order of preference, for a client that has none.
var forms = []form{
	{htmlMediaType, site.HTMLFile},
	{syntax.Turtle.MediaType, site.TurtleFile},
	{syntax.JSONLD.MediaType, site.JSONLDFile},
	{syntax.NTriples.MediaType, site.TurtleFile},
}

// otherNames are media types that clients use for a form.
var otherNames = map[string]string{
	"application/xhtml+xml": htmlMediaType, "application/json": syntax.JSONLD.MediaType, "application/x-turtle": syntax.Turtle.MediaType,
	// Turtle is also N3, the only syntax of ours that rdflib 6 names.
	"text/n3": syntax.Turtle.MediaType, "text/rdf+n3": syntax.Turtle.MediaType,
}

// choose returns the form that the Accept header likes best. For each form the
// most specific range counts, so "text/html;q=0, */*" rules HTML out.
func choose(accept string, offered []form) (best form, ok bool) {
	if strings.TrimSpace(accept) == "" {
		accept = "*/*"
	}
	ranges := goautoneg.ParseAccept(strings.ToLower(accept))
	bestQuality, bestPrecision := 0.0, 0
	for _, f := range offered {
		quality, precision := 0.0, 0
		for _, r := range ranges {
			if p := precisionOf(r, f.mediaType); p > precision {
				quality, precision = r.Q, p
			}
		}
		if quality > bestQuality || quality == bestQuality && quality > 0 && precision > bestPrecision {
			best, bestQuality, bestPrecision = f, quality, precision
		}
	}
	return best, bestQuality > 0
}

// precisionOf is 0 if the range does not cover the media type, and grows with how exactly it names it.
func precisionOf(r goautoneg.Accept, mediaType string) int {
	switch name := r.Type + "/" + r.SubType; {
	case name == mediaType:
		return 4
	case otherNames[name] == mediaType:
		return 3
	case r.SubType == "*" && strings.HasPrefix(mediaType, r.Type+"/"):
		return 2
	case name == "*/*":
		return 1
	}
	return 0
}
