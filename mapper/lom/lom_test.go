package lom_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper/lom"
)

func example(t testing.TB, name string) string {
	document, err := os.ReadFile("../../testdata/lom/" + name)
	require.NoError(t, err)
	_, withoutDeclaration, _ := strings.Cut(string(document), "?>")
	return withoutDeclaration
}

// values leaves out the roles of contributions, which the script education.txtar follows to the output.
func values(result xmlrecordtest.Result) []string {
	kept := slices.DeleteFunc(result.Values(), func(line string) bool { return strings.HasPrefix(line, "mlr5:DES0800") })
	return append([]string(nil), kept...)
}

func TestCorpus(t *testing.T) { xmlrecordtest.Corpus(t, lom.NewReader, "lom") }

func TestExamples(t *testing.T) {
	const scolomfr, french = "<http://data.education.fr/voc/scolomfr/concept/", "http://id.loc.gov/vocabulary/iso639-2/fre"
	for name, want := range map[string][]string{
		"tides-ieee.xml": {
			"identifier: 10.5072/tides-lab ^DOI",
			"title: Why are there two tides a day? @en", "title: Pourquoi y a-t-il deux marées par jour ? @fr",
			"language: en",
			"description: A simulation in which students move the Moon and the Sun and watch the sea level change at three harbours. @en",
			"subject: tides @en", "subject: marées @fr", "subject: gravitation @en", "coverage: North Atlantic @en",
			"creator: Josiah Carberry <https://orcid.org/0000-0002-1825-0097> (person)", "creator: Ada Vellacourt (person)",
			"created: 2023-11-20", "publisher: Harrowmere Open College (organization)", "issued: 2024-02-05",
			"format: text/html", "identifier: https://learn.example.org/physics/tides/", "type: simulation",
			"rights: https://creativecommons.org/licenses/by/4.0/ @x-none",
			"isPartOf: https://learn.example.org/physics/ ^URI", "subject: Oceanography @en",
			"schema:interactivityType: active", "schema:learningResourceType: simulation", "schema:audience: learner",
			"schema:educationalLevel: school", "schema:typicalAgeRange: 14-16 @en", "schema:timeRequired: PT45M",
			"urn:x-lodpress:alignment:educationalSubject: Oceanography @en ^DDC <551.46>",
		},
		"breuken-ims.xml": {
			"title: Breuken op de getallenlijn @nl", "identifier: https://leren.example.org/rekenen/breuken ^URI", "language: nl",
			"description: Vier lessen met werkbladen waarin leerlingen breuken vergelijken en op volgorde zetten. @nl",
			"subject: breuken @nl", "type: T001", "creator: Maaike Wierdenhof (person)", "created: 2022-09-01",
			"format: application/pdf", "type: exercise @x-none", "rights: https://creativecommons.org/licenses/by-sa/4.0/",
			"schema:learningResourceType: exercise @x-none", "schema:typicalAgeRange: 9-11 @x-none", "schema:timeRequired: PT3H20M",
		},
		"volcans-scolomfr.xml": {
			"identifier: https://ressources.example.org/svt/volcans ^URI", "title: Au cœur d’un volcan @" + french, "language: " + french,
			"description: Film de douze minutes qui compare une éruption effusive et une éruption explosive. @fre",
			"subject: volcanisme @fre", "type: image en mouvement <http://purl.org/dc/dcmitype/MovingImage>",
			"creator: Éloïse Brévannes (person)", "publisher: Atelier des sciences de Valcombe (organization)", "issued: 2021-03-15",
			"format: video/mp4", "rights: https://creativecommons.org/licenses/by-nc-sa/4.0/",
			"subject: géologie @fre <https://ressources.example.org/disciplines/geologie>",
			"schema:audience: apprenant " + scolomfr + "learner>",
		},
	} {
		result := xmlrecordtest.Read(lom.NewReader, example(t, name))
		assert.Equal(t, want, values(result))
		assert.Empty(t, result.Errors)
		assert.Len(t, result.Notices, len(result.Messages("unmapped")))
	}
}

func TestEveryBindingGivesTheSameValues(t *testing.T) {
	ieee := example(t, "tides-ieee.xml")
	tags := regexp.MustCompile(`(</?)(\w+)`)
	stripped := strings.Replace(ieee, ` xmlns="http://ltsc.ieee.org/xsd/LOM"`, "", 1)
	ims := strings.NewReplacer("<string language", "<langstring xml:lang", "</string", "</langstring", "identifier>", "catalogentry>",
		"<entity>", "<centity><vcard>", "</entity>", "</vcard></centity>", "duration>", "datetime>",
		"<value>", "<value><langstring>", "</value>", "</langstring></value>").Replace(tags.ReplaceAllStringFunc(stripped, strings.ToLower))
	want := xmlrecordtest.Read(lom.NewReader, ieee).Values()
	for form, document := range map[string]string{
		"stripped":         stripped,
		"undeclared":       tags.ReplaceAllString(stripped, "${1}lom:$2"),
		"upper case":       tags.ReplaceAllStringFunc(stripped, strings.ToUpper),
		"IMS 1.2":          ims,
		"IMS 1.1":          strings.NewReplacer("<lom>", "<record>", "</lom>", "</record>", "keyword>", "keywords>", "context>", "learningcontext>").Replace(ims),
		"IMS DTD":          strings.NewReplacer("<role>", "<role><vocabulary>", "</role>", "</vocabulary></role>").Replace(ims),
		"SCORM 1.1":        strings.NewReplacer("<lom>", `<record xmlns="http://www.imsproject.org/metadata">`, "</lom>", "</record>").Replace(ims),
		"OBAA":             strings.ReplaceAll(stripped, "lom>", "obaa>"),
		"HS-OER-LOM":       `<metadata xmlns="https://www.oerbw.de/hsoerlom">` + ims + `</metadata>`,
		"plain vocabulary": regexp.MustCompile(`<source>LOMv1.0</source><value>(.*)</value>`).ReplaceAllString(ieee, "$1"),
	} {
		result := xmlrecordtest.Read(lom.NewReader, document)
		assert.Empty(t, result.Errors, form)
		assert.Equal(t, want, result.Values(), form)
	}
}

func TestCrosswalk(t *testing.T) {
	const resource = `<resource><identifier><entry>r1</entry></identifier></resource>`
	for categories, want := range map[string][]string{
		`<metaMetadata><contribute><role>creator</role><entity>Ada</entity><date>2020</date></contribute></metaMetadata>`:                           nil,
		`<general><identifier><catalog>URI</catalog><entry/></identifier><title><string/></title></general>`:                                        nil,
		`<technical><location>.</location></technical>`:                                                                                             nil,
		`<rights><copyrightAndOtherRestrictions><value>http://example.org/yes_2</value><label>oui</label></copyrightAndOtherRestrictions></rights>`: nil,

		`<lifeCycle><contribute><entity>Ada</entity><date>2020</date><role><value>editor</value></role></contribute></lifeCycle>`: {
			"contributor: Ada", "date: 2020"},
		`<General><Identifier Catalog="ILIAS" Entry="il_1"/><Title Language="de">Ebbe</Title><Language Language="de"/></General>
		 <Lifecycle><Contribute Role="Author"><Entity>Ada</Entity></Contribute></Lifecycle>`: {
			"identifier: il_1 ^ILIAS", "title: Ebbe @de", "language: de", "creator: Ada"},
		`<Educational LearningResourceType="Exercise"/><Rights><Description>il_copyright_entry__0__7</Description></Rights>
		 <Relation Kind="IsReplacedBy"><Resource><Identifier_ Catalog="ILIAS" Entry="il_2"/></Resource></Relation>`: {
			"type: Exercise", "isReplacedBy: il_2 ^ILIAS", "schema:learningResourceType: Exercise"},
		`<general><language>none</language><keyword><string language="en">tides; moon</string></keyword></general>
		 <taxonPath><taxon><entry>Earth; sea</entry></taxon></taxonPath><rights><description><string language="xt-lic">Open</string></description></rights>`: {
			"subject: tides @en", "subject: moon @en", "subject: Earth; sea", "rights: Open"},
		`<general><identifier><catalog>A</catalog><entry>1</entry><catalog>B</catalog><entry>2</entry></identifier></general>
		 <lifeCycle><contribute><role value="author"/><entity>Ada</entity></contribute></lifeCycle><rights><license>CC0</license></rights>
		 <educational><learningResourceType><source>L</source><value>map</value><value>quiz</value></learningResourceType></educational>`: {
			"identifier: 1 ^A", "identifier: 2 ^B", "creator: Ada", "license: CC0", "type: map", "type: quiz",
			"schema:learningResourceType: map", "schema:learningResourceType: quiz"},
		`<general><obaaRole>Autor</obaaRole><obaaEntity>Lima, Rita</obaaEntity><obaaTitle>Marés</obaaTitle><obaaDate>2011</obaaDate></general>`: {
			"creator: Lima, Rita", "title: Marés", "date: 2011"},
		`<general><obaaRole>Autor</obaaRole><obaaRole>Revisor</obaaRole><obaaEntity>Lima, Rita</obaaEntity><obaaTitle>Marés</obaaTitle></general>`: {
			"contributor: Lima, Rita", "title: Marés"},
		`<lifeCycle><contribute><entity>BEGIN:VCARD ORG:Tidewatch URL:https://www.wikidata.org/wiki/Q4115189 END:VCARD</entity></contribute></lifeCycle>`: {
			"contributor: Tidewatch <http://www.wikidata.org/entity/Q4115189> (organization)"},
		`<general><title><string>Ebbe</string><language>de</language></title></general>
		 <life-cycle><contribute><role>author</role><entity><vcard>begin:vcard fn: Ada end:vcard</vcard></entity></contribute></life-cycle>`: {
			"title: Ebbe @de", "creator: Ada"},
		`<general><title>CO<sub>2</sub></title><aggregationLevel>http://example.org/scolomfr-voc-008-num-03</aggregationLevel></general>`: {
			"title: CO2", "type: T001"},
		`<relation><kind>IsBasedOn</kind>` + resource + `</relation><relation><kind>isbasisfor</kind>` + resource + `</relation>
		 <relation><kind><value>http://purl.org/dc/terms/hasPart</value></kind><resource><description>Part 1</description></resource></relation>`: {
			"source: r1", "relation: r1", "hasPart: Part 1"},
		`<rights><copyrightAndOtherRestrictions><value>public domain</value></copyrightAndOtherRestrictions>
		 <description><langstring xml:lang="x-t-cc-url">http://example.org/l</langstring></description></rights>`: {
			"rights: public domain", "rights: http://example.org/l"},
		`<educational><learningResourceType><id>http://example.org/v</id><entry><langstring xml:lang="de">Video</langstring></entry></learningResourceType></educational>`: {
			"type: Video @de <http://example.org/v>", "schema:learningResourceType: Video @de <http://example.org/v>"},
		`<classification><purpose>Discipline</purpose><taxonpath><source>DDC</source>
		   <taxon><entry>Science</entry><taxon><id>551</id></taxon></taxon></taxonpath></classification>
		 <classification><purpose>educational level</purpose><taxonPath><taxon><entry>Year 6</entry></taxon></taxonPath></classification>
		 <classification><purpose>competency</purpose><taxonPath><taxon><entry>Measuring</entry></taxon></taxonPath></classification>`: {
			"subject: Science", "subject: 551 ^DDC", "schema:educationalLevel: Year 6", "mlr5:DES1000: Year 6", "schema:teaches: Measuring"},
	} {
		result := xmlrecordtest.Read(lom.NewReader, "<lom>"+categories+"</lom>")
		assert.Len(t, result.Records, 1)
		assert.Equal(t, want, values(result))
	}
}

func TestWhatIsLeftOutIsCounted(t *testing.T) {
	const record = `<lom><technical><colour>red</colour><duration/></technical>
		<lifeCycle><status><source>LOMv1.0</source><value/></status><contribute><entity>ada@example.org</entity></contribute></lifeCycle>
		<classification><purpose>security level</purpose><keyword>moon</keyword></classification></lom>`
	result := xmlrecordtest.Read(lom.NewReader, "<list>"+record+record+"</list>")
	assert.Equal(t, []string{
		"a.xml:1: fields with no MLR element were left out: technical/colour (2 times), classification by security level (2 times)",
	}, result.Messages("unmapped"))
	assert.Len(t, result.Messages("nameless-entity"), 1)
}

func BenchmarkRead(b *testing.B) { xmlrecordtest.Benchmark(b, example(b, "tides-ieee.xml"), 3000) }
