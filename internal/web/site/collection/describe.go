package collection

import (
	"slices"
	"sync"

	"github.com/lodpress/lodpress/rdf"
)

// Description is what a page holds.
type Description struct {
	// Published are the statements for the page's Turtle and JSON-LD.
	Published []rdf.Statement
	// Shown are those for people: the same, with a record's view in the place of what it came with.
	Shown []rdf.Statement
	// View is the whole of a record's view.
	View []rdf.Statement

	memory *[]rdf.Statement
}

var spareStatements = sync.Pool{New: func() any { return new([]rdf.Statement) }}

// Release lets a later Description reuse the slices of this one. It is optional.
func (d Description) Release() {
	*d.memory = (*d.memory)[:0]
	spareStatements.Put(d.memory)
}

// Describe reads a page's statements: those about its subject and that
// subject's fragments, and those about what hangs from it and has no page.
func (c *Collection) Describe(page *Page) (Description, error) {
	d := Description{memory: spareStatements.Get().(*[]rdf.Statement)}
	belongs := func(node rdf.Term) bool {
		return isPartOf(node, page) || c.PageOf(node) == nil
	}
	for _, number := range page.own {
		published, view, err := c.readBoth(&c.chunks[number], d.memory)
		if err != nil {
			return d, err
		}
		if d.Published = appendAbout(d.Published, published, belongs); len(d.View) == 0 {
			d.View = view
		} else {
			d.View = distinct(slices.Concat(d.View, view))
		}
		if len(view) == 0 {
			view = published
		}
		d.Shown = appendAbout(d.Shown, view, belongs)
	}
	others, err := c.fromOtherChunks(page, d.Published, belongs)
	if len(others) > 0 || len(page.own) > 1 {
		d.Published, d.Shown = distinct(slices.Concat(d.Published, others)), distinct(slices.Concat(d.Shown, others))
	}
	return d, err
}

// read appends to memory, and returns what it has added.
func (c *Collection) read(span Span, memory *[]rdf.Statement) ([]rdf.Statement, error) {
	data, err := c.spool.Read(span)
	if err != nil {
		return nil, err
	}
	return c.decode(data, memory), nil
}

// readBoth is read for a chunk's two spans, which lie side by side.
func (c *Collection) readBoth(from *chunk, memory *[]rdf.Statement) (published, view []rdf.Statement, err error) {
	data, err := c.spool.Read(Span{from.published.offset, from.published.length + from.view.length})
	if err != nil {
		return nil, nil, err
	}
	return c.decode(data[:from.published.length], memory), c.decode(data[from.published.length:], memory), nil
}

func (c *Collection) decode(data string, memory *[]rdf.Statement) []rdf.Statement {
	start := len(*memory)
	*memory = c.codec.Decode(*memory, data)
	return slices.Clip((*memory)[start:])
}

// appendAbout appends the statements whose subjects belong. To save a copy it may return from itself.
func appendAbout(to, from []rdf.Statement, belongs func(rdf.Term) bool) []rdf.Statement {
	var subject rdf.Term
	wanted := false
	unwanted := func(s rdf.Statement) bool {
		if s.Subject != subject {
			subject, wanted = s.Subject, belongs(s.Subject)
		}
		return !wanted
	}
	if len(to) == 0 && !slices.ContainsFunc(from, unwanted) {
		return slices.Clip(from)
	}
	return append(to, slices.DeleteFunc(slices.Clone(from), unwanted)...)
}

// fromOtherChunks gathers what other chunks say of the page, and of blank nodes that it shares with them.
func (c *Collection) fromOtherChunks(page *Page, known []rdf.Statement, belongs func(rdf.Term) bool) ([]rdf.Statement, error) {
	var found []rdf.Statement
	seen := tripleSet{} // every record of a run may repeat a name
	gather := func(k key, start func(rdf.Term) bool) error {
		c.ask(mentioned(k))
		for _, number := range c.mentions[k] {
			if slices.Contains(page.own, number) {
				continue
			}
			statements, err := c.read(c.chunks[number].published, new([]rdf.Statement))
			if err != nil {
				return err
			}
			found = append(found, slices.DeleteFunc(hangingFrom(statements, start, belongs), seen.again)...)
		}
		return nil
	}
	err := gather(keyOf(page.Subject), func(node rdf.Term) bool { return isPartOf(node, page) })
	followed := map[rdf.Term]bool{}
	for _, list := range []*[]rdf.Statement{&known, &found} {
		for i := 0; i < len(*list) && err == nil; i++ {
			if node := (*list)[i].Object; node.Kind() == rdf.Blank && !followed[node] && belongs(node) {
				followed[node] = true
				err = gather(keyOf(node), func(other rdf.Term) bool { return other == node })
			}
		}
	}
	return found, err
}

// hangingFrom returns the statements about the starting nodes and about all that they lead to.
func hangingFrom(statements []rdf.Statement, start, belongs func(rdf.Term) bool) []rdf.Statement {
	about := map[rdf.Term][]rdf.Statement{}
	var queue []rdf.Term
	for _, s := range statements {
		if about[s.Subject] == nil && start(s.Subject) {
			queue = append(queue, s.Subject)
		}
		about[s.Subject] = append(about[s.Subject], s)
	}
	var found []rdf.Statement
	for ; len(queue) > 0; queue = queue[1:] {
		for _, s := range about[queue[0]] {
			if found = append(found, s); about[s.Object] != nil && belongs(s.Object) {
				queue = append(queue, s.Object)
			}
		}
		delete(about, queue[0])
	}
	return found
}

type tripleSet map[[3]rdf.Term]bool

// again adds a statement to the set, and reports whether it was there.
func (set tripleSet) again(s rdf.Statement) bool {
	before := len(set)
	set[[3]rdf.Term{s.Subject, s.Predicate, s.Object}] = true
	return len(set) == before
}

func distinct(statements []rdf.Statement) []rdf.Statement {
	return slices.DeleteFunc(statements, tripleSet{}.again)
}
