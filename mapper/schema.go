package mapper

import (
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/ident"
	"github.com/lodpress/lodpress/internal/mint"
	"github.com/lodpress/lodpress/internal/ns"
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

// schemaProperties gives, by the name of a field, the schema.org property for
// a literal and the one for a thing. A qualified field that is not here goes by
// its element; an empty name means that schema.org has no sure match.
var schemaProperties = map[string][2]string{
	"title":                 {"name", ""},
	"alternative":           {"alternateName", ""},
	"creator":               {"creator", "creator"},
	"publisher":             {"publisher", "publisher"},
	"contributor":           {"contributor", "contributor"},
	"subject":               {"keywords", "about"},
	"description":           {"description", ""},
	"issued":                {"datePublished", ""},
	"created":               {"dateCreated", ""},
	"modified":              {"dateModified", ""},
	"type":                  {"learningResourceType", "additionalType"},
	"identifier":            {"identifier", ""},
	"bibliographicCitation": {"creditText", ""},
	"source":                {"", "isBasedOn"},
	"language":              {"inLanguage", ""},
	"isPartOf":              {"", "isPartOf"},
	"hasPart":               {"", "hasPart"},
	"references":            {"citation", "citation"},
	"spatial":               {"", "spatialCoverage"},
	"temporal":              {"temporalCoverage", "temporalCoverage"},
	"rights":                {"copyrightNotice", "usageInfo"},
	"license":               {"copyrightNotice", "license"},
	"accessRights":          {"conditionsOfAccess", ""},
	"educationLevel":        {"educationalLevel", "educationalLevel"},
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
	names, ok := schemaProperties[v.Field.String()]
	if !ok {
		names = schemaProperties[v.Element.String()]
	}
	name := names[0]
	if object.Kind() != rdf.Literal {
		name = names[1]
	}
	if name != "" {
		d.say(ns.Schema.Term(name), object)
	}
}

func (d *description) schemaType(t vocab.ResourceType) {
	if !d.writes(SchemaOrg) {
		return
	}
	if class := schemaTypes[t.String()]; class != "" {
		d.say(ns.Type, ns.Schema.Term(class))
	}
}

// schemaLink states where the resource is on the web, or what else it is called.
func (d *description) schemaLink(id ident.Identifier, same bool) {
	switch {
	case !d.writes(SchemaOrg):
	case id.Kind == ident.URL:
		d.say(ns.Schema.Term("url"), id.IRI)
	case same && strings.HasPrefix(id.IRI.Value(), "https:"):
		d.say(ns.Schema.Term("sameAs"), id.IRI)
	}
}

func (d *description) educational() {
	values := d.record.Educational
	if len(values) > 0 && !d.writes(SchemaOrg) {
		d.notify(d.record.Position, Note, "educational", "educational fields have no MLR element; --vocab mlr,dcterms,schema publishes them")
		return
	}
	audiences := 0
	for i := range values {
		v := &values[i]
		if v.Property.IsZero() {
			continue
		}
		d.at.Line = v.Line
		subject, property := d.Subject, v.Property
		if property == schemaAudience {
			audiences++
			subject, property = mint.Part(d.Subject, "audience-"+strconv.Itoa(audiences)), ns.Schema.Term("educationalRole")
			d.say(schemaAudience, subject)
			d.add(subject, ns.Type, ns.Schema.Term("EducationalAudience"))
		}
		d.add(subject, property, d.text(v))
	}
}
