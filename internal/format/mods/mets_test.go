package mods

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/dc"
)

func document(sections ...string) string {
	return `<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink">` + strings.Join(sections, "\n") + "</mets>"
}

func section(id, metadata string) string {
	return `<dmdSec ID="` + id + `"><mdWrap><xmlData>` + metadata + "</xmlData></mdWrap></dmdSec>"
}

func dublinCore(elements string) string {
	return `<dc xmlns="http://purl.org/dc/elements/1.1/">` + elements + "</dc>"
}

// book is a volume of a series, with a chapter and a section about its scan.
var book = document(section("S", mods(titled("Series"))), section("V", mods(titled("Volume"))), section("C", mods(titled("Preface"))),
	section("P", mods("<identifier>scan-1</identifier>")),
	`<fileSec><fileGrp USE="THUMBS"><file><FLocat xlink:href="http://e.org/1.png"/></file><file><FLocat xlink:href="http://e.org/2.png"/></file></fileGrp>
	<fileGrp USE="ORIGINAL"><file><FLocat xlink:href="http://e.org/a.pdf"/></file><file><FLocat xlink:href="file:///a.tif"/></file></fileGrp></fileSec>
	<structMap><div DMDID="S"><mptr/><div DMDID="V"><div><div DMDID="C"/></div></div></div></structMap><structMap><div DMDID="P"/></structMap>`)

func TestTheObjectGetsTheKeyAndItsPartsAreLinked(t *testing.T) {
	result := readAny(harvested("k", book))
	assert.Equal(t, []string{"title: Series",
		"title: Volume", "schema:thumbnailUrl: http://e.org/1.png", "schema:associatedMedia: http://e.org/a.pdf", "isPartOf: k#S ^record-file",
		"title: Preface", "isPartOf: k#V ^record-file"}, result.Values())
	require.Len(t, result.Records, 3)
	assert.Equal(t, []string{"", "k", "k#C"}, []string{result.Records[0].Key, result.Records[1].Key, result.Records[2].Key})
	assert.Contains(t, result.Records[1].Aliases, "k#V")
	assert.Contains(t, result.Messages("unmapped")[0], "no title")
}

func TestPrefacesOfTwoBooksStayApart(t *testing.T) {
	iris := readAny("<all>" + book + strings.Replace(book, "Volume", "Other", 1) + "</all>").IRIs(t)
	require.Len(t, iris, 6)
	assert.Equal(t, iris[0], iris[3], "the series")
	assert.NotEqual(t, iris[2], iris[5])
}

func TestMODSTakesThePlaceAndTheIRIOfDublinCore(t *testing.T) {
	rich := titled("Rich") + `<identifier type="doi">10.1234/a</identifier><subject valueURI="http://e.org/s"><topic>S</topic></subject><recordInfo><recordIdentifier>17</recordIdentifier></recordInfo>`
	for _, poor := range []string{dublinCore("<title>Poor</title>"), dublinCore("<title>Poor</title><identifier>http://e.org/1</identifier>")} {
		for _, text := range []string{
			document(section("A", mods(rich)), section("B", poor)),
			document(section("A", poor), section("B", mods(rich)), `<structMap><div DMDID="A B"/></structMap>`),
			mods(rich + "<extension>" + poor + "</extension>"),
		} {
			for _, text := range []string{text, harvested("oai:e.org:1", text)} {
				result := readAny(text)
				require.Len(t, result.Records, 1, text)
				assert.Equal(t, xmlrecordtest.Read(dc.NewReader, text).IRIs(t), result.IRIs(t), text)
				m, err := mapper.New(mapper.Options{})
				require.NoError(t, err)
				assert.Equal(t, "Rich", m.Map(result.Records[0]).Title)
			}
		}
	}
}

func TestDublinCoreStaysWhereThereIsNoMODS(t *testing.T) {
	a, b := section("A", dublinCore("<title>A</title>")), section("B", dublinCore("<title>B</title>"))
	for text, want := range map[string][]string{
		document(a, b): {"title: A", "title: B"},
		document(a, section("W", mods(titled("W"))), `<structMap><div DMDID="W"><div DMDID="A"/></div></structMap>`): {"title: A", "title: W"},
	} {
		text = harvested("k", text)
		result := readAny(text)
		assert.Equal(t, want, result.Values())
		assert.Subset(t, result.IRIs(t), xmlrecordtest.Read(dc.NewReader, text).IRIs(t))
		assert.NotEqual(t, result.Records[0].Key, result.Records[1].Key)
	}
}

func TestElementsStraightInASection(t *testing.T) {
	result := readAny(document(section("A", `<titleInfo xmlns="http://www.loc.gov/mods/v3"><title>A</title></titleInfo>`), section("B", "<premis><size>1</size></premis>")))
	assert.Equal(t, []string{"title: A"}, result.Values())
	assert.Empty(t, result.Errors)
}

func TestRecordsBeforeAFaultAreKept(t *testing.T) {
	result := readAny(book[:strings.Index(book, "<fileSec>")])
	assert.Len(t, result.Records, 3)
	assert.Len(t, result.Errors, 1)
}
