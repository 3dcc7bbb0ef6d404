package dc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper/dc"
)

const spaces = ` xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"
	xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`

func TestCorpus(t *testing.T) { xmlrecordtest.Corpus(t, dc.NewReader, "dc") }

func TestEveryFormGivesTheSameValues(t *testing.T) {
	const elements = `<dc:title xml:lang="en">Tides</dc:title><dc:creator>Ada</dc:creator><dcterms:issued>2024</dcterms:issued>`
	const stripped = `<title lang="en">Tides</title><creator>Ada</creator><issued>2024</issued>`
	for form, document := range map[string]string{
		"qualified":  `<qualifieddc` + spaces + `>` + elements + `</qualifieddc>`,
		"undeclared": `<oai_dc:dc>` + elements + `</oai_dc:dc>`,
		"doubled":    `<oai_dc:dc><oai_dc:dc>` + elements + `</oai_dc:dc></oai_dc:dc>`,
		"any root":   `<book` + spaces + `>` + elements + `</book>`,
		"in a list":  `<books><book` + spaces + `><shelf/>` + elements + `</book></books>`,
		"no payload": `<record><header><identifier>a</identifier></header>` + elements + `</record>`,
		"ETD-MS":     `<thesis xmlns="http://www.ndltd.org/standards/metadata/etdms/1.0/">` + stripped + `</thesis>`,
		"among many": `<metadata>` + stripped + strings.Repeat(`<scanner>3</scanner>`, 9) + `</metadata>`,
		"stripped":   `<dc>` + stripped + `</dc>`,
		"bare":       `<items><item>` + stripped + `</item></items>`,
		"dotted": `<r xmlns:dc="urn:wrong"><dc:title lang="en">Tides</dc:title><dc:contributor.author>Ada</dc:contributor.author>
			<dc.date.issued>2024</dc.date.issued></r>`,
		"old": `<r xmlns:D="http://purl.org/dc/elements/1.0/"><D:Title lang="en">Tides</D:Title>
			<D:Contributor role="author">Ada</D:Contributor><D:Date type="Issued">2024</D:Date></r>`,
		"RDF in OAI-PMH": `<record><header/><metadata><rdf:RDF` + spaces + `><rdf:Description>` + elements +
			`</rdf:Description></rdf:RDF></metadata></record>`,
		"dublin_core.xml": `<dublin_core schema="dc"><dcvalue element="title" qualifier="none" language="en">Tides</dcvalue>
			<dcvalue element="contributor" qualifier="author" language="*">Ada</dcvalue>
			<dcvalue element="description" qualifier="provenance">Submitted by ada@example.org</dcvalue>
			<dcvalue element="contributor" qualifier="email">ada@example.org</dcvalue><dcvalue element="date" qualifier="accessioned">2025</dcvalue>
			<dcvalue element="date" qualifier="issued">2024</dcvalue></dublin_core>`,
		"DIM": `<dim:dim xmlns:dim="http://www.dspace.org/xmlns/dspace/dim"><dim:field mdschema="dc" element="title" lang="en">Tides</dim:field>
			<dim:field mdschema="dc" element="contributor" qualifier="author" authority="rp00012">Ada</dim:field>
			<dim:field mdschema="local" element="title">Shelf copy</dim:field>
			<dim:field mdschema="dcterms" element="issued">2024</dim:field></dim:dim>`,
		"XOAI": `<record><header/><metadata><metadata xmlns="http://www.lyncode.com/xoai"><element name="dc">
			<element name="title"><element name="en"><field name="value">Tides</field></element></element>
			<element name="contributor"><element name="author"><element name="none">
				<field name="value">Ada</field><field name="confidence">-1</field></element></element></element>
			<element name="date"><element name="issued"><element name="none"><field name="value">2024</field></element></element></element>
			</element><element name="repository"><field name="mail">desk@example.org</field></element></metadata></metadata></record>`,
	} {
		result := xmlrecordtest.Read(dc.NewReader, document)
		assert.Empty(t, result.Errors, form)
		assert.Len(t, result.Records, 1, form)
		assert.Equal(t, []string{"title: Tides @en", "creator: Ada", "issued: 2024"}, result.Values(), form)
	}
}

func TestValues(t *testing.T) {
	for _, test := range []struct {
		elements string
		want     []string
	}{
		{`<dc:title/><dc:subject> </dc:subject>`, nil},
		{`<e:isShownAt xmlns:e="http://www.europeana.eu/schemas/ese/">http://example.org/1</e:isShownAt>
		  <europeana:language>nl</europeana:language><europeana:rights>Free</europeana:rights>`,
			[]string{"identifier: http://example.org/1", "rights: Free"}},
		{`<dc:date><edm:TimeSpan><edm:begin>1921</edm:begin><edm:end>1924</edm:end></edm:TimeSpan></dc:date>`, []string{"date: 1921/1924"}},
		{`<dc:date>info:eu-repo/date/embargoEnd/2031-01-01</dc:date><dc:date>info:eu-repo/date/publication/2024</dc:date>
		  <dc:relation>info:eu-repo/semantics/altIdentifier/doi/10.5072/a/b</dc:relation><dc:relation>info:eu-repo/semantics/reference/doi/10.5072/c</dc:relation>`,
			[]string{"available: 2031-01-01", "issued: 2024", "identifier: 10.5072/a/b ^doi", "relation: info:eu-repo/semantics/reference/doi/10.5072/c"}},
		{`<dc:alternateIdentifier type="DOI">10.5072/a</dc:alternateIdentifier><oaire:licenseCondition uri="http://example.org/l">Open</oaire:licenseCondition>`,
			[]string{"identifier: 10.5072/a ^DOI", "license: Open <http://example.org/l>"}},
		{`<author><person><name>Ada</name><email>ada@example.org</email></person></author><author>ada@example.org</author><inLanguage>fi</inLanguage>
		  <about><thing><name>tides</name><identifier>http://example.org/t</identifier></thing></about><author><email>a@example.org</email></author>`,
			[]string{"creator: Ada (person)", "language: fi", "subject: tides <http://example.org/t>"}},
		{`<dc:language olac:code="x-sil-QQQ">Harbour cant</dc:language>`, []string{"language: x-sil-QQQ", "language: Harbour cant"}},
		{`<author>Ada</author><dc:creator>Ada</dc:creator><dc:date event="publication">2024</dc:date>`, []string{"creator: Ada", "issued: 2024"}},
		{`<dc:identifier xsi:type="dcterms:URI">urn:a:b</dc:identifier><dc:identifier type="isbn">1</dc:identifier>`,
			[]string{"identifier: urn:a:b ^URI", "identifier: 1 ^isbn"}},
		{`<dc:title type="issued">A</dc:title><dc:alternative>B</dc:alternative><dcterms:rightsHolder>C</dcterms:rightsHolder>`,
			[]string{"title: A ^issued", "alternative: B", "rightsHolder: C"}},
		{`<field element="contributor" qualifier="advisor" authority="0000-0002-1825-0097">Josiah</field>`,
			[]string{"contributor: Josiah ^advisor <0000-0002-1825-0097>"}},
		{`<dcterms:license rdf:resource="http://example.org/l"/>`, []string{"license: <http://example.org/l>"}},
		{`<dc:description><p>CO<sub>2</sub></p><p>rises</p></dc:description>`, []string{"description: CO2 rises"}},
		{`<dc:description><jats:title>Abstract</jats:title><jats:sec><jats:title>Aim</jats:title><jats:p>Tides</jats:p></jats:sec></dc:description>`,
			[]string{"description: Abstract Aim Tides"}},
		{`<dc:creator><name>Ada</name><name>Oskar</name></dc:creator>`, []string{"creator: Ada", "creator: Oskar"}},
		{`<dc:creator><rdf:Seq><rdf:li>Ada</rdf:li><rdf:li>Oskar</rdf:li></rdf:Seq></dc:creator>`, []string{"creator: Ada", "creator: Oskar"}},
		{`<dc:creator><foaf:Person rdf:about="http://example.org/a"><foaf:name>Ada</foaf:name><foaf:mbox>a@example.org</foaf:mbox></foaf:Person></dc:creator>`,
			[]string{"creator: Ada <http://example.org/a> (person)"}},
		{`<dc:language xsi:type="olac:language" olac:code="nld">Dutch</dc:language>
		  <dc:subject xsi:type="olac:language" olac:code="fry"/>
		  <dc:type xsi:type="olac:linguistic-type" olac:code="lexicon"/>
		  <dc:contributor xsi:type="olac:role" olac:code="author">Ada</dc:contributor>
		  <dc:contributor xsi:type="olac:role" olac:code="speaker">Oskar</dc:contributor>`,
			[]string{"language: nld", "subject: fry ^language <http://lexvo.org/id/iso639-3/fry>",
				"type: lexicon ^linguistic-type", "creator: Ada ^olac:author", "contributor: Oskar ^olac:speaker"}},
		{`<edm:rights>Free</edm:rights><edm:isShownAt>http://example.org/1</edm:isShownAt><m:title xmlns:m="urn:m">No</m:title>`,
			[]string{"rights: Free", "identifier: http://example.org/1"}},
		{`<dc:language>en</dc:language><creators xmlns="http://datacite.org/schema/kernel-4"><creator><creatorName nameType="Personal">Ada</creatorName>
		  <nameIdentifier>0000-0002-1825-0097</nameIdentifier></creator></creators>`,
			[]string{"language: en", "creator: Ada <0000-0002-1825-0097> (person)"}},
	} {
		result := xmlrecordtest.Read(dc.NewReader, `<dc`+spaces+`>`+test.elements+`</dc>`)
		assert.Empty(t, result.Errors)
		assert.Equal(t, test.want, result.Values())
	}
}

func TestUnknownElementsAreCounted(t *testing.T) {
	const record = "<dc>\n<title>A</title>\n<shelf>3</shelf><empty/><recordID>r1</recordID></dc>"
	result := xmlrecordtest.Read(dc.NewReader, "<list>"+record+record+"</list>")
	assert.Equal(t, []string{"a.xml:3: fields with no MLR element were left out: shelf (2 times)"}, result.Messages("unmapped"))
	require.Len(t, result.Records, 2)
	assert.Equal(t, "r1", result.Records[0].Key)
	assert.Equal(t, 4, result.Records[1].Values[0].Line)
}

func TestAnEDMRecordIsItsObjectWithItsAggregation(t *testing.T) {
	const (
		object = `<edm:ProvidedCHO rdf:about="#a"><dc:title>Tides</dc:title></edm:ProvidedCHO>`
		scan   = `<edm:WebResource rdf:about="http://example.org/1.jpg"><dc:title>Scan</dc:title></edm:WebResource>`
		rights = `<edm:rights rdf:resource="http://example.org/l"/></ore:Aggregation>`
	)
	for _, parts := range []string{
		object + scan + `<ore:Aggregation><edm:aggregatedCHO rdf:resource="#a"/>` + rights,
		`<ore:Aggregation>` + rights + scan + object,
		scan + `<ore:Aggregation><edm:aggregatedCHO>` + object + `</edm:aggregatedCHO>` + rights,
	} {
		result := xmlrecordtest.Read(dc.NewReader, `<record><header><identifier>k</identifier></header><metadata><rdf:RDF`+spaces+`>`+parts+`</rdf:RDF></metadata></record>`)
		require.Len(t, result.Records, 1, parts)
		assert.Equal(t, "k", result.Records[0].Key)
		assert.Equal(t, []string{"title: Tides", "rights: <http://example.org/l>"}, result.Values(), parts)
		assert.Equal(t, []string{"a.xml:2: fields with no MLR element were left out: edm:WebResource"}, result.Messages("unmapped"))
	}
}

func TestRightsBesideARecordAreNotLostInSilence(t *testing.T) {
	result := xmlrecordtest.Read(dc.NewReader, `<aggregation`+spaces+`><thing><dc:title>Tides</dc:title></thing><edm:rights>Free</edm:rights></aggregation>`)
	assert.Len(t, result.Records, 1)
	assert.Len(t, result.Messages("loose-fields"), 1)
}

func TestBorrowedElementsMakeNoRecord(t *testing.T) {
	for _, document := range []string{
		`<feed` + spaces + `><dc:language>en</dc:language><entry/></feed>`,
		`<quiz><question><title>Why?</title><answer>So.</answer></question></quiz>`,
		`<page xmlns="urn:p"><title>A</title><description>B</description><date>2024</date></page>`,
	} {
		result := xmlrecordtest.Read(dc.NewReader, document)
		assert.Empty(t, result.Records, document)
		require.Len(t, result.Errors, 1, document)
		assert.Contains(t, result.Errors[0], "there is no Dublin Core record in it")
	}
}

func BenchmarkRead(b *testing.B) {
	xmlrecordtest.Benchmark(b, `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title xml:lang="en">Constant acceleration on an inclined plane</dc:title>
  <dc:creator>Carberry, Josiah</dc:creator>
  <dc:creator>Vellacourt, Ada</dc:creator>
  <dc:subject xml:lang="en">kinematics</dc:subject>
  <dc:subject xml:lang="en">physics</dc:subject>
  <dc:description xml:lang="en">Students roll a cart down a ramp of their own design, fit a curve to its position over time, and compare
    what they find with Galileo's figures &amp; those of the rest of the class.</dc:description>
  <dc:publisher>Harrowmere Open College</dc:publisher>
  <dc:date>2024-04-12</dc:date>
  <dc:type>InteractiveResource</dc:type>
  <dc:format>text/html</dc:format>
  <dc:identifier>https://doi.org/10.1234/motion</dc:identifier>
  <dc:language>en</dc:language>
  <dc:relation>https://repository.example.org/collections/physics</dc:relation>
  <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
</oai_dc:dc>`, 10_000)
}
