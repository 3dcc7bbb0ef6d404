package server

import (
	"bytes"
	"cmp"
	"net/http"
	"path"
	"slices"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/rdfa"
	"github.com/lodpress/lodpress/rdf"
)

// A page of a compact site has no Turtle and JSON-LD beside it. The server
// makes both from the page, and answers as if they were there.

var madeFiles = []form{{syntax.Turtle.MediaType, site.TurtleFile}, {syntax.JSONLD.MediaType, site.JSONLDFile}}

// embedded returns the statements of the page in dir, if they are nowhere else.
func (x *exchange) embedded(dir string) []rdf.Statement {
	statements, known := x.embeddedIn[dir]
	if name := path.Join(dir, site.HTMLFile); !known && x.isFile(name) && !x.isFile(path.Join(dir, site.TurtleFile)) {
		if page, err := x.root.ReadFile(name); err == nil {
			statements, _ = rdfa.Read(bytes.NewReader(page)) // a page that someone has broken is still a page
		}
		x.embeddedIn[dir] = statements
	}
	return statements
}

// canMake reports whether a path is that of a file which a compact site leaves out.
func (x *exchange) canMake(name string) bool {
	return slices.ContainsFunc(madeFiles, func(f form) bool { return f.file == path.Base(name) }) && len(x.embedded(path.Dir(name))) > 0
}

// serveMade answers with the statements of the page in dir.
func (x *exchange) serveMade(dir, mediaType string) {
	to := map[string]syntax.Syntax{syntax.Turtle.MediaType: syntax.Turtle, syntax.JSONLD.MediaType: syntax.JSONLD, syntax.NTriples.MediaType: syntax.NTriples}[mediaType]
	var out bytes.Buffer
	writer := to.NewWriter(&out)
	info, err := x.root.Stat(path.Join(dir, site.HTMLFile))
	if err := cmp.Or(err, writer.Write(x.embedded(dir)...), writer.Close()); err != nil {
		http.Error(x.w, "the file cannot be read", http.StatusInternalServerError)
		return
	}
	x.send(mediaType, tagOf(out.Bytes()), info.ModTime(), bytes.NewReader(out.Bytes()))
}

// signpostMade links to the files that are made for the page in dir, which is at the relative address here.
func (x *exchange) signpostMade(dir, here string) {
	if len(x.embedded(dir)) == 0 {
		return
	}
	for _, f := range madeFiles {
		x.w.Header().Add("Link", "<"+asURI(here+f.file)+`>; rel="describedby"; type="`+f.mediaType+`"`)
	}
}
