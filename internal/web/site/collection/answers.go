package collection

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/rdf"
)

// A page is made of its own statements, and of answers to questions such as
// "what is this node called?". The collection notes which nodes it is asked
// about. If it knows the same of them in a later build, the page is the same.

// Topic stands for a node that was asked about. Nodes may share one, which only makes a page be made again.
type Topic uint32

// Questions gathers topics.
type Questions struct {
	topics []Topic
	// recent spares most repeats the sorting.
	recent [256]Topic
}

// Reset forgets the topics.
func (q *Questions) Reset() { *q = Questions{topics: q.topics[:0]} }

// Topics returns those that were asked about, in order.
func (q *Questions) Topics() []Topic {
	slices.Sort(q.topics)
	return slices.Compact(q.topics)
}

// Noting returns a finished collection for one goroutine, which notes its questions in q.
func (c *Collection) Noting(q *Questions) *Collection { return &Collection{c.contents, q} }

// ask returns k. Every look-up in a finished collection goes through it.
func (c *Collection) ask(k key) key {
	if q, topic := c.questions, Topic(k); q != nil && (q.recent[byte(k)] != topic || topic == 0) {
		q.recent[byte(k)], q.topics = topic, append(q.topics, topic)
	}
	return k
}

func (c *Collection) about(term rdf.Term) key { return c.ask(keyOf(term)) }

// Answer sums up all that the collection knows of a topic.
func (c *Collection) Answer(topic Topic) wire.Sum { return c.answers[topic] }

// ForgetAnswers frees their memory.
func (c *Collection) ForgetAnswers() { c.answers = nil }

// The tables that answers come from.
const (
	fromPages wire.Sum = iota
	fromTwins
	fromLabels
	fromConcepts
	fromHidden
	fromItemized
	fromNeighbours
	fromInUse
	fromMentions
)

// mentioned is the topic of what other chunks say of a node, which is apart
// from its label: many records name a person, and few show all that is said of her.
func mentioned(k key) key { return key(fromMentions.With(wire.Sum(k))) }

func (c *Collection) sumUpAnswers() {
	c.answers = make(map[Topic]wire.Sum, 2*len(c.Pages)+len(c.twins)+len(c.mentions))
	// Adding does not depend on the order of a map.
	add := func(k key, answer wire.Sum) { c.answers[Topic(k)] += answer.With(wire.Sum(k)) }
	for _, page := range c.Pages {
		page.face = faceOf(page)
		add(keyOf(page.Subject), fromPages.With(page.face))
	}
	for k, page := range c.twins {
		if page != nil {
			add(k, fromTwins.With(page.face))
		}
	}
	for k, label := range c.labels {
		add(k, sumTerms(fromLabels, label.text))
	}
	for k, concept := range c.concepts {
		add(k, fromConcepts.Text(concept))
	}
	for k, around := range c.hierarchy.neighbours {
		add(k, sumTerms(sumTerms(fromNeighbours, around.Broader...).Int(len(around.Broader)), around.Narrower...))
	}
	for from, table := range map[wire.Sum]map[key]bool{fromHidden: c.hidden, fromItemized: c.itemized, fromInUse: c.hierarchy.inUse} {
		for k, is := range table {
			add(k, from.Bool(is))
		}
	}
	for k, chunks := range c.mentions {
		add(mentioned(k), c.sumChunks(chunks))
	}
}

// faceOf sums up what other pages may show of a page, besides its label.
func faceOf(page *Page) wire.Sum {
	sum := sumTerms(0, page.Subject).Int(int(page.Kind)).Text(page.Path).Text(page.Qualifier)
	if page.Kind == Link {
		sum = sumLinks(sum, page.Links)
	}
	return sum
}

// Sum sums up a page's fields and its own statements.
func (c *Collection) Sum(page *Page) wire.Sum {
	sum := sumLinks(page.face.With(c.sumChunks(page.own)), page.Links).Int(len(page.Parts))
	for _, part := range page.Parts {
		sum = sum.With(part.face)
	}
	for _, reference := range page.Incoming {
		sum = sumTerms(sum.With(reference.From.face), reference.Predicate)
	}
	return sum
}

func (c *Collection) sumChunks(numbers []int32) (sum wire.Sum) {
	for _, number := range numbers {
		sum = sum.With(c.chunks[number].publishedSum).With(c.chunks[number].viewSum)
	}
	return sum
}

func sumLinks(sum wire.Sum, links []*ISLILink) wire.Sum {
	for _, l := range links {
		sum = sumTerms(sum, l.Subject, l.Type, l.Source.Whole, l.Target.Whole).Text(l.Code).Text(l.Source.Fragment).Text(l.Target.Fragment).Bool(l.Cancelled)
	}
	return sum.Int(len(links))
}

func sumTerms(sum wire.Sum, terms ...rdf.Term) wire.Sum {
	for _, term := range terms {
		sum = sumTerm(sum, term)
	}
	return sum
}

func sumTerm(sum wire.Sum, term rdf.Term) wire.Sum {
	kind := term.Kind()
	if sum = sum.Int(int(kind)).Text(term.Value()); kind != rdf.Literal {
		return sum
	} else if lang := term.Lang(); lang != "" {
		return sum.Text(lang)
	}
	return sum.Text(term.Datatype().Value())
}
