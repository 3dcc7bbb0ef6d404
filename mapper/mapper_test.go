package mapper_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

const base = "https://data.example.org/"

// record makes a record from lines such as "title@en=Text".
func record(key string, lines ...string) *mapper.Record {
	r := &mapper.Record{Key: key, Position: rdf.Position{File: "in.csv", Line: 1}}
	for i, line := range lines {
		name, text, _ := strings.Cut(line, "=")
		name, lang, _ := strings.Cut(name, "@")
		field, ok := vocab.ParseField(name)
		if !ok {
			panic(name)
		}
		r.Values = append(r.Values, mapper.Value{Field: field, Text: text, Lang: lang, Line: i + 2})
	}
	return r
}

func newMapper(t *testing.T, options mapper.Options) *mapper.Mapper {
	m, err := mapper.New(options)
	require.NoError(t, err)
	return m
}

// requireGraph compares with Turtle in which <> is the resource.
func requireGraph(t *testing.T, want string, got mapper.Resource) {
	t.Helper()
	head := "@base <" + got.Subject.Value() + "> .\n"
	for _, p := range vocab.Prefixes() {
		head += fmt.Sprintf("@prefix %s: <%s> .\n", p.Name, p.Namespace)
	}
	wanted := rdftest.Parse(t, head+want)
	rdftest.RequireIsomorphic(t, wanted, got.Statements)
	require.Len(t, got.Statements, len(wanted), "a statement is repeated")
}

func kinds(resource mapper.Resource) (kinds []string) {
	for _, notice := range resource.Notices {
		kinds = append(kinds, notice.Kind)
	}
	return kinds
}

func TestAFullRecord(t *testing.T) {
	got := newMapper(t, mapper.Options{Base: base}).Map(record("motion-101",
		"title@eng= Constant\n acceleration", "identifier=10.1234/motion", "creator=Ada Example",
		"creator=Bo Sample (ORCID: 0000-0002-1825-0097)", "date=1985-W15-5", "type=ressource  Interactive", "language=en", "language=eng",
		"rights=CC BY 4.0"))
	assert.Equal(t, base+"resource/motion-101", got.Subject.Value())
	assert.Equal(t, "Constant acceleration", got.Title)
	assert.Empty(t, got.Notices)
	requireGraph(t, `
		<> a mlr1:RC0002 ;
			mlr2:DES0100 "Constant acceleration"@en ; dcterms:title "Constant acceleration"@en ;
			mlr2:DES1000 "10.1234/motion" ; dcterms:identifier "10.1234/motion" ; owl:sameAs <https://doi.org/10.1234/motion> ;
			mlr2:DES1600 <#creator-1>, <https://orcid.org/0000-0002-1825-0097> ;
			dcterms:creator <#creator-1>, <https://orcid.org/0000-0002-1825-0097> ;
			bibo:authorList <#creators> ;
			mlr3:DES0401 "1985-04-12"^^xsd:date ; dcterms:date "1985-04-12"^^xsd:date ;
			mlr3:DES0301 va2:T005 ; dcterms:type dcmitype:InteractiveResource ;
			mlr2:DES1200 "eng" ; dcterms:language <http://id.loc.gov/vocabulary/iso639-2/eng> ;
			mlr2:DES2300 <https://creativecommons.org/licenses/by/4.0/> ; dcterms:license <https://creativecommons.org/licenses/by/4.0/> .
		<#creators> a rdf:Seq ; rdf:_1 <#creator-1> ; rdf:_2 <https://orcid.org/0000-0002-1825-0097> .
		<#creator-1> a mlr1:RC0003 ; mlr9:DES0200 "Ada Example" ; foaf:name "Ada Example" .
		<https://orcid.org/0000-0002-1825-0097> a mlr1:RC0003 ; mlr9:DES0200 "Bo Sample" ; foaf:name "Bo Sample" .`, got)
}

func TestValues(t *testing.T) {
	for _, c := range []struct{ value, want, notice string }{
		{"issued=January 2004", `mlr3:DES0401 "2004-01"^^xsd:gYearMonth ; dcterms:issued "2004-01"^^xsd:gYearMonth`, ""},
		{"date=2019-02-28 11:43", `mlr3:DES0101 "2019-02-28T11:43:00"^^xsd:dateTime ; dcterms:date "2019-02-28T11:43:00"^^xsd:dateTime`, ""},
		{"date=1990/1995", `mlr3:DES0201 "1990/1995" ; dcterms:date "1990/1995"`, ""},
		{"date@en=circa 1900", `mlr2:DES0700 "circa 1900" ; dcterms:date "circa 1900"`, "unrecognised-date"},
		{"date=03/04/2020", `mlr2:DES0700 "03/04/2020" ; dcterms:date "03/04/2020"`, "ambiguous-date"},
		{"type=Image; Lesson", `mlr3:DES0301 va2:T004 ; dcterms:type dcmitype:Image, "Lesson" ; mlr2:DES0800 "Lesson"`, "unrecognised-type"},
		{"type=манга", `mlr3:DES0301 va2:T013 ; dcterms:type va2:T013`, ""},
		{"language=cmn;", `mlr2:DES1200 "cmn" ; dcterms:language <http://lexvo.org/id/iso639-3/cmn>`, ""},
		{"language=other", `mlr2:DES1200 "other" ; dcterms:language "other"`, "unrecognised-language"},
		{"format=application/pdf", `mlr2:DES0900 "application/pdf" ; dcterms:format <https://www.iana.org/assignments/media-types/application/pdf>`, ""},
		{"extent=12 pages", `mlr2:DES0900 "12 pages" ; dcterms:extent "12 pages"`, ""},
		{"identifier=978-0-306-40615-6", `mlr2:DES1000 "978-0-306-40615-6" ; dcterms:identifier "978-0-306-40615-6"`, "check-digit"},
		{"identifier=0378-5955", `mlr2:DES1000 "0378-5955" ; dcterms:identifier "0378-5955" ; rdfs:seeAlso <urn:issn:0378-5955>`, ""},
		{"identifier=9.78026E+12", ``, "rounded-identifier"},
		{"subject=https://example.org/topic", `mlr2:DES1700 <https://example.org/topic> ; dcterms:subject <https://example.org/topic>`, ""},
		{"subject=0378-5955", `mlr2:DES0300 "0378-5955" ; dcterms:subject "0378-5955"`, ""},
		{"isPartOf=doi:10.1234/all", `mlr2:DES2200 <https://doi.org/10.1234/all> ; dcterms:isPartOf <https://doi.org/10.1234/all>`, ""},
		{"spatial=https://example.org/place", `mlr2:DES1400 "https://example.org/place" ; dcterms:spatial <https://example.org/place>`, ""},
		{"rights=CC-BY", `mlr2:DES1500 "CC-BY" ; dcterms:rights "CC-BY"`, "unrecognised-licence"},
		{"rights=http://rightsstatements.org/vocab/InC/1.0/", `mlr2:DES2300 <http://rightsstatements.org/vocab/InC/1.0/> ; dcterms:rights <http://rightsstatements.org/vocab/InC/1.0/>`, ""},
		{"title@not a tag=Rain", `mlr2:DES0100 "Rain" ; dcterms:title "Rain"`, "language-tag"},
		{"title=l\u0092eau\x01", `mlr2:DES0100 "l’eau" ; dcterms:title "l’eau"`, "control-characters"},
		{"title=CafÃ©", `mlr2:DES0100 "CafÃ©" ; dcterms:title "CafÃ©"`, "garbled-text"},
		{"title=«IRMÃ» NÃO", `mlr2:DES0100 "«IRMÃ» NÃO" ; dcterms:title "«IRMÃ» NÃO"`, ""},
		{"schema:genre@fr=conte", `schema:genre "conte"@fr`, ""},
		{"title= ", ``, ""},
	} {
		t.Run(c.value, func(t *testing.T) {
			got := newMapper(t, mapper.Options{Base: base}).Map(record("k", c.value))
			requireGraph(t, "<> a mlr1:RC0002 ; "+c.want+" .", got)
			assert.Equal(t, c.notice, strings.Join(kinds(got), " "))
			for _, notice := range got.Notices {
				assert.Equal(t, "in.csv:2", notice.Position.String())
			}
		})
	}
}

func TestTheMainTitleLeads(t *testing.T) {
	got := newMapper(t, mapper.Options{}).Map(record("k", "subject=S", "alternative=Other", "title=Main"))
	assert.Equal(t, "Main", got.Title)
	assert.Equal(t, "Main", got.Statements[1].Object.Value())
}

func TestOnlyTheFirstURLIsTheResource(t *testing.T) {
	got := newMapper(t, mapper.Options{Base: base, Layers: mapper.DCTerms}).Map(
		record("k", "identifier=https://example.org/1", "identifier=https://example.org/2", "identifier=https://example.org/thumb.png"))
	requireGraph(t, `<> dcterms:identifier "https://example.org/1", "https://example.org/2" ;
		owl:sameAs <https://example.org/1> ; rdfs:seeAlso <https://example.org/2> ;
		<http://schema.org/thumbnailUrl> <https://example.org/thumb.png> .`, got)
}

func TestAP0001HasOnlyLiterals(t *testing.T) {
	got := newMapper(t, mapper.Options{Base: base, AP0001: true, Layers: mapper.MLR}).Map(record("k",
		"creator=A", "creator=B", "description=D", "date=2019-02-28T11:43:05Z", "type=Text", "language=fr", "rights=CC0", "source=https://example.org/s"))
	requireGraph(t, `<> a mlr1:RC0002 ; mlr2:DES0200 "A", "B" ; mlr3:DES0200 "D" ; mlr3:DES0100 "2019-02-28"^^xsd:date ;
			mlr3:DES0700 "T012" ; mlr3:DES0500 "fra" ; mlr2:DES1500 "https://creativecommons.org/publicdomain/zero/1.0/" ;
			mlr3:DES0600 "https://example.org/s" ; bibo:authorList <#creators> .
		<#creators> a rdf:Seq ; rdf:_1 "A" ; rdf:_2 "B" .`, got)
}

func TestDefaultsFillOnlyGaps(t *testing.T) {
	defaults := record("", "rights=Ask us", "title=Untitled").Values
	got := newMapper(t, mapper.Options{Base: base, Layers: mapper.MLR, Lang: "fre", Defaults: defaults}).Map(record("k", "title@de=Regen", "format=A4"))
	requireGraph(t, `<> a mlr1:RC0002 ; mlr2:DES0100 "Regen"@de ; mlr2:DES0900 "A4" ; mlr2:DES1500 "Ask us"@fr .`, got)
}

func TestALargeRecordRepeatsNoStatement(t *testing.T) {
	var lines []string
	for i := range 1000 {
		lines = append(lines, fmt.Sprint("subject=", i%400))
	}
	got := newMapper(t, mapper.Options{Layers: mapper.DCTerms}).Map(record("k", lines...))
	assert.Len(t, got.Statements, 400)
}

func TestBadOptions(t *testing.T) {
	for _, options := range []mapper.Options{
		{Base: "data.example.org"}, {Base: "https://example.org/#"}, {Lang: "no such"}, {DateOrder: "ymd"}, {Defaults: record("", "rights= ").Values},
	} {
		_, err := mapper.New(options)
		assert.Error(t, err, options)
	}
}
