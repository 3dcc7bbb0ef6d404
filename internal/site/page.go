package site

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"html/template"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/embed"
	"github.com/lodpress/lodpress/internal/site/display"
	"github.com/lodpress/lodpress/internal/site/folder"
	"github.com/lodpress/lodpress/internal/syntax"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

// Page is what a template is given. Of the pointers after Head, the one for that template is set.
type Page struct {
	Site *Info
	// Root leads to the site's root, as in "../../".
	Root string
	// Title is empty on the home page.
	Title display.Value
	// Head is the markup for programs: the canonical address, Signposting and JSON-LD.
	Head template.HTML

	Home       *Home
	Resource   *Resource
	List       *List
	Browse     *Browse
	Data       *Data
	ISLI       *ISLI
	Vocabulary *Vocabulary
}

// The files of a page's folder.
const (
	HTMLFile   = "index.html"
	TurtleFile = "index.ttl"
	JSONLDFile = "index.jsonld"
)

func rootFrom(dir string) string {
	if dir == "" {
		return "./"
	}
	return strings.Repeat("../", 1+strings.Count(dir, "/"))
}

// head is the markup for Page.Head.
type head struct{ strings.Builder }

func (h *head) link(relation, mediaType, href string) {
	if href == "" {
		return
	}
	h.WriteString(`<link rel="` + relation + `" href="` + html.EscapeString(href))
	if mediaType != "" {
		h.WriteString(`" type="` + mediaType)
	}
	h.WriteString("\">\n")
}

func (h *head) describedBy() {
	h.link("describedby", syntax.Turtle.MediaType, TurtleFile)
	h.link("describedby", syntax.JSONLD.MediaType, JSONLDFile)
}

func (h *head) description(text display.Value) {
	const longest = 160
	if text.Text != "" {
		h.WriteString(`<meta name="description" content="` + html.EscapeString(text.Clip(longest).Text) + "\">\n")
	}
}

func (h *head) script(document []byte) { h.Write(embed.Script(bytes.TrimSpace(document))) }

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func withBuffer(use func(*bytes.Buffer) error) error {
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	return use(buffer)
}

// writePage writes the page in the folder dir; h may be nil.
func (b *builder) writePage(dir, templateName string, h *head, page Page) error {
	if h == nil {
		h = new(head)
	}
	h.link("canonical", "", b.info.Base+display.PathHref(dir))
	page.Site, page.Root, page.Head = &b.info, rootFrom(dir), template.HTML(h.String())
	return withBuffer(func(out *bytes.Buffer) error {
		if err := b.theme.Templates[templateName].Execute(out, &page); err != nil {
			return err
		}
		return b.folder.Write(path.Join(dir, HTMLFile), out.Bytes())
	})
}

// writeOverview is writePage for a page that the sitemap lists and that is about no one thing.
func (b *builder) writeOverview(dir, templateName string, h *head, page Page) error {
	b.overviews = append(b.overviews, dir)
	return b.writePage(dir, templateName, h, page)
}

// scriptSafe are the options for JSON-LD that can also stand in a script element.
var scriptSafe = sync.OnceValue(func() jsonld.WriteOptions {
	options := syntax.JSONLDOptions()
	options.EscapeHTML = true
	return options
})

// writeRDF writes a page's Turtle and JSON-LD. If h is not nil, it gets the JSON-LD too.
func (b *builder) writeRDF(dir string, statements []rdf.Statement, h *head, prefixes ...rdf.Prefix) error {
	return withBuffer(func(out *bytes.Buffer) error {
		if err := writeAll(syntax.Turtle.NewWriterWith(out, prefixes), statements); err != nil {
			return err
		}
		if err := b.folder.Write(path.Join(dir, TurtleFile), out.Bytes()); err != nil {
			return err
		}
		out.Reset()
		options := scriptSafe()
		options.Prefixes = append(slices.Clip(options.Prefixes), prefixes...)
		if err := writeAll(jsonld.NewWriter(out, options), statements); err != nil {
			return err
		}
		if h != nil {
			h.script(out.Bytes())
		}
		return b.folder.Write(path.Join(dir, JSONLDFile), out.Bytes())
	})
}

func writeAll(w rdf.Writer, statements []rdf.Statement) error {
	return cmp.Or(w.Write(statements...), w.Close())
}

// notice is a page that needs no other file, as it may be shown at any address.
const notice = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<link rel="icon" href="data:,">
<title>%[1]s</title>
<main style="font: 1.1rem/1.6 system-ui, sans-serif; max-width: 34rem; margin: 18vh auto; padding: 0 1.5rem">
<h1 style="font-family: Georgia, serif">%[1]s</h1>
<p>%[2]s</p>
</main>
</html>
`

// writeFirstFiles writes what does not depend on the input. A new site gets a
// home page at once, which Commit replaces.
func (b *builder) writeFirstFiles() error {
	title := "<bdi>" + html.EscapeString(b.info.Title.Text) + "</bdi>"
	if !b.folder.Has(HTMLFile) {
		if err := b.folder.Write(HTMLFile, fmt.Appendf(nil, notice, "Not ready yet", title+" is being built. Please come back later.")); err != nil {
			return err
		}
	}
	files := maps.Clone(b.theme.Assets)
	files[folder.NoJekyll] = nil
	files[NotFoundFile] = fmt.Appendf(nil, notice, "Page not found",
		`Nothing is published at this address. Try a search in <a href="`+html.EscapeString(b.info.Base)+`">`+title+"</a>.")
	for name, content := range files {
		if err := b.folder.Write(name, content); err != nil {
			return err
		}
	}
	return nil
}

// NotFoundFile is the page that hosts show for an unknown address.
const NotFoundFile = "404.html"
