package display

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// maxNeighbours is how many broader, and how many narrower concepts a page shows for one subject.
const maxNeighbours = 12

var inScheme = ns.SKOS.Term("inScheme")

// foldConcept drops the node of a concept that has only names and neighbours,
// and those of its neighbours. Its link and the related subjects say as much.
func (t *tree) foldConcept(concept rdf.Term) {
	n := t.node(concept)
	if n == nil || concept.Kind() != rdf.IRI || concept == t.page.Subject || t.Collection.Label(concept).IsZero() {
		return
	}
	isStep := func(s pair) bool { return s.Predicate == collection.Broader || s.Predicate == collection.Narrower }
	if slices.ContainsFunc(n.statements, func(s pair) bool {
		return !isStep(s) && !isLabel(s.Predicate) && s.Predicate != inScheme && s.Predicate != ns.Type && s.Predicate != schemaName
	}) {
		return
	}
	delete(t.nodes, concept)
	for _, s := range n.statements {
		if isStep(s) {
			t.foldConcept(s.Object)
		}
	}
}

var (
	schemaName     = ns.Schema.Term("name")
	dctermsSubject = vocab.Subject.DCTerms()
)

// concepts returns a row for each of a record's subjects that has broader or narrower ones.
func (t *tree) concepts(own []pair) (related Fields) {
	for _, s := range own {
		if r := rows()[s.Predicate]; r.education || r.element == vocab.Type {
			t.foldConcept(s.Object)
		}
		if s.Predicate != dctermsSubject || s.Object.Kind() != rdf.IRI {
			continue
		}
		t.foldConcept(s.Object)
		around := t.Collection.Neighbours(s.Object)
		if around == nil {
			continue
		}
		row := Field{Label: t.thing(vocab.Subject, s.Object, t.page).Plain(), IRI: s.Object.Value()}
		row.Values = append(t.neighbours(around.Broader, t.Words.Say("Broader")), t.neighbours(around.Narrower, t.Words.Say("Narrower"))...)
		related = append(related, row)
	}
	return related
}

// neighbours lead to their records. Those that no record has come last, and lead to their vocabulary.
func (t *tree) neighbours(concepts []rdf.Term, relation string) []Value {
	var values []Value
	for _, inUse := range [...]bool{true, false} {
		start := len(values)
		for _, concept := range concepts {
			if len(values) == maxNeighbours {
				break
			} else if t.Collection.IsSubject(concept) != inUse {
				continue
			}
			v := t.thing(vocab.Subject, concept, t.page)
			if v.Note = relation; !t.Collection.Label(concept).IsZero() && !strings.HasPrefix(v.Href, ".") {
				if inUse {
					v.Href = SearchHref(t.Root, "subject", v.Text)
				} else {
					v.setAside()
				}
			}
			values = append(values, v)
		}
		slices.SortStableFunc(values[start:], func(a, b Value) int { return strings.Compare(a.Text, b.Text) })
	}
	return values
}
