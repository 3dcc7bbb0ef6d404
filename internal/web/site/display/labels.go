package display

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// row says where the values of a well-known property are shown.
type row struct {
	label   string
	element vocab.Element
	// mirror is set for a property that mostly repeats a Dublin Core one. Its
	// values are shown only where they add something.
	mirror    bool
	education bool
}

// elementOrder is the order of the rows. Those of no element come last.
var elementOrder = []vocab.Element{
	vocab.Title, vocab.Creator, vocab.Description, vocab.Subject, vocab.Contributor, vocab.Publisher, vocab.Date, vocab.Type,
	vocab.Language, vocab.Format, vocab.Coverage, vocab.Identifier, vocab.Source, vocab.Relation, vocab.Rights, 0,
}

func (r row) order() int { return slices.Index(elementOrder, r.element) }

var rows = sync.OnceValue(func() map[rdf.Term]row {
	rows := map[rdf.Term]row{}
	add := func(property rdf.Term, r row) {
		if _, taken := rows[property]; !taken {
			rows[property] = r
		}
	}
	for i := range fields.Table {
		f := &fields.Table[i]
		r := row{label: cmp.Or(f.Label, spaced(f.Name)), education: f.Is(fields.Educational)}
		if !f.DCMI() {
			add(f.Property, r)
			continue
		}
		field, _ := vocab.FieldOf(ns.DCTerms.Term(f.Name))
		r.element = field.Element
		add(ns.DCTerms.Term(f.Name), r)
		if r.mirror = true; field.Property.IsZero() {
			add(ns.DC.Term(f.Name), r)
		}
		for _, name := range append(fields.List(f.SchemaAlso), f.SchemaText, f.SchemaThing) {
			if name != "" {
				add(ns.Schema.Term(name), r)
			}
		}
	}
	for _, property := range vocab.Properties() {
		if property.Element != 0 {
			rows[property.IRI] = rows[ns.DC.Term(property.Element.String())]
		}
	}
	addEducationalRows(add)
	rows[ns.SameAs] = row{label: "Same as", element: vocab.Identifier, mirror: true}
	rows[ns.RDFS.Term("seeAlso")] = row{label: "See also", element: vocab.Identifier, mirror: true}
	rows[webPage] = row{label: "Web page"}
	rows[ns.Type] = row{label: "Class"}
	rows[ns.SubClassOf] = row{label: "Kind of"}
	rows[vocab.PersonName] = row{label: "Name"}
	return rows
})

// spaced turns "isPartOf" into "Is part of", and leaves "ISBN" as it is.
func spaced(name string) string {
	var out []rune
	runes := []rune(name)
	for i, r := range runes {
		if i > 0 && unicode.IsUpper(r) && unicode.IsLower(runes[i-1]) {
			if out = append(out, ' '); i+1 == len(runes) || !unicode.IsUpper(runes[i+1]) {
				r = unicode.ToLower(r)
			}
		}
		out = append(out, r)
	}
	return Capital(strings.ReplaceAll(string(out), "_", " "))
}

// Capital starts a text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if !unicode.IsLower(first) {
		return text
	}
	return string(unicode.ToTitle(first)) + text[size:]
}

// localName returns the last part of an IRI.
func localName(iri string) string {
	trimmed := strings.TrimRight(iri, "/#")
	name := trimmed[strings.LastIndexAny(trimmed, "/#:")+1:]
	if plain, err := url.PathUnescape(name); err == nil && utf8.ValidString(plain) {
		name = plain
	}
	if name == "" {
		return iri
	}
	return name
}

var prefixes = sync.OnceValue(vocab.Prefixes)

// ShortName returns a prefixed name for an IRI in a namespace that lodpress knows, else the IRI.
func ShortName(iri string) string {
	name, _ := ns.Shorten(iri, prefixes(), func(local string) bool { return !strings.ContainsAny(local, "/#") })
	return name
}

var durationForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$`)
})

// spellDuration turns "PT1H30M" into "1 hour 30 minutes". It returns "" for anything else.
func (n Namer) spellDuration(text string) string {
	match := durationForm().FindStringSubmatch(text)
	var parts []string
	for i, unit := range [...]string{"year", "month", "day", "hour", "minute", "second"} {
		if match == nil {
			break
		}
		if number, err := strconv.Atoi(cmp.Or(match[i+1], "0")); err != nil {
			return ""
		} else if number > 0 {
			parts = append(parts, n.Words.Count(number, unit))
		}
	}
	return strings.Join(parts, " ")
}
