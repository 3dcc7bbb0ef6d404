package site

import (
	"cmp"
	"io"
	"slices"
	"sync"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/turtle"
)

var usualContext = sync.OnceValue(syntax.JSONLDOptions)

// writeBoth writes statements in Turtle and JSON-LD, with some prefixes besides the usual.
func writeBoth(asTurtle, asJSONLD io.Writer, statements []rdf.Statement, prefixes []rdf.Prefix) error {
	options := usualContext()
	options.EscapeHTML, options.Prefixes = true, append(slices.Clip(options.Prefixes), prefixes...)
	return cmp.Or(
		writeAll(turtle.NewWriter(asTurtle, turtle.WriteOptions{Prefixes: options.Prefixes}), statements),
		writeAll(jsonld.NewWriter(asJSONLD, options), statements))
}
