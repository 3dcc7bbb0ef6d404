package datacite

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper/dc"
)

func resource(elements string) string {
	return `<resource xmlns="http://datacite.org/schema/kernel-4">` + elements + "</resource>\n"
}

func harvested(metadata string) string {
	return `<record xmlns="http://www.openarchives.org/OAI/2.0/"><header><identifier>oai:e.org:1</identifier></header><metadata>` + metadata + "</metadata></record>"
}

func readAny(document string) xmlrecordtest.Result {
	return xmlrecordtest.Read(xmlrecordtest.Any, document)
}

func TestCorpus(t *testing.T) { xmlrecordtest.LibraryCorpus(t, xmlrecordtest.Any, "datacite") }

func TestEveryRuleExists(t *testing.T) {
	for path, rows := range table() {
		for _, row := range rows {
			if rules[row.Rule] == nil {
				assert.Contains(t, []string{"group", "unmapped"}, row.Rule, path)
			}
		}
	}
}

const ada = `<creator><creatorName>Example, Ada</creatorName></creator>`

func contributor(kind, name, more string) string {
	return `<contributor contributorType="` + kind + `"><contributorName>` + name + "</contributorName>" + more + "</contributor>"
}

const orcid = `<nameIdentifier nameIdentifierScheme="ORCID">https://orcid.org/0000-0002-1825-0097/</nameIdentifier>`

// crosswalkCases hold elements, and then the values that they give.
var crosswalkCases = [][]string{
	{`<titles><title titleType="Subtitle">a primer</title><title titleType="TranslatedTitle" xml:lang="fr">Marées</title><title>Tides</title></titles>`,
		"alternative: Marées @fr", "title: Tides : a primer"},
	{`<titles><title xml:lang="en">Tides</title><title titleType="Subtitle" xml:lang="fr">essai</title></titles>`, "alternative: essai @fr", "title: Tides @en"},
	{`<contributors>` + contributor("ContactPerson", "Example, Ada", orcid) + contributor("Editor", "Bo", "") + `</contributors><creators>` + ada + `</creators>`,
		"creator: Example, Ada <https://orcid.org/0000-0002-1825-0097>", "contributor: Bo"},
	{`<creators>` + ada + ada + `</creators><contributors>` + contributor("ContactPerson", "Example, Ada", orcid) + `</contributors>`,
		"creator: Example, Ada", "creator: Example, Ada", "contributor: Example, Ada <https://orcid.org/0000-0002-1825-0097>"},
	{`<creators><creator><givenName>Bo</givenName><familyName>Sample</familyName><affiliation>Quay</affiliation></creator><creator><creatorName>(:unav)</creatorName></creator>
	  <creator><creatorName nameType="Organizational">Office</creatorName><nameIdentifier nameIdentifierScheme="ROR">04wxnsj81</nameIdentifier></creator></creators>`,
		"creator: Sample, Bo", "creator: Office <https://ror.org/04wxnsj81> (organization)"},
	{`<contributors>` + contributor("Funder", "Council", `<nameIdentifier nameIdentifierScheme="info">info:eu-repo/grantAgreement/EC/FP7/1</nameIdentifier>`) + `</contributors>`, "contributor: Council"},
	{`<creators>` + ada + `</creators><contributors><contributor contributorType="ContactPerson"><contributorName nameType="Organizational">Example, Ada</contributorName></contributor>
	  <contributor><contributorName nameType="Personal">Quay Tide Lab</contributorName></contributor>
	  <contributor contributorType="ContactPerson"><contributorName nameType="Organizational">Sample, Bo</contributorName></contributor></contributors>`,
		"creator: Example, Ada", "contributor: Quay Tide Lab", "contributor: Sample, Bo"},
	{`<publisher publisherIdentifier="https://ror.org/04wxnsj81">Quay</publisher><publicationYear>2020</publicationYear><dates><date dateType="Withdrawn">2022</date><date dateType="Updated">2021</date><date dateType="Issued">2020-05</date></dates>`,
		"publisher: Quay <https://ror.org/04wxnsj81>", "issued: 2020-05", "modified: 2021"},
	{`<resourceType resourceTypeGeneral="Dataset">Tide tables</resourceType><language>und</language>`, "type: Dataset", "type: Tide tables"},
	{`<resourceType resourceTypeGeneral="Other">Poster</resourceType>`, "type: Poster"},
	{`<subjects><subject valueURI="http://e.org/tides">Tides</subject><subject valueURI="http://e.org/all.pdf">Moon</subject><subject schemeURI="http://e.org/s/" valueURI="http://e.org/s">Sea</subject></subjects>`,
		"subject: Tides <http://e.org/tides>", "subject: Moon", "subject: Sea"},
	{`<descriptions><description descriptionType="Methods">How</description><description descriptionType="Abstract">One<br/>two</description></descriptions>`, "abstract: One two", "description: How"},
	{`<sizes><size>1000</size><size>24</size></sizes><formats><format>text/csv</format><format>text/csv</format></formats>`, "extent: 2 files, 1,024 bytes", "format: text/csv"},
	{`<sizes><size>120</size></sizes><formats><format>application/pdf</format></formats>`, "extent: 120", "format: application/pdf"},
	{`<rightsList><rights rightsIdentifier="CC-BY-4.0"/><rights rightsURI="info:eu-repo/semantics/openAccess"/></rightsList>`,
		"accessRights: <info:eu-repo/semantics/openAccess>", "rights: <https://creativecommons.org/licenses/by/4.0/>"},
	{`<geoLocations><geoLocation><geoLocationPlace>Tenby</geoLocationPlace><geoLocationPoint>51.7 -4.7</geoLocationPoint></geoLocation></geoLocations>`,
		"spatial: Tenby", "schema:latitude: 51.7", "schema:longitude: -4.7"},
	{`<language>cy</language><geoLocations><geoLocation><geoLocationPoint>1 2</geoLocationPoint><geoLocationPoint>3 4</geoLocationPoint></geoLocation></geoLocations>`, "language: cy"},
	{`<identifier identifierType="DOI">(:tba)</identifier><alternateIdentifiers><alternateIdentifier alternateIdentifierType="citation">Example (2020)</alternateIdentifier></alternateIdentifiers>`,
		"bibliographicCitation: Example (2020)"},
	{`<relatedIdentifiers><relatedIdentifier relationType="IsCitedBy" relatedIdentifierType="PMID">17</relatedIdentifier><relatedIdentifier relationType="HasPart" relatedIdentifierType="UPC">17</relatedIdentifier>
	  <relatedIdentifier relationType="IsSupplementTo" relatedIdentifierType="DOI">10.1234/a</relatedIdentifier></relatedIdentifiers>
	  <relatedItems><relatedItem relationType="IsPublishedIn"><relatedItemIdentifier relatedItemIdentifierType="EISSN">0947-6539</relatedItemIdentifier><titles><title>Journal</title></titles><creators>` + ada + `</creators></relatedItem></relatedItems>`,
		"isPartOf: Journal <urn:issn:0947-6539>", "hasPart: UPC 17 ^UPC", "isReferencedBy: https://pubmed.ncbi.nlm.nih.gov/17", "relation: 10.1234/a ^DOI"},
}

func TestCrosswalk(t *testing.T) {
	for _, c := range crosswalkCases {
		result := readAny(resource(c[0]))
		assert.Empty(t, result.Errors, c[0])
		assert.Equal(t, c[1:], result.Values(), c[0])
	}
}

func TestRoles(t *testing.T) {
	for kind, code := range map[string]string{"DataCurator": "cur", "HostingInstitution": "his", "Editor": "edt", "RightsHolder": "cph", "Supervisor": "", "Other": "", "ContactPerson": ""} {
		assert.Equal(t, code, readAny(resource("<contributors>" + contributor(kind, "Bo", "") + "</contributors>")).Records[0].Values[0].Roles, kind)
	}
}

func TestWrappers(t *testing.T) {
	elements := "<titles><title>A</title></titles><creators>" + ada + "</creators>"
	for _, document := range []string{
		"<resource>" + elements + "</resource>", harvested("<resource>" + elements + "</resource>"), "<all>" + resource(elements) + "</all>",
		harvested(`<oai_datacite xmlns="http://schema.datacite.org/oai/oai-1.1/"><schemaVersion>4</schemaVersion><payload>` + resource(elements) + "</payload></oai_datacite>"),
		inputtest.Zip(t, "a.xml", resource(elements)),
	} {
		assert.Equal(t, []string{"title: A", "creator: Example, Ada"}, readAny(document).Values(), document)
	}
}

func TestMessagesNameRecordAndLine(t *testing.T) {
	result := readAny("<all>" + resource("<version>1</version>") + resource(`<identifier>10.1234/a</identifier><contributors>`+
		contributor("Other", "Bo", "\n"+`<nameIdentifier nameIdentifierScheme="ORCID">0000-0002-1825-0098</nameIdentifier>`)+"</contributors>") + "</all>")
	assert.Equal(t, []string{"identifier: 10.1234/a", "contributor: Bo"}, result.Values())
	assert.Regexp(t, `^a.xml:1: none of the elements`, result.Errors[0])
	assert.Regexp(t, `^a.xml:3: in the record 10.1234/a, .*check digit`, result.Messages("check-digit")[0])
}

func openAIRE(elements string) string {
	return `<resource xmlns="http://namespace.openaire.eu/schema/oaire/" xmlns:d="http://datacite.org/schema/kernel-4" xmlns:dc="http://purl.org/dc/elements/1.1/">
		<d:titles><d:title>A</d:title></d:titles><dc:language>en</dc:language><dc:publisher>Quay</dc:publisher><dc:source>Print</dc:source>
		<file>http://e.org/a.pdf</file><citationTitle>Journal</citationTitle>` + elements + "</resource>"
}

func TestOpenAIREKeepsTheIRIThatItHadAsDublinCore(t *testing.T) {
	for _, document := range []string{openAIRE(""), harvested(openAIRE("")), openAIRE(`<d:identifier identifierType="URL">http://e.org/1</d:identifier>`)} {
		result := readAny(document)
		require.Len(t, result.Records, 1)
		assert.Equal(t, xmlrecordtest.Read(dc.NewReader, document).IRIs(t), result.IRIs(t), document)
		assert.Subset(t, result.Values(), []string{"isPartOf: Journal", "source: Print", "schema:associatedMedia: http://e.org/a.pdf"})
	}
}

func FuzzDataCite(f *testing.F) {
	for _, c := range crosswalkCases {
		f.Add(resource(c[0]))
	}
	f.Add(harvested(openAIRE("")))
	xmlrecordtest.Fuzz(f)
}
