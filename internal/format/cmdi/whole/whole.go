// Package whole states a whole CMDI record in RDF: a node for each component,
// and a property for each element and attribute.
package whole

import (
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
	// properties and classes are asked for at every node, and so have quicker maps.
	properties, classes map[*profile.Decl]bool
	untold              []rdf.Statement
	tags                map[string]tag

	// These belong to the record in hand.
	file    string
	checked bool
	proxies map[string]rdf.Term
	scratch []rdf.Statement
}

// use is a profile's top, an item of a vocabulary, or one of the shared terms.
type use struct {
	decl *profile.Decl
	// shared is the term, or with decl an item of its vocabulary.
	shared string
}

// NewWriter returns a Writer. The relations may be nil.
func NewWriter(relations *concept.Relations) *Writer {
	return &Writer{relations: relations, described: map[use]bool{}, told: map[rdf.Statement]bool{}, tags: map[string]tag{},
		properties: map[*profile.Decl]bool{}, classes: map[*profile.Decl]bool{}}
}

// Proxies returns the nodes of a bound record's proxies by their ids.
func Proxies(d *document.Document) map[string]rdf.Term {
	resources := d.Root.Child("Resources")
	list := resources.Child("ResourceProxyList")
	if list == nil {
		return nil
	}
	base := nodeIRI(nodeIRI(recordIRI, resources), list)
	proxies := make(map[string]rdf.Term, len(list.Children))
	for i := range list.Children {
		proxy := &list.Children[i]
		if id := proxy.Attr("@id"); proxies[id].IsZero() {
			proxies[id] = rdf.MustIRI(nodeIRI(base, proxy))
		}
	}
	return proxies
}

// Statements returns those of a bound record, with mapper.Self for the resource.
// They are valid until the next call.
func (w *Writer) Statements(d *document.Document, p *profile.Profile, proxies map[string]rdf.Term) []rdf.Statement {
	w.file, w.checked, w.proxies, w.scratch = d.Position.File, p.AtHand(), proxies, w.scratch[:0]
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
		iri := rdf.MustIRI(nodeIRI(payloadIRI, root))
		w.say(record, w.shared(terms.Components), iri, root.Line)
		w.node(iri, root)
	}
	return w.scratch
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

func (w *Writer) say(subject, predicate, object rdf.Term, line int) {
	w.scratch = append(w.scratch, rdf.Statement{Subject: subject, Predicate: predicate, Object: object, Position: rdf.Position{File: w.file, Line: line}})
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
	if w.isNew(use{shared: term.Value()}) {
		w.tell(terms.Label(term))
	}
	return term
}

func (w *Writer) property(d *profile.Decl) rdf.Term {
	if !w.properties[d] {
		w.properties[d] = true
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
	if !w.classes[d] {
		w.classes[d] = true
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
