// Package education recognises the terms, ages and durations of educational metadata.
package education

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

//go:embed words.tsv
var wordTable string

// term is an entry of a list. Only those of Part 5 have a code and an IRI.
type term struct {
	name, code string
	iri        rdf.Term
}

type list struct {
	terms  []term
	byName map[string]term
}

var lists = sync.OnceValue(func() map[string]*list {
	all := map[string]*list{}
	for line := range strings.Lines(wordTable) {
		if line[0] == '#' || line[0] == '\n' {
			continue
		}
		cells := strings.Split(strings.TrimSpace(line)+"\t", "\t")
		l := all[cells[0]]
		if l == nil {
			l = &list{byName: map[string]term{}}
			all[cells[0]] = l
		}
		t := term{name: cells[1]}
		if strings.HasPrefix(cells[0], "VA.") {
			t.code = fmt.Sprintf("T%02d0", len(l.terms)+1)
			t.iri = ns.MLR5.Term(cells[0] + "#" + t.code)
			l.byName[t.iri.Value()] = t
		}
		l.terms = append(l.terms, t)
		for _, name := range append(fields.List(cells[2]), t.name) {
			l.byName[fold(name)] = t
		}
	}
	return all
})

func fold(name string) string { return text.Fold(name, "_-'’") }

// find looks up words, or the last step of an IRI.
func find(listName, words string) term {
	l := lists()[listName]
	if t, found := l.byName[words]; found {
		return t
	}
	if strings.HasPrefix(words, "http") {
		words = words[strings.LastIndexAny(words, "/#")+1:]
	}
	return l.byName[fold(words)]
}

// Term returns the term of one of Part 5's vocabularies, such as "VA.2", or the zero Term.
func Term(vocabulary, words string) rdf.Term { return find(vocabulary, words).iri }

// Role returns the English name of an audience's role in VA.2, such as "learner", or "".
func Role(words string) string { return find("VA.2", words).name }

// Interactivity returns "active", "expositive", "mixed" or "".
func Interactivity(words string) string { return find("interactivity", words).name }

// Answer reads yes or no.
func Answer(words string) (yes, known bool) {
	// ScoLOMFR numbers the words that recur in its vocabularies: "yes_2".
	name := find("answer", strings.TrimRight(words, "0123456789")).name
	return name == "yes", name != ""
}

// vocabularies names VA.1 and those after it.
var vocabularies = [...]string{"Agent role", "Audience role", "Induced activity", "Learning method", "Annotation type"}

// Schemes returns the vocabularies of Part 5 as SKOS.
func Schemes() []rdf.Statement {
	var all []rdf.Statement
	add := func(subject, predicate, object rdf.Term) {
		all = append(all, rdf.Statement{Subject: subject, Predicate: predicate, Object: object})
	}
	prefLabel := ns.SKOS.Term("prefLabel")
	for i, title := range vocabularies {
		name := fmt.Sprintf("VA.%d", i+1)
		scheme, terms := ns.MLR5.Term(name), lists()[name].terms
		add(scheme, ns.Type, ns.SKOS.Term("ConceptScheme"))
		add(scheme, prefLabel, ns.Tagged(title+" ("+name+")", "en"))
		for _, t := range terms {
			add(scheme, ns.SKOS.Term("hasTopConcept"), t.iri)
		}
		for _, t := range terms {
			add(t.iri, ns.Type, ns.SKOS.Term("Concept"))
			add(t.iri, ns.SKOS.Term("inScheme"), scheme)
			add(t.iri, ns.SKOS.Term("notation"), rdf.NewLiteral(t.code))
			add(t.iri, prefLabel, ns.Tagged(t.name, "en"))
		}
	}
	return all
}

// Label returns the English name of a term of Part 5, or "".
func Label(iri string) string {
	rest, isOurs := strings.CutPrefix(iri, string(ns.MLR5))
	if name, _, _ := strings.Cut(rest, "#"); isOurs && lists()[name] != nil {
		return lists()[name].byName[iri].name
	}
	return ""
}
