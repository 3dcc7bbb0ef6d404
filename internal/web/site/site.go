// Package site builds a static web site in which every minted IRI answers, to
// people and to programs. The same input gives the same bytes.
package site

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/host"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/internal/web/words"
	"github.com/lodpress/lodpress/rdf"
)

// ErrAllLeftOut is the error of a strict build that leaves no record.
var ErrAllLeftOut = errors.New("every record falls short, so no site was written")

// Options describe the site as a whole. All may be empty.
type Options struct {
	Title, Description string
	// Publisher is a name or a URL.
	Publisher string
	// License is that of the metadata: a URL, or a name such as CC0.
	License string
	// Templates is a folder whose files override those of package theme.
	Templates string
	// Lang is the language of the site's own words; English if empty.
	Lang string
	// Images lets pages load the pictures that records name from other hosts.
	Images bool
	// Files is the folder from which the files that records name are copied.
	Files string
	// Compact gives a thing one file, and the site one dump and few lists.
	Compact bool
	// Host names the kind of web host, whose settings are written and whose limits are checked.
	Host string
}

// Outcome says what a build did.
type Outcome struct {
	// Pages counts those of records and other things, not lists and the like.
	Pages int
	// Rendered counts those of them that had to be made.
	Rendered int
	folder.Counts
	// Untranslated counts the phrases that the site's language lacks.
	Untranslated int
	// Warnings are about what was built all the same, such as a page whose picture is missing.
	Warnings []string
}

func (o Outcome) String() string {
	said := fmt.Sprintf("%s; %s written, %s unchanged, %s removed",
		text.Count(o.Pages, "page"), text.Count(o.Written, "file"), text.Number(o.Unchanged), text.Number(o.Removed))
	if o.Untranslated > 0 {
		said += fmt.Sprintf("; the language file lacks %s, shown in English", text.Count(o.Untranslated, "phrase"))
	}
	return said
}

// Info is what every page knows of the site.
type Info struct {
	Base                                   string
	Title, Description, Publisher, License display.Value
	// HasISLI is set if there are ISLI links or services.
	HasISLI bool
	// Gallery is set for the home page and the lists if most entries have a picture.
	Gallery bool
	// Compact is set if a thing's statements are in its page, and not in files beside it.
	Compact bool
}

// builder is the work of one build.
type builder struct {
	info       Info
	jobs       int
	theme      *theme.Theme
	words      *words.Language
	collection *collection.Collection
	folder     *folder.Folder
	catalogue  catalogue
	media      display.Media
	amb        func(subject rdf.Term, view []rdf.Statement) []byte
	// files is nil unless there is a folder to copy from.
	files    *localFiles
	dumps    []dump
	host     host.Host
	unsuited unsuited
	// overviews are the paths of the pages for the sitemap that are about no one thing.
	overviews []string
	listPages []listPage
	// remembers is set if the build leaves notes for the next.
	remembers bool
	rendered  atomic.Int64

	framesMutex sync.Mutex
	frames      map[string]*Frame
}

// Build reads the job's input and brings the site in dir up to date. Unless
// all input could be read, or the job is to keep going, dir is left as it was.
func Build(ctx context.Context, run *pipeline.Job, dir string, options Options) (Outcome, error) {
	b := &builder{jobs: run.Jobs(), amb: run.AMB, frames: map[string]*Frame{}}
	var err error
	if b.theme, err = theme.Load(options.Templates, cmp.Or(options.Lang, "en")); err != nil {
		return Outcome{}, err
	}
	b.words, b.catalogue.words = b.theme.Words, b.theme.Words
	if b.info, err = newInfo(run.Base(), run.Lang(), options); err != nil {
		return Outcome{}, err
	}
	if b.info.Title.Text == "" {
		b.info.Title = b.say("Catalogue")
	}
	if b.host, err = host.For(options.Host, run.Base()); err != nil {
		return Outcome{}, err
	}
	if err := folder.Check(dir); err != nil {
		return Outcome{}, err
	}
	if b.media.Remote = options.Images; options.Files != "" {
		if b.files, err = openLocalFiles(options.Files); err != nil {
			return Outcome{}, err
		}
		defer b.files.root.Close()
		b.media.Local = b.files.address
	}
	b.collection = collection.New(run.Base())
	defer b.collection.Close()
	if options.Lang != "" {
		b.collection.Prefers = b.words.Speaks
	}
	stopWarming := folder.Warm(ctx, dir)
	err = b.read(ctx, run)
	if stopWarming(); err != nil {
		return Outcome{}, err
	}
	if b.folder, err = folder.Open(dir, run.Base()); err != nil {
		return Outcome{}, err
	}
	defer b.folder.Close()
	if err := b.useCache(options, run.MarksUpAMB()); err != nil {
		return Outcome{}, err
	}
	if err := b.write(ctx); err != nil {
		if ctx.Err() != nil {
			b.folder.Interrupt()
		}
		return Outcome{}, err
	}
	counts, err := b.folder.Commit(folder.Addresses{Base: run.Base(), Moved: b.collection.Moved()})
	outcome := Outcome{Pages: len(b.collection.Pages), Rendered: int(b.rendered.Load()), Counts: counts, Untranslated: b.words.Lacks()}
	if b.files != nil {
		outcome.Warnings = b.files.warnings()
	}
	outcome.Warnings = append(outcome.Warnings, b.advice(options)...)
	if err == nil {
		outcome.Warnings = append(outcome.Warnings, b.host.Warnings(os.DirFS(dir), run.Base(), options.Compact)...)
	}
	return outcome, err
}

func newInfo(base, lang string, options Options) (Info, error) {
	if base == "" {
		return Info{}, errors.New("Options.Base is needed: give the address that the site will have, such as https://data.example.org/")
	}
	if address, err := url.Parse(base); err != nil || display.WebAddress(base) == "" || address.Host == "" || !strings.HasSuffix(base, "/") {
		return Info{}, fmt.Errorf("Options.Base %s is not the address of a site; give one such as https://data.example.org/", base)
	}
	text := func(given string) display.Value {
		return display.Value{Text: rdf.NewLiteral(strings.TrimSpace(given)).Value(), Lang: lang}
	}
	info := Info{Base: base, Compact: options.Compact, Title: text(options.Title), Description: text(options.Description), Publisher: text(options.Publisher), License: text(options.License)}
	info.Publisher.Href = webIRI(info.Publisher.Text)
	if rights, ok := codes.ParseRights(options.License); ok {
		info.License = display.Value{Text: rights.Name, Lang: "en", Href: rights.IRI.Value()}
	} else if info.License.Href = webIRI(info.License.Text); info.License.Href != info.License.Text {
		return Info{}, fmt.Errorf("Options.License: %q is no licence that lodpress knows; give its URL, or a name such as CC0 or CC-BY-4.0", options.License)
	}
	return info, nil
}

// webIRI returns text if it can be both a link and an IRI, else "".
func webIRI(text string) string {
	if _, err := rdf.NewIRI(text); err != nil {
		return ""
	}
	return display.WebAddress(text)
}

func (b *builder) read(ctx context.Context, run *pipeline.Job) error {
	err := run.PublishEarly(ctx, func(subject rdf.Term, published, view []rdf.Statement) error {
		b.unsuited.note(subject, view)
		return b.collection.Add(subject, published, view)
	}, b.collection.Revise)
	if err != nil {
		return err
	}
	if b.collection.IsEmpty() || run.NothingLeft() {
		if run.Summary.LeftOut > 0 {
			return ErrAllLeftOut
		}
		return errors.New("the input holds nothing to publish, so no site was written")
	}
	b.info.HasISLI = slices.ContainsFunc(b.collection.Pages, func(page *collection.Page) bool {
		return page.Kind == collection.Link || page.Kind == collection.Service
	})
	return b.collection.Finish(b.isReserved)
}

// isReserved reports whether a path, in lower case, is one of the site's own.
func (b *builder) isReserved(path string) bool {
	switch first, _, _ := strings.Cut(path, "/"); first {
	case "assets", "browse", "data", "search", "vocab", "sparql", "robots.txt", "void.ttl", "404.html", "cname":
		return true
	case filesFolder:
		return b.files != nil
	default:
		return path == "isli" || first == b.host.File || strings.HasPrefix(first, "sitemap") && strings.HasSuffix(first, ".xml")
	}
}

func (b *builder) write(ctx context.Context) error {
	if err := b.writeFirstFiles(); err != nil {
		return err
	}
	defer func() {
		b.catalogue.cards.Close()
		b.catalogue = catalogue{} // Commit needs the room
	}()

	if err := b.writeResources(ctx); err != nil {
		return err
	}
	b.catalogue.finish(b.collection)
	if b.info.Compact {
		b.catalogue.dropFacetLists()
	}
	b.info.Gallery = 2*b.catalogue.pictured > len(b.catalogue.entries)
	for _, step := range []func(context.Context) error{
		b.writeDumps, b.copyFiles, b.writeSearch, b.writeLists, b.writeListPages,
		b.writeISLI, b.writeVocabularies, b.writeData, b.writeSitemaps, b.writeSurroundings, b.writeHome,
	} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}
