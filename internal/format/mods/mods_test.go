package mods

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
)

func mods(elements string) string {
	return `<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">` + elements + "</mods>\n"
}

func titled(text string) string { return "<titleInfo><title>" + text + "</title></titleInfo>" }
func origin(text string) string { return "<originInfo>" + text + "</originInfo>" }

func harvested(key, metadata string) string {
	return `<record xmlns="http://www.openarchives.org/OAI/2.0/"><header><identifier>` + key + "</identifier></header><metadata>" + metadata + "</metadata></record>"
}

func readAny(document string) xmlrecordtest.Result {
	return xmlrecordtest.Read(xmlrecordtest.Any, document)
}

func TestCorpus(t *testing.T) { xmlrecordtest.LibraryCorpus(t, xmlrecordtest.Any, "mods") }

func TestEveryRuleExists(t *testing.T) {
	for path, rows := range table() {
		for _, row := range rows {
			if rules[row.Rule] == nil {
				assert.Contains(t, []string{"group", "unmapped", "private", "skip"}, row.Rule, path)
			}
		}
	}
}

// crosswalkCases hold elements, and then the values that they give.
var crosswalkCases = [][]string{
	{`<titleInfo><subTitle>a primer</subTitle><nonSort>The</nonSort><title>tides /</title><partNumber>Part 2</partNumber><partName>Neaps.</partName></titleInfo>`,
		"title: The tides : a primer. Part 2. Neaps"},
	{`<titleInfo lang="fre"><nonSort>L'</nonSort><title>eau :</title><subTitle>essai</subTitle></titleInfo>`, "title: L'eau : essai @fre"},
	{`<titleInfo type="uniform"><title>U</title></titleInfo>` + titled("B") + `<titleInfo type="translated" usage="primary"><title>A</title></titleInfo>`,
		"title: A", "alternative: U", "title: B"},
	{`<titleInfo type="alternative"><title>Only</title></titleInfo>`, "title: Only"},
	{`<titleInfo altRepGroup="1" lang="rus" transliteration="ALA"><title>Priliv</title></titleInfo><titleInfo altRepGroup="1" type="translated"><title>Прилив</title></titleInfo>`,
		"title: Priliv", "title: Прилив"},
	{`<name type="personal" usage="primary"><namePart type="date">1950-</namePart><namePart type="given">Ada</namePart><namePart type="family">Example</namePart><namePart type="termsOfAddress">Dame</namePart></name>`,
		"creator: Example, Ada, Dame, 1950- (person)"},
	{`<name type="corporate"><namePart>Wales</namePart><namePart>Tide Office.</namePart></name><name><displayForm>Bo Sample</displayForm></name><name><etal/></name>`,
		"contributor: Wales. Tide Office (organization)", "contributor: Bo Sample"},
	{`<name type="personal"><namePart>Charles</namePart><namePart type="termsOfAddress">II, King</namePart></name>`, "contributor: Charles II, King (person)"},
	{`<name><namePart>Sample, Bo</namePart><namePart type="family">Sample</namePart><namePart type="given">Bo</namePart></name>`, "contributor: Sample, Bo"},
	{`<name authority="gnd" valueURI="118515527"><namePart>A</namePart><role><roleTerm>Author.</roleTerm></role><nameIdentifier type="orcid">0000-0002-1825-0097</nameIdentifier><nameIdentifier type="local">7</nameIdentifier></name>`,
		"creator: A <https://d-nb.info/gnd/118515527|https://orcid.org/0000-0002-1825-0097>"},
	{`<name valueURI="http://d-nb.info/gnd/"><namePart>A</namePart></name><name valueURI="https://example.org/find?q=B"><namePart>B</namePart></name>`, "contributor: A", "contributor: B"},
	{titled("T") + `<name><namePart>Owner</namePart><role><roleTerm type="code">fmo</roleTerm></role></name>`, "title: T"},
	{`<note>N</note><note type="Staff note">x</note><note displayLabel="Donor">x</note><note displayLabel="Sheet:">7</note><abstract shareable="no">x</abstract><abstract>A</abstract><note type="preferred citation">C</note>`,
		"abstract: A", "bibliographicCitation: C", "description: N", "description: Sheet: 7"},
	{`<subject authority="lcsh"><topic>Tides</topic><geographic>Wales</geographic><genre>Maps.</genre></subject>`, "spatial: Wales", "subject: Tides--Wales--Maps"},
	{`<subject><topic>tides</topic><topic>moon</topic><temporal point="start">1900</temporal><temporal point="end">1950</temporal></subject>`,
		"temporal: 1900/1950", "subject: tides", "subject: moon"},
	{`<subject authority="tgn" valueURI="7002443"><hierarchicalGeographic><country>Wales</country><city>Tenby</city></hierarchicalGeographic><cartographics><coordinates>51.7,-4.7</coordinates></cartographics></subject>`,
		"spatial: Wales--Tenby <http://vocab.getty.edu/tgn/7002443>", "schema:latitude: 51.7", "schema:longitude: -4.7"},
	{`<typeOfResource collection="yes">still image</typeOfResource><genre authority="local" valueURI="17">Maps.</genre>`, "type: still image", "type: Collection", "type: Maps"},
	{origin(`<publisher>[s.n.]</publisher><publisher>Quay Press,</publisher><dateIssued>19 May 1835</dateIssued><dateIssued encoding="marc">1835^^^^</dateIssued>`),
		"publisher: Quay Press", "issued: 19 May 1835"},
	{origin(`<dateIssued>MDCCCX</dateIssued><dateIssued encoding="marc">1810</dateIssued><copyrightDate>c1809.</copyrightDate><dateCaptured>2020</dateCaptured>`), "issued: 1810", "dateCopyrighted: 1809"},
	{origin(`<dateIssued>[19--]</dateIssued><dateIssued encoding="marc">19uu</dateIssued>`), "issued: [19--]"},
	{origin(`<dateIssued>1990-</dateIssued><dateIssued point="start">1990</dateIssued><dateIssued point="end">9999</dateIssued><dateCreated point="start">1860</dateCreated><dateCreated point="end">1860</dateCreated><dateCreated>1860</dateCreated>`),
		"issued: 1990/..", "created: 1860"},
	{origin(`<dateCreated point="start" qualifier="approximate">1900</dateCreated><dateCreated point="end">1910</dateCreated><dateIssued qualifier="questionable">1911</dateIssued>`),
		"issued: 1911?", "created: ca. 1900-1910"},
	{origin(`<dateCaptured>2020</dateCaptured>`), "date: 2020"},
	{titled("T") + `<originInfo eventType="digitization"><publisher>Scanner</publisher></originInfo>` + origin(`<publisher>Scanner</publisher><dateIssued>2020</dateIssued><edition>[Electronic ed.]</edition>`), "title: T"},
	{`<language><languageTerm type="text">Welsh</languageTerm><languageTerm type="code">wel</languageTerm></language><language><languageTerm>Irish</languageTerm></language>
	  <language><languageTerm type="code">und</languageTerm><languageTerm>Undefined</languageTerm></language><language objectPart="translation"><languageTerm>fre</languageTerm></language>`,
		"language: wel", "language: Irish"},
	{`<physicalDescription><extent unit="pages">12</extent><form type="material">paper</form><internetMediaType>image/png</internetMediaType></physicalDescription>`,
		"format: image/png", "extent: 12 pages", "medium: paper"},
	{`<identifier type="isbn">0198526636 (pbk.)</identifier><identifier invalid="yes">x</identifier><location><url>http://e.org/b</url><url access="preview">http://e.org/t</url>
	  <url access="raw object">http://e.org/f</url><url usage="primary display">http://e.org/a</url><url displayLabel="Table of contents">http://e.org/c</url></location>`,
		"identifier: 0198526636 ^isbn", "schema:thumbnailUrl: http://e.org/t", "schema:associatedMedia: http://e.org/f", "identifier: http://e.org/a", "relation: http://e.org/c", "identifier: http://e.org/b"},
	{`<accessCondition type="useAndReproduction" xlink:href="http://e.org/l"/><accessCondition type="restrictionOnAccess" xlink:href="e.org">Ask</accessCondition><accessCondition><contact>Ada's address</contact></accessCondition>`,
		"accessRights: Ask", "rights: <http://e.org/l>"},
	{`<relatedItem type="host">` + titled("Journal") + `<name><namePart>Not ours</namePart></name><identifier type="issn">0947-6539</identifier></relatedItem>
	  <relatedItem type="original">` + titled("Print") + `<identifier type="doi">10.1234/a</identifier></relatedItem><extension>` + titled("Not ours") + `</extension>`,
		"isPartOf: Journal", "isPartOf: <urn:issn:0947-6539>", "source: Print <https://doi.org/10.1234/a>"},
}

func TestCrosswalk(t *testing.T) {
	for _, c := range crosswalkCases {
		result := readAny(mods(c[0]))
		assert.Empty(t, result.Errors, c[0])
		assert.Equal(t, c[1:], result.Values(), c[0])
	}
}

func TestOneAgentInTwoScriptsAndRoles(t *testing.T) {
	name := func(group, text, role string) string {
		return `<name altRepGroup="` + group + `"><namePart>` + text + `</namePart><role><roleTerm type="code">` + role + `</roleTerm></role></name>`
	}
	values := readAny(mods(name("01", "Primer, Ada", "aut") + name("00", "Primer, Ada", "ill") + name("00", "Bo", "") + name("01", "Пример, Ада", ""))).Records[0].Values
	require.Len(t, values, 2)
	assert.Equal(t, []string{"Primer, Ada", "aut ill", "Пример, Ада", "Bo"}, []string{values[0].Text, values[0].Roles, values[0].OtherNames, values[1].Text})
}

func TestOnlyAWholeHeadingLabelsItsIRI(t *testing.T) {
	result := readAny(mods(`<subject valueURI="http://e.org/1"><topic>Tides</topic><topic>Tables</topic></subject><subject valueURI="http://e.org/2"><topic>Moon</topic></subject>`))
	assert.Equal(t, []string{"subject: Tides--Tables <http://e.org/1>", "subject: Moon <http://e.org/2>"}, result.Values())
	require.Len(t, result.Records[0].Statements, 1)
	assert.Equal(t, "Moon", result.Records[0].Statements[0].Object.Value())
}

func TestWrappersAndKeys(t *testing.T) {
	elements := titled("A") + `<recordInfo><recordIdentifier source="XxEx">17</recordIdentifier></recordInfo>`
	for document, key := range map[string]string{
		mods(elements):                  "(XxEx)17",
		"<mods>" + elements + "</mods>": "(XxEx)17",
		"<modsCollection>" + mods(elements) + "</modsCollection>":                "(XxEx)17",
		harvested("oai:e.org:1", mods(elements)):                                 "oai:e.org:1",
		harvested("oai:e.org:1", "<mods>"+elements+"</mods>"):                    "oai:e.org:1",
		inputtest.Zip(t, "export/1.xml", mods(elements), "README.txt", "Hello."): "(XxEx)17",
	} {
		result := readAny(document)
		require.Equal(t, []string{"title: A"}, result.Values(), document)
		assert.Equal(t, key, result.Records[0].Key)
	}
}

func TestMessagesNameRecordAndLine(t *testing.T) {
	id := func(number string) string {
		return "<recordInfo><recordIdentifier>" + number + "</recordIdentifier></recordInfo>"
	}
	result := readAny("<modsCollection>\n" + mods(id("1")) + mods(id("2")+"<titleInfo><title>B</titleInfo>") +
		mods(id("3")+"\n<name><namePart>Ada</namePart><nameIdentifier type='orcid'>0000-0002-1825-0098</nameIdentifier></name>") + "</modsCollection>")
	assert.Equal(t, []string{"contributor: Ada"}, result.Values())
	require.Len(t, result.Errors, 2)
	assert.Regexp(t, `^a.xml:2: none of the elements .* the record 1$`, result.Errors[0])
	assert.Regexp(t, `^a.xml:3:.*</titleInfo>`, result.Errors[1])
	assert.Regexp(t, `^a.xml:5: in the record 3, .*check digit`, result.Messages("check-digit")[0])
	assert.Regexp(t, `^a.xml:1:.* \(in the record oai:e.org:1\)$`, readAny(harvested("oai:e.org:1", mods("<note>"))).Errors[0])
}

func TestManyOfOneElementTakeLittleMemory(t *testing.T) {
	for _, unit := range []string{"<name altRepGroup='1'><namePart>%d</namePart></name>", "<subject><topic>t%d</topic></subject>", origin("<dateCaptured>%d</dateCaptured>"), "<dateIssued type='%d'>1</dateIssued>"} {
		var elements strings.Builder
		for i := range 5000 {
			fmt.Fprintf(&elements, unit, i)
		}
		text := elements.String()
		if strings.HasPrefix(unit, "<date") {
			text = origin(text)
		}
		inputtest.Capped(t, 40<<20, func() { assert.Len(t, readAny(mods(text)).Records, 1) })
	}
}

func FuzzMODS(f *testing.F) {
	for _, c := range crosswalkCases {
		f.Add(mods(c[0]))
	}
	f.Add(harvested("k", book))
	xmlrecordtest.Fuzz(f)
}
