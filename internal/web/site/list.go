package site

import (
	"cmp"
	"context"
	"encoding/json"
	"html/template"
	"slices"
	"strconv"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/theme"
)

const (
	// listRoot leads from any page of a list to the root. Cards are written once, for that place.
	listRoot    = "../../../"
	perListPage = 50

	allList   = "all"
	isliList  = "isli-links"
	otherList = "other"
)

func listPath(name string, number int) string { return "browse/" + name + "/" + strconv.Itoa(number) }
func listHref(name string, number int) string { return listPath(name, number) + "/" }

func linksList(page *collection.Page) string    { return "links-" + mint.Slug(page.Path) }
func incomingList(page *collection.Page) string { return "incoming-" + mint.Slug(page.Path) }

// List is for list.html: one page of a list.
type List struct {
	// Heading says what kind of list it is, and Noun what it counts.
	Heading, Noun string
	// Remark, if set, says how the list is to be taken.
	Remark string
	// Search, if set, is the address of the same selection in the search.
	Search string
	Cards  template.HTML
	// Count is the length of the whole list, and Number the page's place among Pages.
	Count, Number, Pages int
	// Previous and Next are empty at the ends.
	Previous, Next string
	Steps          []Step
}

// Step is a page number in a list's navigation. The zero Step stands for a gap.
type Step struct {
	Number int
	Href   string
}

// list is a List's whole content.
type list struct {
	name  string
	title display.Value
	List
	pages []*collection.Page
	// ordered is set if the pages are not to be sorted by title.
	ordered bool
	// sum sums up what its pages show besides cards.
	sum wire.Sum
}

// Browse is for browse.html.
type Browse struct {
	Lists  []Collection
	Facets []Facet
}

// Collection is a link to one of the main lists.
type Collection struct {
	Label, Href string
	Count       int
}

func (b *builder) writeLists(ctx context.Context) error {
	c := &b.catalogue
	var browse Browse
	for _, l := range b.mainLists() {
		browse.Lists = append(browse.Lists, Collection{l.title.Text, "../" + listHref(l.name, 1), len(l.pages)})
		if err := b.writeList(ctx, l); err != nil {
			return err
		}
	}
	for i := range c.facets {
		f := &c.facets[i]
		if len(f.values) > 0 {
			browse.Facets = append(browse.Facets, f.show("../", f.listed))
		}
		if err := b.writeFacetLists(ctx, f); err != nil {
			return err
		}
	}
	for _, page := range b.collection.Pages {
		if err := b.writeReferenceLists(ctx, page); err != nil {
			return err
		}
		if err := b.writePartsList(ctx, page); err != nil {
			return err
		}
	}
	return b.writeOverview("browse", theme.Browse, nil, Page{Title: b.say("Browse"), Browse: &browse})
}

// mainLists hold every page between them.
func (b *builder) mainLists() []list {
	c := &b.catalogue
	all := list{name: allList, title: b.say("All " + c.noun() + "s"), List: List{Noun: c.noun(), Search: listRoot}, pages: c.entries}
	links := list{name: isliList, title: b.say("ISLI links"), List: List{Noun: "link"}}
	others := list{name: otherList, title: b.say("Other things"), List: List{Noun: "item"}}
	for _, page := range b.collection.Pages {
		if page.Kind == collection.Link {
			links.pages = append(links.pages, page)
		} else if !c.isEntry(page) {
			others.pages = append(others.pages, page)
		}
	}
	return slices.DeleteFunc([]list{all, links, others}, func(l list) bool { return len(l.pages) == 0 && l.name != allList })
}

func (b *builder) writeFacetLists(ctx context.Context, f *facet) error {
	c := &b.catalogue
	for _, v := range f.listedValues() {
		l := list{name: f.listName(v), title: display.Value{Text: v.text, Lang: v.lang}}
		l.List = List{Heading: b.words.Say(f.label), Noun: c.noun(), Search: display.SearchHref(listRoot, f.name, v.text)}
		for _, entry := range v.entries.Entries() {
			l.pages = append(l.pages, c.entries[entry])
		}
		if len(l.pages) < f.least {
			continue
		} else if f.name == display.ByName {
			l.Remark = b.words.Say("These records bear the same name. They may be by different people or bodies.")
		}
		if err := b.writeList(ctx, l); err != nil {
			return err
		}
	}
	return nil
}

// writeReferenceLists writes the lists for what a page has no room for.
func (b *builder) writeReferenceLists(ctx context.Context, page *collection.Page) error {
	title := func() display.Value { return b.namer(listRoot).Page(page) }
	if len(page.Links) > maxReferences {
		l := list{name: linksList(page), title: title(), List: List{Heading: b.words.Say("ISLI links of"), Noun: "link"}}
		for _, link := range page.Links {
			l.pages = append(l.pages, b.collection.PageOf(link.Subject))
		}
		if err := b.writeList(ctx, l); err != nil {
			return err
		}
	}
	if len(page.Incoming) <= maxReferences {
		return nil
	}
	l := list{name: incomingList(page), title: title(), List: List{Heading: b.words.Say("What refers to"), Noun: "item"}}
	for _, reference := range page.Incoming {
		l.pages = append(l.pages, reference.From)
	}
	return b.writeList(ctx, l)
}

// writeList plans the pages of a list, for writeListPages.
func (b *builder) writeList(ctx context.Context, l list) error {
	if !l.ordered {
		l.pages = b.catalogue.byTitle(l.pages)
	}
	perPage := perListPage
	if b.info.Compact {
		perPage = perIndexPage
	}
	l.Count, l.Pages = len(l.pages), max(1, (len(l.pages)+perPage-1)/perPage)
	b.overviews = append(b.overviews, listPath(l.name, 1))
	shown, err := json.Marshal(Page{Site: &b.info, Title: l.title, List: &l.List})
	l.sum = wire.SumOf(shown)
	for i := range l.Pages {
		b.listPages = append(b.listPages, listPage{&l, i + 1, l.pages[i*perPage : min(l.Count, (i+1)*perPage)]})
	}
	return cmp.Or(err, context.Cause(ctx))
}

type listPage struct {
	*list
	number  int
	entries []*collection.Page
}

// writeListPages writes those of all lists together, since most lists are too short to share out.
func (b *builder) writeListPages(ctx context.Context) error {
	defer func() { b.listPages = nil }()
	return inOrder(ctx, b.writers(), len(b.listPages), func(i int) (folder.Note, error) {
		l := b.listPages[i]
		path, from, items := listPath(l.name, l.number), b.catalogue.sumCards(l.sum, l.entries), b.catalogue.readCards
		if b.info.Compact {
			titles, err := b.titles(l.entries...)
			from, items = l.sum.Text(titles), func(...*collection.Page) (string, error) { return titles, err }
		}
		return b.unlessKept(workKey("list", path), from, func() ([]folder.Made, error) {
			shown := l.List
			shown.navigate(l.number)
			cards, err := items(l.entries...)
			if err != nil {
				return nil, err
			}
			shown.Cards = template.HTML(cards)
			return b.writePage(path, theme.List, nil, Page{Title: l.title, List: &shown})
		})
	}, b.remember)
}

// navigate offers the ends, the neighbours, and steps of ten and a hundred.
func (l *List) navigate(number int) {
	href := func(n int) string { return "../" + strconv.Itoa(n) + "/" }
	if l.Number = number; number > 1 {
		l.Previous = href(number - 1)
	}
	if number < l.Pages {
		l.Next = href(number + 1)
	}
	numbers := []int{1, number, l.Pages}
	for _, distance := range [...]int{1, 2, 10, 100} {
		numbers = append(numbers, max(number-distance, 1), min(number+distance, l.Pages))
	}
	slices.Sort(numbers)
	before := 0
	for _, n := range slices.Compact(numbers) {
		if n > before+1 {
			l.Steps = append(l.Steps, Step{})
		}
		l.Steps, before = append(l.Steps, Step{n, href(n)}), n
	}
}

// readCards returns the pages' cards, joined.
func (c *catalogue) readCards(pages ...*collection.Page) (string, error) {
	spans := make([]collection.Span, len(pages))
	for i, page := range pages {
		spans[i] = c.cardOf[page.Number]
	}
	return c.cards.Read(spans...)
}
