package amb

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// key is one of AMB's keys.
type key struct {
	name string
	// from lists the properties that give its values, if they are not just its name.
	from string
	// form writes a value as JSON, or gives "" if AMB cannot hold it.
	form func(*description, rdf.Term) string
	// many is set if the values stand in an array. Otherwise the first that fits is taken.
	many bool
	// whole, in the place of form, writes all values at once.
	whole func(*description, []*fact) string
}

// resource has the keys of a record that follow its id, type and name.
var resource = []key{
	{name: "description", from: "dc:description dc:abstract", whole: paragraphs},
	{name: "creator", from: "dc:creator", whole: agents("bibo:authorList")},
	{name: "contributor", from: "dc:contributor", whole: agents("bibo:contributorList")},
	{name: "publisher", from: "dc:publisher", form: publisher, many: true},
	{name: "funder", form: funder, many: true},
	{name: "about", from: "dc:subject", whole: conceptsIncluding("https://w3id.org/kim/hochschulfaechersystematik/", "http://w3id.org/kim/schulfaecher/")},
	{name: "keywords", from: "dc:subject", whole: keywords},
	{name: "inLanguage", from: "dc:language", form: language, many: true},
	{name: "license", from: "dc:license dc:rights", form: licence},
	{name: "conditionsOfAccess", from: "dc:accessRights conditionsOfAccess", form: conceptAmong("http://w3id.org/kim/conditionsOfAccess/", "login", "no_login")},
	{name: "isAccessibleForFree", form: boolean},
	{name: "dateCreated", from: "dc:created", form: date},
	{name: "datePublished", from: "dc:issued", form: date},
	{name: "dateModified", from: "dc:modified", form: date},
	{name: "learningResourceType", from: "learningResourceType dc:type", whole: resourceTypes},
	{name: "educationalLevel", from: "educationalLevel dc:educationLevel", whole: levels},
	{name: "audience", from: "audience dc:audience", whole: audiences},
	{name: "interactivityType", form: interactivity},
	{name: "teaches", form: concept, many: true},
	{name: "assesses", form: concept, many: true},
	{name: "competencyRequired", form: concept, many: true},
	{name: "duration", form: duration},
	{name: "image", from: "image thumbnailUrl", form: picture},
	{name: "trailer", form: trailer},
	{name: "encoding", from: "encoding associatedMedia dc:identifier", whole: encodings},
	{name: "caption", form: subtitles, many: true},
	{name: "isBasedOn", from: "dc:source", form: source, many: true},
	{name: "isPartOf", from: "dc:isPartOf", form: relative, many: true},
	{name: "hasPart", from: "dc:hasPart", form: relative, many: true},
	{name: "mainEntityOfPage", from: "mainEntityOfPage url sameAs", form: page, many: true},
}

// educational are the properties that may have values which Dublin Core's lack.
var educational = []string{"learningResourceType", "educationalLevel", "audience", "conditionsOfAccess"}

// The keys of what is nested in a record.
var (
	agentKeys = []key{{name: "honorificPrefix", form: literal}, {name: "affiliation", form: affiliation}}
	mediaKeys = []key{
		{name: "encodingFormat", form: mediaType}, {name: "contentSize", form: digits}, {name: "bitrate", form: digits},
		{name: "sha256", form: matching(`^[A-Fa-f0-9]{64}$`)},
	}
	subtitleKeys = []key{{name: "encodingFormat", form: literal}, {name: "inLanguage", form: language}}
	sourceKeys   = []key{{name: "creator", from: "creator author", form: agent, many: true}, {name: "license", form: licence}, {name: "provider", form: provider}}
	pageKeys     = []key{{name: "provider", form: provider}, {name: "dateCreated", form: date}, {name: "dateModified", form: date}}
)

// members writes a node's values of some keys.
func (d *description) members(node rdf.Term, keys []key) (members []string) {
	for i := range keys {
		k := &keys[i]
		from := k.from
		if from == "" {
			from = k.name
		}
		switch facts := d.facts(node, from); {
		case len(facts) == 0:
		case k.whole != nil:
			members = append(members, pair(k.name, k.whole(d, facts)))
		case k.many:
			members = append(members, pair(k.name, array(d.each(facts, k.form)...)))
		default:
			members = append(members, pair(k.name, d.first(facts, k.form)))
		}
	}
	return members
}

// each writes the values that fit a form.
func (d *description) each(facts []*fact, form func(*description, rdf.Term) string) (items []string) {
	for _, f := range facts {
		if item := form(d, f.value); item != "" {
			items, f.written = append(items, item), true
		}
	}
	return items
}

// first writes the first value that fits a form. It stands for those that only spell it otherwise.
func (d *description) first(facts []*fact, form func(*description, rdf.Term) string) (first string) {
	for _, f := range facts {
		if item := form(d, f.value); item != "" && (first == "" || item == first) {
			first, f.written = item, true
		}
	}
	return first
}

// paragraphs joins the descriptions in one language, if possible the title's.
func paragraphs(d *description, facts []*fact) string {
	facts = slices.DeleteFunc(facts, func(f *fact) bool { return literal(d, f.value) == "" })
	if len(facts) == 0 {
		return ""
	}
	lang := facts[max(0, slices.IndexFunc(facts, func(f *fact) bool { return primary(f.value.Lang()) == primary(d.lang) }))].value.Lang()
	var texts []string
	for _, f := range facts {
		if f.written = primary(f.value.Lang()) == primary(lang); f.written && !slices.Contains(texts, f.value.Value()) {
			texts = append(texts, f.value.Value())
		}
	}
	d.noteLanguage("description", lang)
	return quote(strings.Join(texts, "\n\n"))
}

// keywords takes the subjects in words, and the labels of the concepts that "about" could not hold.
func keywords(d *description, facts []*fact) string {
	var items []string
	for _, f := range facts {
		word := f.value
		if word.Kind() != rdf.Literal {
			word = d.label(word)
		}
		if !f.written && literal(d, word) != "" {
			items, f.written = append(items, quote(word.Value())), true
			if lang, noted := d.others["keywords"]; len(items) == 1 {
				d.noteLanguage("keywords", word.Lang())
			} else if noted && primary(lang) != primary(word.Lang()) || !noted && primary(d.lang) != primary(word.Lang()) {
				d.others["keywords"] = "" // they are in several
			}
		}
	}
	return array(items...)
}

func (d *description) noteLanguage(key, lang string) {
	if primary(lang) != primary(d.lang) {
		d.others[key] = lang
	}
}

// label returns what a node is called, if possible in the title's language, or the zero Term.
func (d *description) label(node rdf.Term) rdf.Term {
	labels := slices.DeleteFunc(d.facts(node, "foaf:name name headline dc:title skos:prefLabel rdfs:label"), func(f *fact) bool { return literal(d, f.value) == "" })
	if len(labels) == 0 {
		return rdf.Term{}
	}
	best := slices.IndexFunc(labels, func(f *fact) bool { return f.value.Lang() == "" || primary(f.value.Lang()) == primary(d.lang) })
	return labels[max(0, best)].value
}
