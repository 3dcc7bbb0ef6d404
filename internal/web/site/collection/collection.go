// Package collection gathers what a run publishes and sorts it into pages. The
// statements stay in a temporary file; only labels and links are held in memory.
package collection

import (
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Kind says what a page is about.
type Kind uint8

// The kinds. The last three are ISLI's.
const (
	Thing Kind = iota
	Record
	Link
	Service
	LinkType
)

// Page is a record, or an IRI under the base with all its fragments.
type Page struct {
	Subject rdf.Term
	Kind    Kind
	// Number is the page's place in Collection.Pages.
	Number int
	// Path is the page's folder in the site, with no slash at either end.
	Path string
	// Qualifier tells a record from others with the same title. It is empty if there are none.
	Qualifier string
	// Incoming has one reference from each page that refers to this one.
	Incoming []Reference
	// Parts are the records that this one has as parts, in its own order.
	Parts []*Page
	// Links are the ISLI links that start or end here. A link's own page has only that link.
	Links []*ISLILink

	// own are the chunks that came as this page's.
	own  []int32
	face wire.Sum
}

// Reference is a statement on one page that points to another.
type Reference struct {
	From      *Page
	Predicate rdf.Term
}

// chunk is the statements of one call to Add.
type chunk struct {
	published, view       Span
	publishedSum, viewSum wire.Sum
	// count is the number of published statements.
	count int32
	// The chunk's edges are those from firstEdge up to endEdge.
	firstEdge, endEdge int32
}

// key stands for an IRI or a blank node where only its identity is needed.
type key uint64

func keyOf(term rdf.Term) key { return key(xxh3.HashString(term.Value())) }

// Collection is filled with Add, completed with Finish, and can then be read from several goroutines.
type Collection struct {
	*contents
	// questions, if not nil, notes what is looked up.
	questions *Questions
}

type contents struct {
	// Pages are in the order of the input.
	Pages []*Page
	// Links are the ISLI links, in the order of the input.
	Links []*ISLILink
	// Triples counts each statement once, however many records make it.
	Triples int
	// Prefers, if set, tells the language whose labels go before others of their rank.
	Prefers func(lang string) bool

	base   string
	spool  Spool
	codec  backlog.Codec
	buffer []byte
	chunks []chunk
	// pages is keyed by the text of the subject: no blank node's label is an IRI.
	pages map[string]*Page
	// mentions lists the chunks that describe a node without being its own.
	mentions map[key][]int32
	labels   map[key]label
	concepts map[key]string
	// hidden and itemized hold the CMDI properties that are not to be shown, and those whose values have labels.
	hidden, itemized map[key]bool
	// twins gives the page of a thing that is known under other IRIs too.
	twins map[key]*Page
	// pending holds what can be connected only when all pages are known.
	pending pending
	// withdrawn has what statistics has counted, and Revise has taken back.
	statistics, withdrawn statistics
	hierarchy             hierarchy
	properties            properties
	moved                 map[string]string
	answers               map[Topic]wire.Sum
}

// New returns an empty Collection for the IRIs under base. It must be closed.
func New(base string) *Collection {
	return &Collection{contents: &contents{
		base: base, codec: backlog.Codec{TriplesOnly: true},
		pages: map[string]*Page{}, mentions: map[key][]int32{}, labels: map[key]label{},
		concepts: map[key]string{}, twins: map[key]*Page{}, hierarchy: newHierarchy(),
		hidden: map[key]bool{}, itemized: map[key]bool{},
		moved: map[string]string{}, properties: properties{all: map[string]*property{}},
	}}
}

// IsEmpty reports whether nothing has been added.
func (c *Collection) IsEmpty() bool { return len(c.chunks) == 0 }

// Close removes the temporary file.
func (c *Collection) Close() { c.spool.Close() }

// Add takes the statements to publish about a subject, which may be the zero
// Term. For a catalogue record, view is its description for people.
func (c *Collection) Add(subject rdf.Term, published, view []rdf.Statement) error {
	number := int32(len(c.chunks))
	c.chunks = append(c.chunks, chunk{})
	var owner *Page
	if !subject.IsZero() {
		owner = c.page(subject)
		owner.own = append(owner.own, number)
	}
	var before rdf.Term
	for i := range published {
		if s := published[i].Subject; s != before {
			c.mention(s, owner, number)
			before = s
		}
	}
	return c.store(&c.chunks[number], owner, published, view)
}

// Revise changes the links among the statements of a call to Add. The calls are numbered from 0.
func (c *Collection) Revise(number int, subject rdf.Term, edit func(published, view []rdf.Statement) (_, _ []rdf.Statement)) error {
	old := &c.chunks[number]
	published, view, err := c.readBoth(old, new([]rdf.Statement))
	if err != nil {
		return err
	}
	c.sumUp(published, &c.withdrawn)
	clear(c.pending.edges[old.firstEdge:old.endEdge]) // such edges join no pages
	published, view = edit(published, view)
	return c.store(old, c.page(subject), published, view)
}

func (c *Collection) store(into *chunk, owner *Page, published, view []rdf.Statement) (err error) {
	*into = chunk{publishedSum: c.sumUp(published, &c.statistics), viewSum: c.sumUp(view, nil), count: int32(len(published))}
	shown := published
	if len(view) > 0 {
		shown, owner.Kind = view, Record
	}
	into.firstEdge = int32(len(c.pending.edges))
	c.index(owner, shown)
	into.endEdge = int32(len(c.pending.edges))
	c.buffer = c.codec.Encode(c.buffer[:0], published)
	length := len(c.buffer)
	c.buffer = c.codec.Encode(c.buffer, view)
	both, err := c.spool.Append(c.buffer)
	into.published, into.view = Span{both.offset, length}, Span{both.offset + int64(length), both.length - length}
	return err
}

// page returns the subject's page, which it makes if there is none.
func (c *Collection) page(subject rdf.Term) *Page {
	page := c.pages[subject.Value()]
	if page == nil {
		page = &Page{Subject: detach(subject), Number: len(c.Pages)}
		c.pages[page.Subject.Value()], c.Pages = page, append(c.Pages, page)
	}
	return page
}

// document returns an IRI without its fragment.
func document(term rdf.Term) string {
	text, _, _ := strings.Cut(term.Value(), "#")
	return text
}

func isPartOf(term rdf.Term, page *Page) bool {
	return page != nil && (term == page.Subject || document(term) == page.Subject.Value())
}

// mention notes that a chunk describes a node, and gives the node a page if it is under the base.
func (c *Collection) mention(node rdf.Term, owner *Page, number int32) {
	whole := document(node)
	if owner != nil && whole == owner.Subject.Value() {
		return
	}
	note := func(k key) {
		if list := c.mentions[k]; len(list) == 0 || list[len(list)-1] != number {
			c.mentions[k] = append(list, number)
		}
	}
	note(keyOf(node))
	if whole != node.Value() {
		note(key(xxh3.HashString(whole)))
	}
	if strings.HasPrefix(whole, c.base) && c.pages[whole] == nil {
		c.page(rdf.MustIRI(whole))
	}
}

// PageOf returns the page that holds the statements about a node, or nil.
func (c *Collection) PageOf(node rdf.Term) *Page {
	if node.Kind() == rdf.Literal {
		return nil
	}
	if page := c.pageAt(node.Value()); page != nil || !strings.HasPrefix(node.Value(), c.base) {
		return page
	}
	return c.pageAt(document(node))
}

func (c *Collection) pageAt(subject string) *Page {
	c.ask(key(xxh3.HashString(subject)))
	return c.pages[subject]
}

// Resolve returns the page that is best for a node: that of a record which is
// the same thing, else its own, else nil.
func (c *Collection) Resolve(node rdf.Term) *Page {
	page := c.PageOf(node)
	if page != nil && page.Kind == Record || node.Kind() == rdf.Literal {
		return page
	}
	if twin := c.twins[c.about(node)]; twin != nil {
		return twin
	}
	return page
}

type label struct {
	text rdf.Term
	rank int
}

// labelRanks orders the properties that name a thing, the best first.
var labelRanks = func() map[rdf.Term]int {
	ranks := map[rdf.Term]int{}
	for i, property := range []rdf.Term{
		vocab.Title.DCTerms(), vocab.Title.Literal(), ns.DC.Term("title"), ns.SKOS.Term("prefLabel"), ns.Label,
		vocab.PersonName, ns.FOAF.Term("name"), ns.Schema.Term("name"), rdf.MustIRI("https://schema.org/name"),
		ns.ISLI.Term("name"), ns.DCTerms.Term("alternative"), vocab.Identifier.DCTerms(),
	} {
		ranks[property] = i + 1
	}
	return ranks
}()

// LabelRank is 1 for the best property to name a thing by, more for others, and 0 for one that names nothing.
func LabelRank(property rdf.Term) int { return labelRanks[property] }

// Outdoes reports whether a label is to be shown in the place of an earlier one.
func (c *Collection) Outdoes(text rdf.Term, rank int, earlier rdf.Term, earlierRank int) bool {
	return earlierRank == 0 || rank < earlierRank ||
		rank == earlierRank && c.Prefers != nil && c.Prefers(text.Lang()) && !c.Prefers(earlier.Lang())
}

// Label returns what a node is called anywhere in the collection, or the zero Term.
func (c *Collection) Label(node rdf.Term) rdf.Term { return c.labels[c.about(node)].text }

// IsHidden reports whether a CMDI profile asks that a property is not displayed.
func (c *Collection) IsHidden(property rdf.Term) bool {
	return c.hidden[c.about(property)]
}

// HasItems reports whether a CMDI profile has labels for values of a property.
func (c *Collection) HasItems(property rdf.Term) bool { return c.itemized[c.about(property)] }

// Concept returns the IRI of the concept that a CMDI property or class is linked to, or "".
func (c *Collection) Concept(term rdf.Term) string { return c.concepts[c.about(term)] }
