package mapper

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	schemaLearningResource = ns.Schema.Term("LearningResource")
	schemaName             = ns.Schema.Term("name")
	schemaEncodingFormat   = ns.Schema.Term("encodingFormat")
	schemaAudience         = ns.Schema.Term("audience")
	schemaClasses          = [...]rdf.Term{NaturalPerson: ns.Schema.Term("Person"), Organization: ns.Schema.Term("Organization")}
)

// schemaNodes lists the properties that take no text, with the class of the
// node that carries the text and its property for it. An agent gets no
// class: it may be a person or an organization.
var schemaNodes = map[string]struct{ part, class, text string }{
	"spatialCoverage": {"place", "Place", "name"},
	"audience":        {"audience", "Audience", "audienceType"},
	"copyrightHolder": {"holder", "", "name"},
	"creator":         {"creator", "", "name"},
	"publisher":       {"publisher", "", "name"},
	"contributor":     {"contributor", "", "name"},
}

// schemaTypes gives the class that goes with a VA.2 code.
var schemaTypes = map[string]string{
	"T001": "Collection", "T002": "Dataset", "T003": "Event", "T004": "ImageObject", "T006": "VideoObject",
	"T008": "Service", "T009": "SoftwareApplication", "T010": "AudioObject", "T011": "ImageObject", "T013": "ComicStory",
}

func (d *description) schema(v *Value, object rdf.Term) {
	if !d.writes(SchemaOrg) {
		return
	}
	row := fields.Named(v.String())
	if row == nil || row.SchemaText == "" && row.SchemaThing == "" {
		row = fields.Named(v.Element.String())
	}
	switch {
	case v.Property == webPage && object.Kind() == rdf.IRI:
		d.say(ns.Schema.Term("url"), object)
	case row == nil:
	case v.Element == vocab.Source && strings.HasPrefix(object.Value(), "urn:issn:"): // an article is not based on its journal
	case object.Kind() != rdf.Literal:
		if row.SchemaThing != "" {
			d.say(ns.Schema.Term(row.SchemaThing), object)
		}
	case row.SchemaText != "":
		d.schemaText(row.SchemaText, object)
	}
}

func (d *description) schemaText(name string, text rdf.Term) {
	if name == "inLanguage" {
		if _, known := codes.ParseLanguage(text.Value()); !known {
			return // it takes only language tags
		}
	}
	form, needsNode := schemaNodes[name]
	if !needsNode {
		d.say(ns.Schema.Term(name), text)
		return
	}
	node := mint.Part(d.Subject, form.part+"-"+mint.Slug(strings.ToLower(text.Value())))
	d.say(ns.Schema.Term(name), node)
	if form.class != "" {
		d.add(node, ns.Type, ns.Schema.Term(form.class))
	}
	d.add(node, ns.Schema.Term(form.text), text)
}

// schemaType states the class for a type, or else the type itself.
func (d *description) schemaType(t vocab.ResourceType) {
	if !d.writes(SchemaOrg) {
		return
	}
	if class := schemaTypes[t.String()]; class != "" {
		d.say(ns.Type, ns.Schema.Term(class))
	} else {
		d.say(ns.Schema.Term("additionalType"), t.DCMIType())
	}
}

// schemaLink states where the resource is on the web, or what else it is called.
func (d *description) schemaLink(id ident.Identifier, same bool) {
	switch {
	case !d.writes(SchemaOrg):
	case id.Kind == ident.URL:
		// Beside the resource's own page, other URLs may be copies, files or a portal.
		if same || d.best.Kind == "" && ident.Leads(id) != ident.Thumbnail || d.best.Kind != ident.URL && (ident.Leads(id) == ident.Page || standingOf(d.best, ident.Page, d.record) == byNumber) {
			d.say(ns.Schema.Term("url"), id.IRI)
		}
	case same && strings.HasPrefix(id.IRI.Value(), "http"):
		d.say(ns.Schema.Term("sameAs"), id.IRI)
	}
}
