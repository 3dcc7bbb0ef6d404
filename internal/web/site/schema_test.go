package site_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

// schemaChecker holds statements against the published schema.org vocabulary.
type schemaChecker struct {
	t          *testing.T
	vocabulary *rdf.Graph
	context    string
	used       map[string]bool
}

func newSchemaChecker(t *testing.T) *schemaChecker {
	published, err := os.ReadFile(testenv.NodeModule(t, "@vocabulary/schema/schema.nq"))
	require.NoError(t, err)
	statements := rdftest.ReadAll(t, turtle.NewReader(bytes.NewReader(published), turtle.ReadOptions{Syntax: turtle.NQuads}))
	context := sitetest.Write(t, "context.jsonld", `{"@context": {"@vocab": "http://schema.org/"}}`)
	return &schemaChecker{t, rdftest.Graph(statements), context, map[string]bool{}}
}

func (c *schemaChecker) objects(subject, predicate rdf.Term) []rdf.Term {
	var objects []rdf.Term
	for _, s := range c.vocabulary.Find(subject, predicate, rdf.Term{}) {
		objects = append(objects, s.Object)
	}
	return objects
}

// classesOf returns a node's classes with all above them. Anything is a Thing.
func (c *schemaChecker) classesOf(node rdf.Term, data *rdf.Graph) []rdf.Term {
	classes := []rdf.Term{ns.Schema.Term("Thing")}
	for _, s := range data.Find(node, ns.Type, rdf.Term{}) {
		classes = append(classes, s.Object)
	}
	for i := 0; i < len(classes); i++ {
		classes = append(classes, c.objects(classes[i], ns.SubClassOf)...)
	}
	return classes
}

// faults returns a line for each term that does not exist, is superseded, or is not in its place.
func (c *schemaChecker) faults(statements []rdf.Statement) (faults []string) {
	data := rdftest.Graph(statements)
	for _, s := range statements {
		term, kind := s.Predicate, ns.RDF.Term("Property")
		if term == ns.Type {
			term, kind = s.Object, ns.RDFS.Term("Class")
		}
		name, ok := strings.CutPrefix(term.Value(), string(ns.Schema))
		if !ok {
			continue
		}
		c.used[name] = true
		shares := func(node rdf.Term, property string) bool {
			return slices.ContainsFunc(c.classesOf(node, data), func(class rdf.Term) bool {
				return slices.Contains(c.objects(term, ns.Schema.Term(property)), class)
			})
		}
		takesText := slices.ContainsFunc(c.objects(term, ns.Schema.Term("rangeIncludes")), func(class rdf.Term) bool {
			return slices.Contains([]string{"Text", "URL", "Date", "DateTime", "Duration", "Boolean"}, strings.TrimPrefix(class.Value(), string(ns.Schema)))
		})
		switch {
		case !slices.Contains(c.objects(term, ns.Type), kind) || len(c.objects(term, ns.Schema.Term("supersededBy"))) > 0:
			faults = append(faults, name+" is no current term")
		case s.Predicate == ns.Type:
		case !shares(s.Subject, "domainIncludes"):
			faults = append(faults, name+" is on the wrong type")
		case s.Object.Kind() == rdf.Literal && !takesText:
			faults = append(faults, name+" takes no text")
		}
	}
	return faults
}

func (c *schemaChecker) checkPages(pages map[string]document) {
	for name, page := range pages {
		if len(page.scripts) > 0 {
			options := jsonld.ReadOptions{Contexts: map[string]string{"https://schema.org": c.context}}
			assert.Empty(c.t, c.faults(rdftest.ReadAll(c.t, jsonld.NewReader(strings.NewReader(page.scripts[0]), options))), name)
		}
	}
}

// everyField is a table in which each field has words, a URL and a date, and each type occurs.
func everyField(t *testing.T) string {
	var header []string
	for _, field := range vocab.Fields() {
		header = append(header, "dcterms:"+field.String())
	}
	values := []string{"some words", "https://example.org/thing", "2020-02-03", "en", "CC BY 4.0", "text/html", "doi:10.5072/x"}
	for _, kind := range vocab.ResourceTypes() {
		values = append(values, kind.String())
	}
	rows := [][]string{header}
	for _, value := range values {
		rows = append(rows, slices.Repeat([]string{value}, len(header)))
	}
	var table strings.Builder
	require.NoError(t, csv.NewWriter(&table).WriteAll(rows))
	return sitetest.Write(t, "every-field.csv", table.String())
}

func TestSchemaOrgTermsExistAndAreInTheirPlace(t *testing.T) {
	c := newSchemaChecker(t)
	require.Equal(t, []string{"Lesson is no current term", "duration is on the wrong type", "audience takes no text"}, c.faults(rdftest.Parse(t,
		`<urn:x> a <http://schema.org/Lesson>, <http://schema.org/LearningResource> ; <http://schema.org/duration> "PT1M" ; <http://schema.org/audience> "all" .`)))

	plan := sitetest.Examples(t)
	plan.Inputs = append(plan.Inputs, everyField(t))
	plan.Pipeline.Mapping.Layers = mapper.SchemaOrg
	assert.Empty(t, c.faults(plan.Convert(t)))
	c.checkPages(crawl(t, sitetest.Files(t, plan.Build(t))))
	for _, name := range strings.Fields(`LearningResource Dataset VideoObject AudioObject ImageObject SoftwareApplication Collection ComicStory
		Person Organization DataDownload name description creator publisher contributor keywords about inLanguage datePublished license
		identifier sameAs url encodingFormat isBasedOn learningResourceType educationalLevel typicalAgeRange timeRequired interactivityType
		audience spatialCoverage copyrightHolder`) {
		assert.True(t, c.used[name], "%s was never written", name)
	}
}
