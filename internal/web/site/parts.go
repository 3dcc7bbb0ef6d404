package site

import (
	"context"

	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
)

func partsList(page *collection.Page) string { return "parts-" + mint.Slug(page.Path) }

// limitParts keeps a whole's page short.
func limitParts(r *display.Resource, namer display.Namer, page *collection.Page) {
	var all display.Value
	var listed map[string]bool
	if len(page.Parts) > maxReferences {
		all = namer.Say("All parts")
		all.Href, all.Note = namer.Root+listHref(partsList(page), 1), namer.Words.Number(len(page.Parts))
		listed = make(map[string]bool, len(page.Parts))
		for _, part := range page.Parts {
			listed[part.Subject.Value()] = true
		}
	}
	r.LimitParts(maxReferences, all, listed)
}

// writePartsList writes the parts that a whole's page has no room for, in the whole's own order.
func (b *builder) writePartsList(ctx context.Context, page *collection.Page) error {
	if len(page.Parts) <= maxReferences {
		return nil
	}
	return b.writeList(ctx, list{name: partsList(page), title: b.namer(listRoot).Page(page), pages: page.Parts, ordered: true,
		List: List{Heading: b.words.Say("Parts of"), Noun: "record"}})
}
