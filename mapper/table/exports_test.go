package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/mapper/table"
)

func TestExportsOfOtherPrograms(t *testing.T) {
	for program, test := range map[string]struct{ text, want string }{
		"Zotero": {
			"Key,Item Type,Title,Publication Title,ISBN,ISSN,Abstract Note,Date Modified,Type,Manual Tags\n" +
				`K1,book,Tides,Sea Notes,978-0-306-40615-7 0-306-40615-2,"0378-5955, 2049-3630",Why,2024-01-02 10:00:00,,moon; sea`,
			"key=K1 type=book title=Tides isPartOf=Sea Notes identifier^ISBN=978-0-306-40615-7 identifier^ISBN=0-306-40615-2 " +
				"identifier^ISSN=0378-5955 identifier^ISSN=2049-3630 abstract=Why subject=moon subject=sea"},
		"Islandora Workbench": {
			"id,title,field_linked_agent,field_edtf_date_issued,field_subject,field_description_long\n" +
				"1,Tides,relators:aut:person:Ada|relators:edt:Oskar|relators:pbl:corporate_body:Harbour,2024,subject:moon|Re:sea,Why",
			"key=1 title=Tides creator=Ada contributor=Oskar publisher=Harbour issued=2024 subject=moon subject=Re:sea description=Why identifier=1"},
		"Digital Commons": {
			"title,author1_fname,author1_mname,author1_lname,author1_suffix,author1_email,author2_fname,author2_lname\n" +
				"Tides,Ada,B.,Lind,Jr.,ada@example.org,,Tidewatch",
			"title=Tides creator=Lind, Ada B., Jr. creator=Tidewatch"},
		"repeated parts of names": {
			"Title,Editor First Name,Editor Last Name,Editor First Name,Editor Last Name\nTides,,Lind,Oskar,Ek",
			"title=Tides contributor=Lind contributor=Ek, Oskar"},
		"AtoM": {
			"legacyId,title,scopeAndContent,placeAccessPoints,eventDates,language\n7,Tides,Why,Leith|Fife,1921|1922,NULL",
			"key=7 title=Tides description=Why spatial=Leith spatial=Fife date=1921 date=1922 identifier=7"},
		"Bulkrax": {
			"source_identifier,title,relation.isPartOf,date.other,creator.email\nb1,Tides,Sea Notes,1921; 1922,ada@example.org",
			"identifier=b1 title=Tides isPartOf=Sea Notes date=1921 date=1922"},
		"Omeka Classic": {"Dublin Core:Title,Dublin Core:Creator,description\nTides,Ada^^Oskar,a^^b", "title=Tides creator=Ada creator=Oskar description=a^^b"},
		"Omeka S": {
			`[{"@context": "https://example.org/api-context", "o:id": 4,
			   "dcterms:title": [{"type": "literal", "property_id": 1, "is_public": true, "@value": "Marées", "@language": "fr"}],
			   "dcterms:description": [{"type": "literal", "is_public": false, "@value": "Bought for 20"}],
			   "dcterms:relation": [{"type": "uri", "@id": "https://example.org/sea", "o:label": "Sea"}]}]`,
			"key=4 title@fr=Marées relation=Sea<https://example.org/sea> identifier=4"},
		"CSL and Zenodo": {
			`[{"title": "Tides", "author": [{"literal": "Tidewatch"}], "issued": {"date-parts": [[2020, 3, 5]]}, "license": {"id": "cc-by-4.0"}, "subject": {"id": 12}}]`,
			"title=Tides creator=Tidewatch issued=2020-03-05 license=cc-by-4.0"},
		"Open Journal Systems": {"Title,Given Name (Author 1),Family Name (Author 1),Family Name (Author 2)\nTides,Ada,Lind,Ek", "title=Tides creator=Lind, Ada creator=Ek"},
		"CONTENTdm":            {"Title\tDate Original\tDate created\tCONTENTdm number\nTides\t1921\t2011-01-01\t4", "title=Tides date=1921"},
		"printed lists":        {"title,creator\n['Tides'],\"['Lind, Ada', \"\"O'Hara, Bo\"\"]\"", "title=['Tides'] creator=Lind, Ada creator=O'Hara, Bo"},
		"no context":           {`[{"@id": "https://example.org/1", "title": "Tides"}]`, "identifier^URI=https://example.org/1 title=Tides"},
		"Spanish headers":      {"Título,Autor(es),Editorial,Año,Resumen (es)\nMareas,Ada,Puerto,2020,Por qué", "title=Mareas creator=Ada publisher=Puerto date=2020 abstract@es=Por qué"},
	} {
		got := read(test.text)
		assert.Empty(t, got.errors, program)
		assert.Equal(t, []string{test.want}, got.lines(), program)
	}
}

func TestPlacesWithASemicolonNameTheFlag(t *testing.T) {
	got := read("title,coverage,date,isbn\nTides,Leith; Fife,1921; reprinted 1950,978 0 306 40615 7")
	assert.Equal(t, []string{"title=Tides coverage=Leith; Fife date=1921; reprinted 1950 identifier^ISBN=978 0 306 40615 7"}, got.lines())
	assert.Contains(t, got.notices["unsplit-list"], "Options.Separator ';'")
}

func TestLinesInACellNameTheFlag(t *testing.T) {
	const text = "title,creator\nTides,\"Ada\nOskar\""
	assert.Contains(t, read(text).notices["unsplit-list"], `Options.Separator '\n'`)
	assert.Equal(t, []string{"title=Tides creator=Ada creator=Oskar"}, readFrom(strings.NewReader(text), table.Options{Separator: `\n`}).lines())
}

func TestPersonalColumnsAreNotOffered(t *testing.T) {
	got := read("title,author1_email,spare\nTides,ada@example.org,")
	assert.Contains(t, got.notices["unmapped-columns"], "HEADER=ELEMENT. No near element: author1_email. Empty: spare.")
}
