package site

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/rdf"
)

// perIndexPage is how many titles a page of a list has.
const perIndexPage = 200

// titles returns the items of a list that has no cards.
func (b *builder) titles(pages ...*collection.Page) (string, error) {
	const maxLength = 120
	namer := b.namer(listRoot)
	var items strings.Builder
	for _, page := range pages {
		link := namer.Page(page)
		title := link.Clip(maxLength)
		title.Href, title.Note = link.Href, link.Note
		items.WriteString("<li>" + string(title.HTML()) + "</li>\n")
	}
	return items.String(), nil
}

// trimmed returns a page without what the RDFa or a parser makes up for: the IRIs
// on labels, the marks on labels in the page's own language, and some end tags.
func trimmed(out *bytes.Buffer, page []byte, lang string) []byte {
	ownLabel := []byte(`<bdi lang="` + lang + `">`)
	for {
		before, rest, found := bytes.Cut(page, []byte(`<dt title="`))
		out.Write(before)
		if !found {
			return []byte(endTags.Replace(out.String()))
		}
		_, page, _ = bytes.Cut(rest, []byte(">"))
		out.WriteString("<dt>")
		if label, ok := bytes.CutPrefix(page, ownLabel); ok {
			label, page, _ = bytes.Cut(label, []byte("</bdi>"))
			out.Write(label)
		}
	}
}

var endTags = strings.NewReplacer("</dt><dd>", "<dd>", "</dd><dd>", "<dd>", "</dd></div>", "</div>", "</li><li>", "<li>")

// briefProperties are what a compact page tells search engines, beside the text that they read anyway.
var briefProperties = []rdf.Term{ns.Type, ns.Schema.Term("name"), ns.Schema.Term("license"), ns.Schema.Term("datePublished")}

// brief shortens a view. That of a dataset stays whole, since searches for datasets read nothing else.
func brief(subject rdf.Term, view []rdf.Statement) []rdf.Statement {
	if isDataset(subject, view) {
		return view
	}
	return slices.DeleteFunc(slices.Clone(view), func(s rdf.Statement) bool {
		return s.Subject != subject || !slices.Contains(briefProperties, s.Predicate)
	})
}

func withoutSpace(document []byte) []byte {
	var out bytes.Buffer
	if json.Compact(&out, document) != nil {
		return document
	}
	return out.Bytes()
}
