package site

import (
	"bytes"
	"context"
	"sync"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/web/site/collection"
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
	type result struct {
		page    *collection.Page
		note    folder.Note
		summary wire.Reader
	}
	return inOrder(ctx, b.writers(), len(b.collection.Pages), func(i int) (r result, err error) {
		r.page = b.collection.Pages[i]
		var ok bool
		if r.note, ok = b.folder.Recall(workKey("page", r.page.Path)); ok {
			var from wire.Sum
			if from, r.summary = b.sumUp(r.page, r.note); from == r.note.From && b.folder.Keep(r.note) {
				return r, nil
			}
		}
		if r.note, err = b.render(r.page); err == nil {
			r.note.From, r.summary = b.sumUp(r.page, r.note)
		}
		return r, err
	}, func(r result) error {
		if err := b.remember(r.note); err != nil {
			return err
		}
		return b.catalogue.add(r.page, r.summary)
	})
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

// render writes a page, and notes what it asks on the way.
func (b *builder) render(page *collection.Page) (folder.Note, error) {
	b.rendered.Add(1)
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	s.questions.Reset()
	s.paths, s.topics, s.out = s.paths[:0], s.topics[:0], s.out[:0]
	s.card.Reset()
	namer := b.namer(rootFrom(page.Path))
	if namer.Collection = b.collection.Noting(&s.questions); b.files != nil {
		namer.Media.Local = func(record rdf.Term, path string) string {
			s.paths.Text(path)
			return b.files.address(record, path)
		}
	}
	r, files, err := b.writeResource(namer, page)
	if err != nil {
		return folder.Note{}, err
	}
	for _, topic := range s.questions.Topics() {
		s.topics.Uint32(uint32(topic))
	}
	s.out.Sum(b.collection.Sum(page))
	s.out.Bytes(s.topics)
	s.out.Bytes(s.paths)
	err = b.theme.Quick[theme.Card].Execute(&s.card, b.newCard(page, r))
	b.catalogue.summarize(&s.out, page, r, s.card.Bytes())
	return folder.Note{Key: workKey("page", page.Path), Files: files, Data: string(s.out)}, err
}

// scratch is memory that serves one page after another.
type scratch struct {
	questions          collection.Questions
	paths, topics, out wire.Writer
	card               bytes.Buffer
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}
