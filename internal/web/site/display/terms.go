package display

import (
	"cmp"
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Term is an entry in the page of a vocabulary.
type Term struct {
	// ID is its anchor, and Name its prefixed name.
	ID, Name, IRI     string
	Label, Definition Value
	// Translations are the labels after the first.
	Translations []Value
	Fields       Fields
}

var (
	prefLabel  = ns.SKOS.Term("prefLabel")
	definition = ns.SKOS.Term("definition")
)

// Terms shows the IRIs that a vocabulary's statements are about.
func (n Namer) Terms(statements []rdf.Statement) []Term {
	var terms []Term
	places, ids := map[rdf.Term]int{}, map[string]bool{}
	for _, s := range statements {
		if _, known := places[s.Subject]; !known && s.Subject.Kind() == rdf.IRI {
			iri := s.Subject.Value()
			id := localName(iri)
			if ids[id] {
				id = ShortName(iri)
			}
			places[s.Subject], ids[id] = len(terms), true
			terms = append(terms, Term{ID: id, Name: ShortName(iri), IRI: iri})
		}
	}
	// Labels go first, since a link to a term shows its label; of them, the one in the site's language.
	rank := func(s rdf.Statement) int {
		switch {
		case !isLabel(s.Predicate):
			return 2
		case n.Words.Speaks(s.Object.Lang()):
			return 0
		}
		return 1
	}
	for _, s := range slices.SortedStableFunc(slices.Values(statements), func(a, b rdf.Statement) int { return rank(a) - rank(b) }) {
		i, ok := places[s.Subject]
		if !ok || s.Object.Kind() == rdf.Blank {
			continue
		}
		value := literal(s.Object)
		if j, own := places[s.Object]; own {
			value = Value{Text: cmp.Or(terms[j].Label.Text, terms[j].Name), Lang: terms[j].Label.Lang, Href: "#" + terms[j].ID}
		} else if s.Object.Kind() == rdf.IRI {
			value = Value{Text: ShortName(value.Text), Href: WebAddress(value.Text)}
		}
		terms[i].add(n, s.Predicate, value)
	}
	return terms
}

func isLabel(predicate rdf.Term) bool { return predicate == ns.Label || predicate == prefLabel }

func (t *Term) add(n Namer, predicate rdf.Term, value Value) {
	switch {
	case isLabel(predicate) && t.Label.Text == "":
		if t.Label = (Value{Text: Capital(value.Text), Lang: value.Lang}); value.Lang == "en" {
			t.Label = n.Say(t.Label.Text)
		}
	case isLabel(predicate):
		value.Note = value.Lang
		t.Translations = append(t.Translations, value)
	case (predicate == ns.Comment || predicate == definition) && t.Definition.Text == "":
		t.Definition = value
	default:
		i := slices.IndexFunc(t.Fields, func(f Field) bool { return f.IRI == predicate.Value() })
		if i < 0 {
			i, t.Fields = len(t.Fields), append(t.Fields, Field{Label: n.Say(spaced(localName(predicate.Value()))), IRI: predicate.Value()})
		}
		t.Fields[i].Values = append(t.Fields[i].Values, value)
	}
}
