// Package whole states a whole CMDI record in RDF: a node for each component,
// and a property for each element and attribute.
package whole

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Published IRIs depend on these and on nodeIRI, so they must never change.
const (
	recordIRI  = mapper.Self + "#record"
	payloadIRI = mapper.Self + "#cmd"
)

// Writer states the records of one run, and describes each term that they use once.
type Writer struct {
	relations *concept.Relations
	// described holds the terms that records have used, and told the
	// statements about them, which profiles that share a component repeat.
	described map[use]bool
	told      map[rdf.Statement]bool
	decls     profile.Facts[declFacts]
	// places counts those in decls.
	places   int
	labelled map[string]bool
	untold   []rdf.Statement
	tags     map[string]tag

	// These belong to the record in hand.
	file    string
	checked bool
	proxies map[string]rdf.Term
	said    []rdf.Statement
	// later is a stack of the nodes that wait to be stated.
	later []pending
}

// declFacts is what a Writer knows of a declaration.
type declFacts struct {
	// property and class are set once they are described.
	property, class bool
	// places has, by ordinal, the IRI that such a node last had. An IRI tells only
	// the path in the record, so most records of a profile have the same ones.
	places []place
}

type place struct {
	parent string
	iri    rdf.Term
}

// use is a profile's top, an item of a vocabulary, or a collection.
type use struct {
	decl *profile.Decl
	// shared is the collection, or with decl an item of its vocabulary.
	shared string
}

// NewWriter returns a Writer. The relations may be nil.
func NewWriter(relations *concept.Relations) *Writer {
	return &Writer{relations: relations, described: map[use]bool{}, told: map[rdf.Statement]bool{}, tags: map[string]tag{}, labelled: map[string]bool{}}
}

// Proxies returns the nodes of a bound record's proxies by their ids.
func (w *Writer) Proxies(d *document.Document) map[string]rdf.Term {
	resources := d.Root.Child("Resources")
	list := resources.Child("ResourceProxyList")
	if list == nil {
		return nil
	}
	base := w.iri(w.iri(recordIRI, resources).Value(), list).Value()
	proxies := make(map[string]rdf.Term, len(list.Children))
	for i := range list.Children {
		proxy := &list.Children[i]
		if id := proxy.Attr("@id"); proxies[id].IsZero() {
			proxies[id] = w.iri(base, proxy)
		}
	}
	return proxies
}

// Append appends the statements of a bound record, with mapper.Self for the resource.
func (w *Writer) Append(statements []rdf.Statement, d *document.Document, p *profile.Profile, proxies map[string]rdf.Term) []rdf.Statement {
	w.file, w.checked, w.proxies, w.said = d.Position.File, p.AtHand(), proxies, statements
	record, line := rdf.MustIRI(recordIRI), d.Root.Line
	w.say(rdf.MustIRI(mapper.Self), w.shared(terms.HasRecord), record, line)
	w.say(record, ns.Type, w.shared(terms.Record), line)
	if p.ID != "" {
		w.say(record, w.shared(terms.HasProfile), p.Top.Class, line)
		if w.isNew(use{decl: p.Top}) {
			w.tell(p.Describe()...)
		}
	}
	payload := d.Root.Child("Components")
	w.envelope(record, recordIRI, &d.Root, payload)
	for i := range payload.All() {
		root := &payload.Children[i]
		iri := w.iri(payloadIRI, root)
		w.say(record, w.shared(terms.Components), iri, root.Line)
		w.node(iri, root)
	}
	return w.said
}

// Terms returns the descriptions of the terms that were first used since the last call.
func (w *Writer) Terms() []rdf.Statement {
	untold := w.untold
	w.untold = nil
	return untold
}

// nodeIRI adds a name to a path, with a number from the second sibling of that name on.
func nodeIRI(parent string, n *document.Node) string {
	iri := profile.Extend(parent, len(payloadIRI), n.Name)
	if n.Ordinal > 1 {
		iri += "/" + strconv.Itoa(n.Ordinal)
	}
	return iri
}

// iri is nodeIRI, remembered.
func (w *Writer) iri(parent string, n *document.Node) rdf.Term {
	const maxPlaces, maxOrdinal = 10_000, 32
	known := w.decls.Of(n.Decl)
	for len(known.places) <= n.Ordinal {
		if w.places == maxPlaces || n.Ordinal > maxOrdinal {
			return rdf.MustIRI(nodeIRI(parent, n))
		}
		known.places = append(known.places, place{})
		w.places++
	}
	p := &known.places[n.Ordinal]
	if p.parent != parent {
		*p = place{parent, rdf.MustIRI(nodeIRI(parent, n))}
	}
	return p.iri
}

func (w *Writer) say(subject, predicate, object rdf.Term, line int) {
	w.said = slices.Grow(w.said, 1)[:len(w.said)+1]
	s := &w.said[len(w.said)-1] // filled in place, to spare a copy
	s.Subject, s.Predicate, s.Object, s.Position = subject, predicate, object, rdf.Position{File: w.file, Line: line}
}

func (w *Writer) isNew(u use) bool {
	if w.described[u] {
		return false
	}
	w.described[u] = true
	return true
}

func (w *Writer) tell(statements ...rdf.Statement) {
	for _, s := range statements {
		if !w.told[s] {
			w.told[s], w.untold = true, append(w.untold, s)
		}
	}
}

func (w *Writer) shared(term rdf.Term) rdf.Term {
	if !w.labelled[term.Value()] {
		w.labelled[term.Value()] = true
		w.tell(terms.Label(term))
	}
	return term
}

func (w *Writer) property(d *profile.Decl) rdf.Term {
	if known := w.decls.Of(d); !known.property {
		known.property = true
		w.tell(d.DescribeProperty(w.relations)...)
	}
	return d.Property
}

// item describes a value whose vocabulary has a label for it.
func (w *Writer) item(n *document.Node) {
	if n.Decl.Scheme.Labels[n.Text] != "" && w.isNew(use{decl: n.Decl, shared: strings.Clone(n.Text)}) {
		w.tell(n.Decl.DescribeItem(n.Text)...)
	}
}

func (w *Writer) class(d *profile.Decl) rdf.Term {
	if known := w.decls.Of(d); !known.class {
		known.class = true
		w.tell(d.DescribeClass(w.relations)...)
	}
	return d.Class
}

// refer links to the proxies that an attribute names, and returns the ids that name none.
func (w *Writer) refer(subject rdf.Term, ref *document.Node) (dangling []string) {
	for id := range strings.FieldsSeq(ref.Text) {
		if proxy, ok := w.proxies[id]; ok {
			w.say(subject, w.shared(terms.Ref), proxy, ref.Line)
		} else {
			dangling = append(dangling, id)
		}
	}
	return dangling
}
