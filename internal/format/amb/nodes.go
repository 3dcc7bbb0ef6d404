package amb

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/works"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/people"
	"github.com/lodpress/lodpress/rdf"
)

// identified writes an object that needs its id.
func identified(id string, members ...string) string {
	if id == "" {
		return ""
	}
	return object(append([]string{pair("id", id)}, members...)...)
}

// outsideID is a node's id, unless the node is only a part of the record.
func (d *description) outsideID(node rdf.Term) string {
	if rest, own := strings.CutPrefix(node.Value(), d.subject.Value()); node.Kind() != rdf.IRI || own && isPart(d.subject, rest) {
		return ""
	}
	return uri(d, node)
}

// isPart reports whether the rest of an IRI is what mint.Part adds to a record's.
func isPart(record rdf.Term, rest string) bool {
	return strings.HasPrefix(rest, "#") || strings.Contains(record.Value(), "#") && strings.HasPrefix(rest, "/")
}

// classes writes the classes of a work that AMB allows. It demands LearningResource among them.
func (d *description) classes(node rdf.Term) string {
	var items []string
	for _, f := range d.facts(node, "rdf:type") {
		if _, allowed := works.Class(works.Name(f.value)); allowed {
			items = append(items, quote(works.Name(f.value)))
		}
	}
	const needed = `"LearningResource"`
	if node != d.subject && !slices.Contains(items, needed) {
		return ""
	}
	return array(append([]string{needed}, items...)...)
}

// class returns the first of some classes that a node has, in schema.org or FOAF.
func (d *description) class(node rdf.Term, names ...string) string {
	for _, f := range d.facts(node, "rdf:type") {
		if name := cmp.Or(works.Name(f.value), strings.TrimPrefix(f.value.Value(), string(ns.FOAF))); slices.Contains(names, name) {
			return name
		}
	}
	return ""
}

// agents writes creators or contributors, in the order of their list if they have one.
func agents(list string) func(*description, []*fact) string {
	return func(d *description, facts []*fact) string {
		places := map[rdf.Term]int{}
		for _, seq := range d.facts(d.subject, list) {
			for _, member := range d.nodes[seq.value] {
				if name, ok := strings.CutPrefix(member.property, "rdf:"); ok {
					places[member.value] = ns.MemberNumber(ns.RDF.Term(name))
				}
			}
		}
		slices.SortStableFunc(facts, func(a, b *fact) int {
			return cmp.Or(places[a.value], math.MaxInt32) - cmp.Or(places[b.value], math.MaxInt32)
		})
		return array(d.each(facts, agent)...)
	}
}

var kindNames = [...]string{people.Individual: "Person", people.Body: "Organization"}

// nameAndKind goes by what the source says of an agent, else by its identifier, and else by its name.
func (d *description) nameAndKind(node rdf.Term) (name rdf.Term, kind string, sure bool) {
	if name = node; node.Kind() != rdf.Literal {
		name = d.label(node)
	}
	switch kind = d.class(node, "Person", "Organization"); {
	case kind != "":
	case strings.Contains(node.Value(), "://orcid.org/"):
		kind = "Person"
	case strings.Contains(node.Value(), "://ror.org/"):
		kind = "Organization"
	default:
		return name, kindNames[people.KindOf(name.Value())], false
	}
	return name, kind, true
}

func (d *description) namedNode(node, name rdf.Term, kind string, members ...string) string {
	if kind == "" || literal(d, name) == "" {
		return ""
	}
	return object(append([]string{pair("id", d.outsideID(node)), pair("type", quote(kind)), pair("name", literal(d, name))}, members...)...)
}

func agent(d *description, node rdf.Term) string {
	name, kind, _ := d.nameAndKind(node)
	return d.namedNode(node, name, kind, d.members(node, agentKeys)...)
}

// publisher does not take a name for a person's, since publishing houses have
// such names. One that can be no person's is an organization's.
func publisher(d *description, node rdf.Term) string {
	name, kind, sure := d.nameAndKind(node)
	if kind == "Person" && !sure {
		return ""
	}
	if kind == "" && !people.MayBePerson(name.Value()) {
		kind = "Organization"
	}
	return d.namedNode(node, name, kind)
}

func funder(d *description, node rdf.Term) string {
	name, kind, _ := d.nameAndKind(node)
	return d.namedNode(node, name, cmp.Or(d.class(node, "FundingScheme"), kind))
}

func affiliation(d *description, node rdf.Term) string {
	name, _, _ := d.nameAndKind(node)
	return d.namedNode(node, name, "Organization")
}

func provider(d *description, node rdf.Term) string {
	return identified(d.outsideID(node), pair("type", literal(d, rdf.NewLiteral(d.class(node, "Person", "Organization", "Service")))), pair("name", literal(d, d.label(node))))
}

// relative is a whole or a part, which needs an id.
func relative(d *description, node rdf.Term) string {
	return identified(d.outsideID(node), pair("type", d.classes(node)), pair("name", literal(d, d.label(node))))
}

// source is a work that the record is based on, which needs a name. Dublin
// Core's source in words is not taken for one: it is often the journal or the archive.
func source(d *description, node rdf.Term) string {
	name := literal(d, d.label(node))
	if name == "" {
		return ""
	}
	return object(append([]string{pair("id", d.outsideID(node)), pair("type", d.classes(node)), pair("name", name)}, d.members(node, sourceKeys)...)...)
}

func leads(value rdf.Term) (ident.Target, bool) {
	if !isOnWeb(value) {
		return 0, false
	}
	id, _ := ident.Parse(value.Value(), "")
	return ident.Leads(id), id.Kind != ""
}

// page is a web page about the resource, other than the one that its id leads to.
func page(d *description, value rdf.Term) string {
	node, err := rdf.NewIRI(value.Value())
	if target, ok := leads(value); !ok || err != nil || target >= ident.File || node == d.subject {
		return ""
	}
	return identified(uri(d, node), append([]string{pair("type", literal(d, rdf.NewLiteral(d.class(node, "WebContent"))))}, d.members(node, pageKeys)...)...)
}

func picture(d *description, node rdf.Term) string {
	if address := d.first(d.facts(node, "contentUrl url"), uri); address != "" && node != d.subject || !isOnWeb(node) {
		return address
	}
	return d.outsideAddress(node)
}

func (d *description) outsideAddress(node rdf.Term) string {
	if node.Kind() == rdf.Literal {
		return uri(d, node)
	}
	return d.outsideID(node)
}

// media writes a file or a player.
func (d *description) media(node rdf.Term, class string) string {
	content, embedded := d.first(d.facts(node, "contentUrl"), uri), d.first(d.facts(node, "embedUrl"), uri)
	if content == "" && embedded == "" || class == "" {
		return ""
	}
	return object(append([]string{pair("type", quote(class)), pair("contentUrl", content), pair("embedUrl", embedded)}, d.members(node, mediaKeys)...)...)
}

func trailer(d *description, node rdf.Term) string {
	return d.media(node, d.class(node, "VideoObject", "AudioObject"))
}

// encodings takes the record's files. Its format and size are those of a file only if there is just one of each.
func encodings(d *description, facts []*fact) string {
	var items, files []string
	for _, f := range facts {
		target, _ := leads(f.value)
		switch item := d.media(f.value, "MediaObject"); {
		case item != "" && (f.property == "encoding" || len(d.nodes[f.value]) > 1):
			items, f.written = append(items, item), true
		case target == ident.File || target > ident.File && f.property != "dc:identifier":
			if file := d.outsideAddress(f.value); file != "" && !slices.Contains(files, file) {
				files = append(files, file)
			}
			f.written = true
		}
	}
	for _, file := range files {
		members := []string{pair("type", `"MediaObject"`), pair("contentUrl", file)}
		if formats := d.facts(d.subject, "encodingFormat"); len(files) == 1 && len(formats) == 1 && len(items) == 0 && formats[0].value.Value() != "text/html" {
			members = append(members, d.members(d.subject, mediaKeys)...)
			for _, f := range d.facts(d.subject, "dc:format") {
				f.written = formats[0].written && f.value.Kind() == rdf.IRI
			}
		}
		items = append(items, object(members...))
	}
	return array(items...)
}

func subtitles(d *description, node rdf.Term) string {
	return identified(d.outsideID(node), append([]string{pair("type", `"MediaObject"`)}, d.members(node, subtitleKeys)...)...)
}
