package amb

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/education"
	"github.com/lodpress/lodpress/rdf"
)

//go:embed concepts.tsv
var conceptTable string

type vocabulary struct {
	// byWord is keyed by one of AMB's keys and a folded word.
	byWord map[[2]string]rdf.Term
	labels map[rdf.Term][]rdf.Term
}

var known = sync.OnceValue(func() vocabulary {
	v := vocabulary{map[[2]string]rdf.Term{}, map[rdf.Term][]rdf.Term{}}
	for line := range strings.Lines(conceptTable) {
		if line[0] == '#' {
			continue
		}
		cells := append(strings.Split(strings.TrimSpace(line), "\t"), "")
		concept := rdf.MustIRI(cells[1])
		for i, lang := range []string{"de", "en"} {
			if label := strings.Trim(cells[2+i], "[]"); label != "" {
				v.labels[concept] = append(v.labels[concept], ns.Tagged(label, lang))
			}
		}
		for _, word := range append(fields.List(cells[4]), cells[2], cells[3]) {
			if word != "" {
				v.byWord[[2]string{cells[0], fold(word)}] = concept
			}
		}
	}
	return v
})

func fold(word string) string { return text.Fold(word, "_-") }

// named returns the concept that a word or a DCMI type names under a key, or else the value itself.
func named(key string, value rdf.Term) rdf.Term {
	word, isDCMI := strings.CutPrefix(value.Value(), string(ns.DCMIType))
	if concept, ok := known().byWord[[2]string{key, fold(word)}]; ok && (isDCMI || value.Kind() == rdf.Literal) {
		return concept
	}
	if iri, err := rdf.NewIRI(value.Value()); err == nil && isOnWeb(value) {
		return iri
	}
	return value
}

// concept writes an IRI with the labels that the source gives it, or else the table.
func concept(d *description, value rdf.Term) string {
	if value.Kind() != rdf.IRI {
		return ""
	}
	var labels []rdf.Term
	for _, f := range d.facts(value, "skos:prefLabel name") {
		labels = append(labels, f.value)
	}
	if len(labels) == 0 {
		labels = known().labels[value]
	}
	var langs, members []string
	for _, label := range labels {
		if lang := primary(label.Lang()); isLanguage(lang) && !slices.Contains(langs, lang) {
			langs, members = append(langs, lang), append(members, pair(lang, literal(d, label)))
		}
	}
	return identified(uri(d, value), pair("type", `"Concept"`), pair("prefLabel", object(members...)))
}

func startsWith(value rdf.Term, namespaces ...string) bool {
	return value.Kind() == rdf.IRI && slices.ContainsFunc(namespaces, func(namespace string) bool { return strings.HasPrefix(value.Value(), namespace) })
}

// conceptsIncluding is for a key that takes any concepts, if one of them is from certain vocabularies.
func conceptsIncluding(namespaces ...string) func(*description, []*fact) string {
	return func(d *description, facts []*fact) string {
		if !slices.ContainsFunc(facts, func(f *fact) bool { return startsWith(f.value, namespaces...) }) {
			return ""
		}
		return array(d.each(facts, concept)...)
	}
}

func conceptAmong(namespace string, names ...string) func(*description, rdf.Term) string {
	return func(d *description, value rdf.Term) string {
		if name, ok := strings.CutPrefix(value.Value(), namespace); !ok || !slices.Contains(names, name) {
			return ""
		}
		return concept(d, value)
	}
}

var typeVocabularies = []string{"https://w3id.org/kim/hcrt/", "http://w3id.org/openeduhub/vocabs/new_lrt/"}

// resourceTypes takes AMB's concepts if the source gives any. Otherwise it goes
// by words, and failing those by DCMI's types, which are coarser.
func resourceTypes(d *description, facts []*fact) string {
	for _, lookedUp := range [][]rdf.Kind{nil, {rdf.Literal}, {rdf.IRI}} {
		read := func(value rdf.Term) rdf.Term {
			if slices.Contains(lookedUp, value.Kind()) {
				return named("learningResourceType", value)
			}
			return value
		}
		if slices.ContainsFunc(facts, func(f *fact) bool { return startsWith(read(f.value), typeVocabularies...) }) {
			return array(d.each(facts, func(d *description, value rdf.Term) string {
				if value = read(value); startsWith(value, string(ns.DCMIType), string(ns.VA2)) {
					return "" // lodpress added it
				}
				return concept(d, value)
			})...)
		}
	}
	return ""
}

// levels goes by words only if the source gives none of AMB's concepts.
func levels(d *description, facts []*fact) string {
	level := func(d *description, value rdf.Term) string {
		if !startsWith(value, "https://w3id.org/kim/educationalLevel/") {
			return ""
		}
		return concept(d, value)
	}
	if given := array(d.each(facts, level)...); given != "" {
		return given
	}
	return array(d.each(facts, func(d *description, value rdf.Term) string { return level(d, named("educationalLevel", value)) })...)
}

const lrmi = "http://purl.org/dcx/lrmi-vocabs/"

func interactivity(d *description, value rdf.Term) string {
	if word := education.Interactivity(value.Value()); word != "" {
		value = named("interactivityType", rdf.NewLiteral(word))
	}
	return conceptAmong(lrmi+"interactivityType/", "active", "expositive", "mixed")(d, value)
}

// audiences takes LRMI's roles, which may stand on a node for the audience.
func audiences(d *description, facts []*fact) string {
	const roles = lrmi + "educationalAudienceRole/"
	role := func(d *description, value rdf.Term) string {
		if value = named("audience", value); !startsWith(value, roles) {
			value = named("audience", rdf.NewLiteral(education.Role(value.Value())))
		}
		if !startsWith(value, roles) {
			return ""
		}
		return concept(d, value)
	}
	items := d.each(facts, role)
	for _, f := range facts {
		if found := d.each(d.facts(f.value, "educationalRole audienceType"), role); len(found) > 0 {
			items, f.written = append(items, found...), true
		}
	}
	return array(items...)
}
