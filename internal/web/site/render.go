package site

import (
	"bytes"
	"context"
	"sync"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/rdf"
)

// The note on a page holds the topics that the collection was asked about, the
// files that the record names, and then the page's summary for the catalogue.

// writeResources brings the pages up to date in parallel, and enters them in the catalogue in their order.
func (b *builder) writeResources(ctx context.Context) error {
	b.catalogue.start(b.collection)
	defer b.collection.ForgetAnswers()
	return inBatches(ctx, b.writers(), len(b.collection.Pages), b.updatePages, func(r pageResult) error {
		if err := b.remember(r.note); err != nil {
			return err
		}
		return b.catalogue.add(r.page, r.summary)
	})
}

type pageResult struct {
	page    *collection.Page
	note    folder.Note
	summary wire.Reader
}

func (b *builder) updatePages(ctx context.Context, start int, results []pageResult) error {
	var changed []*draft
	for i := range results {
		r := &results[i]
		if r.page = b.collection.Pages[start+i]; !b.keepPage(r) {
			d := drafts.Get().(*draft)
			d.pageResult, changed = r, append(changed, d)
		}
	}
	// All take each step in turn, which keeps that step's code in the processor's cache.
	for _, step := range [...]func(*draft) error{b.layOut, b.markUp, b.writeResource, b.notePage} {
		for _, d := range changed {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			} else if err := step(d); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) keepPage(r *pageResult) (kept bool) {
	if r.note, kept = b.folder.Recall(workKey("page", r.page.Path)); !kept {
		return false
	}
	var from wire.Sum
	from, r.summary = b.sumUp(r.page, r.note)
	return from == r.note.From && b.folder.Keep(r.note)
}

// sumUp sums up what a page is made of, with today's answers to the questions in its note.
func (b *builder) sumUp(page *collection.Page, note folder.Note) (sum wire.Sum, summary wire.Reader) {
	in, sum := wire.Reader(note.Data), b.collection.Sum(page)
	sameStatements := in.Sum() == sum
	for topics := wire.Reader(in.Text()); topics != ""; {
		sum = sum.With(b.collection.Answer(collection.Topic(topics.Uint32())))
	}
	// To ask for a file is to have it copied, so it must be one that the record still names.
	for paths := wire.Reader(in.Text()); paths != "" && sameStatements; {
		sum = sum.Text(b.files.address(page.Subject, paths.Text()))
	}
	return sum, in
}

// draft is a page that is being made. Its memory serves one page after another.
type draft struct {
	*pageResult
	description collection.Description
	resource    *display.Resource
	head        head
	files       []folder.Made

	questions          collection.Questions
	paths, topics, out wire.Writer
	card               bytes.Buffer
}

var drafts = sync.Pool{New: func() any { return new(draft) }}

// notingNamer notes what a page asks of the collection and of the folder of files.
func (b *builder) notingNamer(d *draft) display.Namer {
	d.questions.Reset()
	d.paths = d.paths[:0]
	namer := b.namer(rootFrom(d.page.Path))
	if namer.Collection = b.collection.Noting(&d.questions); b.files != nil {
		namer.Media.Local = func(record rdf.Term, path string) string {
			d.paths.Text(path)
			return b.files.address(record, path)
		}
	}
	return namer
}

// notePage is the last step, and lets go of the draft.
func (b *builder) notePage(d *draft) error {
	b.rendered.Add(1)
	d.topics, d.out = d.topics[:0], d.out[:0]
	d.card.Reset()
	for _, topic := range d.questions.Topics() {
		d.topics.Uint32(uint32(topic))
	}
	d.out.Sum(b.collection.Sum(d.page))
	d.out.Bytes(d.topics)
	d.out.Bytes(d.paths)
	err := b.theme.Quick[theme.Card].Execute(&d.card, b.newCard(d.page, d.resource))
	b.catalogue.summarize(&d.out, d.page, d.resource, d.card.Bytes())
	d.note = folder.Note{Key: workKey("page", d.page.Path), Files: d.files, Data: string(d.out)}
	d.note.From, d.summary = b.sumUp(d.page, d.note)
	d.pageResult, d.description, d.resource, d.head = nil, collection.Description{}, nil, head{}
	drafts.Put(d)
	return err
}
