package table_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/mapper/table"
)

func TestHeaders(t *testing.T) {
	for want, headers := range map[string][]string{
		"title": {"Title", " TITLE ", "dc:title", "dc.title", "dc.title[]", "dc_title", "dcterms:title", "Dublin Core:Title", "Dublin Core : Title", "DES0100",
			"mlr2:DES0100", "ISO_IEC_19788-2:2011::DES0100", "http://purl.org/dc/terms/title", "Titre", "Заглавие", "عنوان", "Title*", "Title (required)", "Name"},
		"title@en_US":                 {"dc.title[en_US]", "title@en_US", "title_en_US"},
		"title@fr":                    {"title@fr", "Title (fr)", "Title (French)", "title_fr", "dcterms:title @fr ^^literal", "dc.title.fr", "Title 2 [fr]"},
		"alternative":                 {"dc.title.alternative", "Alternative Title", "Dublin Core:Alternative Title"},
		"creator":                     {"author", "Authors", "Author(s)", "Author 2", "creator_1", "creator.1", "creator[0]", "dc.contributor.author", "Créateur", "Cre\u0301ateur"},
		"creator@en":                  {"dc.contributor.author[en]"},
		"contributor":                 {"dc.contributor", "dc.contributor.advisor", "Editor"},
		"subject":                     {"keywords", "Tags", "dc.subject.lcsh", "Mots-clés"},
		"abstract":                    {"dc.description.abstract", "Abstract"},
		"description":                 {"dc.description.sponsorship", "Dublin Core:Description"},
		"issued":                      {"dc.date.issued", "dcterms.issued", "Date Issued", "publication_date", "datePublished"},
		"available":                   {"dc.date.available"},
		"identifier":                  {"dc.identifier", "dc.identifier.other", "dc.identifier.govdoc"},
		"identifier^URI":              {"url", "dc.identifier.uri", "Item Type Metadata:URL"},
		"identifier^DOI":              {"DOI", "dc.identifier.doi", "cg.identifier.doi", "bibo:doi"},
		"identifier^ISBN":             {"ISBN", "ISBN-13", "dc.identifier.isbn"},
		"bibliographicCitation":       {"dc.identifier.citation", "dcterms.bibliographicCitation"},
		"language":                    {"dc.language.iso", "Langue"},
		"format":                      {"dc.format.mimetype"},
		"extent":                      {"dc.format.extent"},
		"rights":                      {"dc.rights.uri", "rightsstatement"},
		"license":                     {"licence", "License URL", "dc.rights.license"},
		"rightsHolder":                {"dc.rights.holder"},
		"isPartOf^record":             {"parentid", "Parent ID", "parent_identifier"},
		"isPartOf":                    {"dc.relation.ispartof", "dc.relation.ispartofseries", "Dublin Core:Is Part Of"},
		"spatial":                     {"dc.coverage.spatial", "Spatial Coverage"},
		"audience":                    {"dcterms:audience"},
		"http://schema.org/latitude":  {"schema:latitude"},
		"https://example.org/p#shelf": {"https://example.org/p#shelf"},
	} {
		for _, header := range headers {
			got := read("id\t" + header + "\nk\tx\n")
			assert.Equal(t, []string{"key=k " + want + "=x"}, got.lines(), header)
			assert.Empty(t, got.notices, header)
		}
	}
}

func TestHeadersThatWouldMisleadOrLeakAreNotMapped(t *testing.T) {
	for _, header := range []string{
		"dc.description.provenance", "dc.description.provenance[en]", "dc.date.accessioned", "dc.date.accessioned[]", "dc.date.embargo",
		"dc.contributor.email", "dc.creator.orcid", "dc.identifier.orcid", "dc.contributor.affiliation", "dc.publisher.place", "creator.email", "Author email",
		"dcterms:description §private", "dcterms:description @en §private", "date-is-approximate?", "title_id", "collection",
	} {
		got := read("title\t" + header + "\nT\tx\n")
		assert.Equal(t, "title=T", got.only(t), header)
		assert.Contains(t, got.notices["unmapped-columns"], header)
	}
}

func TestALooseNameGivesWay(t *testing.T) {
	assert.Equal(t, "title=T type=Text", read("Name,Title,Resource Type,Resource class\nN,T,Item,Text").only(t))
	assert.Equal(t, "title=N date=1999", read("Name,Year\nN,1999").only(t))
}

func TestKeys(t *testing.T) {
	got := read("objectid,title\n007,A\n+,B\n9.78026E+12,C\n\"1,2E+15\",D\n12e45,E")
	assert.Equal(t, []string{"key=007 title=A identifier=007", "title=B", "title=C", "title=D", "key=12e45 title=E identifier=12e45"}, got.lines())
	assert.Contains(t, got.notices["rounded-key"], `t:4: the key 9.78026E+12 in column "objectid"`)
	assert.Contains(t, got.notices["rounded-key"], "t:5:")
}

func TestColumnFlags(t *testing.T) {
	got := readFrom(strings.NewReader("id,ISBN,Naam,Shelf mark,date,,Opis[pl]\n1,0306406152,A,Q7,x,y,z"), table.Options{Columns: map[string]string{
		"ISBN": "id", "naam": "title@nl", "Shelf mark": "https://example.org/shelf", "date": "-", "#6": "subject", "Opis[pl]": "description", "Absent": "title",
	}})
	assert.Equal(t, "key=0306406152 identifier^ISBN=0306406152 title@nl=A https://example.org/shelf=Q7 subject=y description@pl=z", got.only(t))
	assert.Equal(t, map[string]string{"unused-column": "Options.Columns had no effect: no table has the header \"Absent\"\n"}, got.notices)

	got = readFrom(strings.NewReader("Report\nA,B\nx,y\n"), table.Options{Columns: map[string]string{"#1": "title"}})
	assert.Equal(t, "title=x", got.only(t))

	got = readFrom(strings.NewReader("title\nA"), table.Options{Columns: map[string]string{"a": "titel"}})
	assert.Contains(t, got.onlyError(t), `Options.Columns a=titel: "titel" is no element`)
}

func TestUnmappedColumnsAreListedOnce(t *testing.T) {
	got := read("title,Descripton,Owner's location,zzz,zzz,,\nA,b,c,d,e,f,\nB,b,c,d,e,f,\n")
	assert.Equal(t, `t:1: 4 columns were left out; to publish one, give it an element or a property's IRI, as in Options.Columns Descripton=description. `+
		`Nearest element: Descripton → description, "Owner's location" → spatial. No near element: zzz, #6 (column F, without a header).`+"\n",
		got.notices["unmapped-columns"])
}

func TestSeveralValuesInACell(t *testing.T) {
	for text, want := range map[string]string{
		"creator\nDoe, Jane; Roe, Ann | Poe||Moe;":                   "creator=Doe, Jane creator=Roe, Ann creator=Poe creator=Moe",
		"title\nA; b | c||D||":                                       "title=A; b | c title=D",
		"description\nOne; two":                                      "description=One; two",
		"language\nEnglish; Czech":                                   "language=English language=Czech",
		"type\nImage;StillImage":                                     "type=Image type=StillImage",
		"subject\nFair (3rd ; 1999); R&amp;D; R&D;Q&notes;x":         "subject=Fair (3rd ; 1999) subject=R&amp;D subject=R&D subject=Q&notes subject=x",
		"identifier\n0378-5955|0024-9319; 12":                        "identifier=0378-5955 identifier=0024-9319 identifier=12",
		"identifier\n10.1002/(SICI)1097<1::AID>3.0.CO;2-K":           "identifier=10.1002/(SICI)1097<1::AID>3.0.CO;2-K",
		"identifier\nBox 1; folder 2||B":                             "identifier=Box 1; folder 2 identifier=B",
		"creator\nDoe::8c1f::600||Roe::https://example.org/roe::500": "creator=Doe creator=Roe<https://example.org/roe>",
		"title\nstd::vector::1":                                      "title=std::vector::1",
	} {
		assert.Equal(t, want, read(text).only(t), text)
	}

	const commas = "title,tags\nA; B,\"x, y, z\""
	assert.Contains(t, read(commas).notices["unsplit-list"], "Options.Separator ','")
	assert.Equal(t, "title=A; B subject=x subject=y subject=z", readFrom(strings.NewReader(commas), table.Options{Separator: ","}).only(t))
}

func TestASeparatorLeavesProseWhole(t *testing.T) {
	const text = "title,description,subject,relation\n\"A, B\",\"One, two||Three\",\"x, y\",\"p,q\""
	assert.Equal(t, "title=A, B description=One, two description=Three subject=x subject=y relation=p relation=q",
		readFrom(strings.NewReader(text), table.Options{Separator: ","}).only(t))
	assert.Equal(t, "title=A title=B subject=x; y", readFrom(strings.NewReader("title,subject\nA^^B,x; y"), table.Options{Separator: "^^"}).only(t))
}

func TestEducationalColumns(t *testing.T) {
	got := read("title,Educational level\nA,primary; secondary")
	assert.Equal(t, "title=A", got.only(t))
	require.Len(t, got.records[0].Educational, 2)
	assert.Equal(t, "secondary", got.records[0].Educational[1].Text)
}

func TestCorpus(t *testing.T) {
	type expected struct {
		rows           int
		text, unmapped string
		encoding       string
	}
	files := map[string]expected{
		"collectionbuilder-compound.csv": {34, "isPartOf^record=demo_008", "display_template", ""},
		"collectionbuilder-demo.csv":     {7, "subject=universities subject=buildings", "display_template", ""},
		"dspace-cgspace-faults.csv":      {41, "shouldn’t", "cg.coverage.country", ""},
		"dspace-saf-8859.csv":            {56, "Fortuño", "filename", "windows-1252"},
		"dspace-saf-language.csv":        {56, "title@en=American Samøæ", "filename", ""},
		"dspace-saf.csv":                 {56, "Fortuño", "filename", ""},
		"omeka-classic-automap.csv":      {3, "title=Walden creator=Henry David Thoreau", "", ""},
		"omeka-s-cyrillic.csv":           {1, "Фёдор Михайлович", "Collection", "windows-1251"},
		"omeka-s-resources.tsv":          {7, "creator=Vespasian creator=Titus", "Default Zoom", ""},
	}
	for name, want := range files {
		t.Run(name, func(t *testing.T) {
			file, err := os.Open(testenv.Shared(t, "corpus/csv/"+name))
			require.NoError(t, err)
			defer file.Close()
			got := readFrom(file, table.Options{})
			assert.Empty(t, got.errors)
			assert.Len(t, got.records, want.rows)
			assert.Contains(t, strings.Join(got.lines(), "\n"), want.text)
			for kind, text := range map[string]string{"unmapped-columns": want.unmapped, "encoding": want.encoding} {
				assert.Contains(t, got.notices[kind], text)
				assert.Equal(t, text == "", got.notices[kind] == "", kind)
			}
		})
	}
}
