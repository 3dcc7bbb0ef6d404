package site

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"html/template"
	"maps"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/embed"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/rdfa"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/internal/web/words"
	"github.com/lodpress/lodpress/rdf"
)

// Page is what a template is given. Of the pointers after Head, the one for that template is set.
type Page struct {
	Site *Info
	// Root leads to the site's root, as in "../../".
	Root  string
	Frame *Frame
	// Title is empty on the home page.
	Title display.Value
	// Head is the markup for programs: the canonical address, Signposting and JSON-LD.
	Head template.HTML

	Home       *Home
	Resource   *display.Resource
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

// namer links from a place whose way to the root is given.
func (b *builder) namer(root string) display.Namer {
	return display.Namer{Collection: b.collection, Root: root, Words: b.words, Media: b.media}
}

func (b *builder) say(phrase string, values ...string) display.Value {
	return b.namer("").Say(phrase, values...)
}

func rootFrom(dir string) string {
	if dir == "" {
		return "./"
	}
	return strings.Repeat("../", 1+strings.Count(dir, "/"))
}

// head is the part of a page that is for programs: the markup for Page.Head, and the statements beside it.
type head struct {
	strings.Builder
	statements []rdf.Statement
	prefixes   []rdf.Prefix
	// hasStatements asks for Turtle and JSON-LD, and embedsStatements for that JSON-LD in the page too.
	hasStatements, embedsStatements bool
	// subject is set if the statements are to be nowhere but in the page, which is about it.
	subject rdf.Term
}

func (h *head) link(relation, mediaType, href string) {
	if href == "" {
		return
	}
	for _, part := range [...]string{`<link rel="`, relation, `" href="`, html.EscapeString(href)} {
		h.WriteString(part)
	}
	if mediaType != "" {
		h.WriteString(`" type="` + mediaType)
	}
	h.WriteString("\">\n")
}

func (h *head) describedBy(statements []rdf.Statement, prefixes ...rdf.Prefix) {
	h.statements, h.prefixes, h.hasStatements = statements, prefixes, true
	h.link("describedby", syntax.Turtle.MediaType, TurtleFile)
	h.link("describedby", syntax.JSONLD.MediaType, JSONLDFile)
}

func (h *head) description(text display.Value) {
	const maxLength = 160
	if text.Text != "" {
		h.WriteString(`<meta name="description" content="` + html.EscapeString(text.Clip(maxLength).Text) + "\">\n")
	}
}

func (h *head) script(document []byte) { embed.WriteScript(&h.Builder, bytes.TrimSpace(document)) }

var pageBuffers = sync.Pool{New: func() any { return new([3]bytes.Buffer) }}

// writePage writes the page in the folder dir; h may be nil.
func (b *builder) writePage(dir, templateName string, h *head, page Page) ([]folder.Made, error) {
	if h == nil {
		h = new(head)
	}
	h.link("canonical", "", b.info.Base+display.PathHref(dir))
	out := pageBuffers.Get().(*[3]bytes.Buffer)
	defer pageBuffers.Put(out)
	markup, turtle, jsonLD := &out[0], &out[1], &out[2]
	for i := range out {
		out[i].Reset()
	}
	var files []folder.File
	if h.hasStatements {
		if err := writeBoth(turtle, jsonLD, h.statements, h.prefixes); err != nil {
			return nil, err
		}
		files = append(files, folder.File{Name: TurtleFile, Data: turtle.Bytes()}, folder.File{Name: JSONLDFile, Data: jsonLD.Bytes()})
	}
	if h.embedsStatements && h.hasStatements {
		h.script(jsonLD.Bytes())
	}
	page.Site, page.Root, page.Head = &b.info, rootFrom(dir), template.HTML(h.String())
	var err error
	if page.Frame, err = b.frame(page.Root); err != nil {
		return nil, err
	}
	if err := b.theme.Quick[templateName].Execute(markup, &page); err != nil {
		return nil, err
	}
	if !h.subject.IsZero() {
		rdfa.Embed(turtle, trimmed(jsonLD, markup.Bytes(), b.words.Lang()), h.subject, h.statements)
		markup = turtle
	}
	files = append(files, folder.File{Name: HTMLFile, Data: markup.Bytes()})
	return folder.MadeIn(dir, files...), b.folder.WriteIn(dir, files...)
}

// writeOverview is writePage for a page that the sitemap lists and that is about no one thing.
func (b *builder) writeOverview(dir, templateName string, h *head, page Page) error {
	b.overviews = append(b.overviews, dir)
	_, err := b.writePage(dir, templateName, h, page)
	return err
}

// Frame is the parts of frame.html. They are the same on all pages at one
// depth, and so are filled in only once for each.
type Frame struct{ Assets, Masthead, Colophon template.HTML }

func (b *builder) frame(root string) (*Frame, error) {
	b.framesMutex.Lock()
	defer b.framesMutex.Unlock()
	if frame := b.frames[root]; frame != nil {
		return frame, nil
	}
	frame := new(Frame)
	for name, part := range map[string]*template.HTML{"assets": &frame.Assets, "masthead": &frame.Masthead, "colophon": &frame.Colophon} {
		var markup strings.Builder
		if err := b.theme.Templates[theme.Frame].ExecuteTemplate(&markup, name, Page{Site: &b.info, Root: root}); err != nil {
			return nil, err
		}
		*part = template.HTML(markup.String())
	}
	b.frames[root] = frame
	return frame, nil
}

func writeAll(w rdf.Writer, statements []rdf.Statement) error {
	return cmp.Or(w.Write(statements...), w.Close())
}

// notice is a page that needs no other file, as it may be shown at any address.
const notice = `<!doctype html>
<html lang="%[3]s" dir="%[4]s" style="background: Canvas">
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
	notice := func(heading, phrase, markup string) []byte {
		return fmt.Appendf(nil, notice, html.EscapeString(heading), words.Fill(html.EscapeString(phrase), markup), b.words.Lang(), b.words.Dir())
	}
	if !b.folder.Has(HTMLFile) {
		if err := b.folder.Write(HTMLFile, notice(b.words.Say("Not ready yet"), b.words.Say("{1} is being built. Please come back later."), title)); err != nil {
			return err
		}
	}
	files := maps.Clone(b.theme.Assets)
	files[folder.NoJekyll] = nil
	if b.host.File != "" {
		var err error
		if files[b.host.File], err = b.host.Settings(b.info.Base); err != nil {
			return err
		}
	}
	files[NotFoundFile] = notice(b.words.Say("Page not found"), b.words.Say("Nothing is published at this address. Try a search in {1}."),
		`<a href="`+html.EscapeString(b.info.Base)+`">`+title+"</a>")
	for name, content := range files {
		if err := b.folder.Write(name, content); err != nil {
			return err
		}
	}
	return nil
}

// NotFoundFile is the page that hosts show for an unknown address.
const NotFoundFile = "404.html"
