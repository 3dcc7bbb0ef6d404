package xmlrecord_test

import (
	"fmt"
	"html"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper"
	_ "github.com/lodpress/lodpress/mapper/dc"
	_ "github.com/lodpress/lodpress/mapper/lom"
)

func read(document string) xmlrecordtest.Result {
	return xmlrecordtest.Read(func(r io.Reader, options mapper.ReadOptions) mapper.Reader {
		return input.NewReader(r, "", options)
	}, document)
}

const declaration = `<?xml version="1.0" encoding="UTF-8"?>`

func dc(title string) string {
	return `<oai_dc:dc xmlns:oai_dc="urn:oai_dc" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>` + title + `</dc:title></oai_dc:dc>`
}

func lom(title string) string {
	return `<lom xmlns="http://ltsc.ieee.org/xsd/LOM"><general><title><string>` + title + `</string></title></general></lom>`
}

func entry(key, metadata string) string {
	return "<record><header><identifier>" + key + "</identifier></header><metadata>" + metadata + "</metadata></record>\n"
}

func oai(content string) string {
	return declaration + `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">` + content + "</OAI-PMH>\n"
}

func list(content ...string) string {
	return oai("<ListRecords>\n" + strings.Join(content, "") + "</ListRecords>")
}

func sru(after string, data ...string) string {
	document := `<s:searchRetrieveResponse xmlns:s="http://www.loc.gov/zing/srw/"><s:records>`
	for _, record := range data {
		document += "<s:record><s:recordSchema>x</s:recordSchema><s:recordData>" + record + "</s:recordData><s:recordPosition>1</s:recordPosition></s:record>\n"
	}
	return document + "</s:records>" + after + "</s:searchRetrieveResponse>"
}

func keys(result xmlrecordtest.Result) string {
	var all []string
	for _, record := range result.Records {
		all = append(all, record.Key)
	}
	return strings.Join(all, " ")
}

func TestEveryFormGivesTheSameRecords(t *testing.T) {
	for _, record := range []func(string) string{dc, lom} {
		a, b := record("Été &amp; hiver"), record("Marées")
		harvest := list(entry("a", a), entry("b", b))
		encoded := func(e encoding.Encoding, label string) string {
			text, err := e.NewEncoder().String(strings.Replace(harvest, "UTF-8", label, 1))
			require.NoError(t, err)
			return text
		}
		const notice = "<br />\n<b>Notice</b>:  Undefined index: set in <b>/srv/oai.php</b> on line <b>7</b><br />\n"
		for form, document := range map[string]string{
			"OAI-PMH":            harvest,
			"GetRecord":          oai("<GetRecord>"+entry("a", a)+"</GetRecord>") + oai("<GetRecord>"+entry("b", b)+"</GetRecord>"),
			"pages":              list(entry("a", a), "<resumptionToken>2</resumptionToken>") + "\uFEFF" + list(entry("b", b)),
			"about":              strings.ReplaceAll(harvest, "</metadata>", "</metadata><about>"+record("No")+"</about>"),
			"deleted":            list(entry("a", a), strings.Replace(entry("x", record("No")), "<header", `<header status="deleted"`, 1), entry("b", b)),
			"SRU":                sru("", a, b),
			"SRU strings":        sru("", html.EscapeString(declaration+a), "<![CDATA["+b+"]]>"),
			"OAI-PMH in SRU":     sru("", entry("a", a), entry("b", b)),
			"manifest":           "<manifest><metadata><schema>ADL SCORM</schema>" + a + "</metadata><item><title>No</title><metadata>" + b + "</metadata></item></manifest>",
			"list":               "<list>" + a + b + "</list>",
			"no root":            a + "\n" + b,
			"home-made":          "<export><title>All</title><row><n>1</n><data>" + a + "</data></row><row>" + b + "</row></export>",
			"inner declarations": list(entry("a", declaration+a), entry("b", declaration+b)),
			"notice before":      notice + harvest,
			"plain notice":       "\nWarning: no time zone in oai.php on line 3\n" + harvest,
			"notice after":       harvest + notice,
			"padding":            harvest + "\x00\x00\x1a",
			"HTML entities":      strings.NewReplacer("É", "&Eacute;", "é", "&eacute;", "&amp; ", "&amp;&nbsp;").Replace(harvest),
			"bare ampersand":     strings.ReplaceAll(harvest, "&amp;", "&"),
			"DTD":                `<!DOCTYPE OAI-PMH [<!ENTITY e "&#233;">]>` + strings.ReplaceAll(harvest[len(declaration):], "é", "&e;"),
			"CR":                 strings.ReplaceAll(harvest, "\n", "\r"),
			"byte-order mark":    "\uFEFF" + harvest,
			"UTF-16":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"),
			"Latin-1":            encoded(charmap.ISO8859_1, "ISO-8859-1"),
			"invalid UTF-8":      encoded(charmap.Windows1252, "UTF-8"),
		} {
			result := read(document)
			assert.Empty(t, result.Errors, form)
			assert.Empty(t, result.Messages("more-pages"), form)
			assert.Len(t, result.Records, 2, form)
			assert.Equal(t, []string{"title: Été & hiver", "title: Marées"}, result.Values(), form)
			if strings.Contains(document, "<header") {
				assert.Equal(t, "a b", keys(result), form)
			}
		}
	}
}

func TestWhatTheWrapperSays(t *testing.T) {
	const diagnostic = `<diagnostic><uri>info:srw/diagnostic/1/7</uri><message>No query</message></diagnostic>`
	const marc = `<collection xmlns="http://www.loc.gov/MARC21/slim"><record><leader>x</leader></record></collection>`
	for _, test := range []struct{ document, kind, want string }{
		{oai(`<error code="noRecordsMatch"/>`), "no-records-match", "no records match"},
		{list(`<record><header status="deleted"><identifier>x</identifier></header></record>`), "deleted", "a.xml:2: skipped the deleted record x"},
		{list(entry("a", dc("A")), `<resumptionToken completeListSize="9">t2</resumptionToken>`), "more-pages", `harvest of 9 records: the next has the resumption token "t2"`},
		{list(entry("a", "")), "no-metadata", "there is no metadata in the record a"},
		{sru("<s:nextRecordPosition>11</s:nextRecordPosition>", dc("A")), "more-pages", `starts at record "11"`},
		{"<all><dc:title>All</dc:title>" + dc("A") + "</all>", "loose-fields", "<all> has metadata fields but is not a record"},
		{"<all>" + dc("A") + "<dc:title>All</dc:title></all>", "loose-fields", "<all> has metadata fields"},
		{"<manifest><resources/></manifest>", "no-metadata", "the manifest has no metadata"},

		{oai("<error code='badVerb'>No\n verb</error>"), "", "a.xml:1: the repository answered with the OAI-PMH error badVerb: No verb"},
		{oai("<ListSets><set><setDescription>" + dc("A") + "</setDescription></set></ListSets>"), "", "other than ListRecords"},
		{sru("<s:diagnostics>" + diagnostic + "</s:diagnostics>"), "", "SRU diagnostic info:srw/diagnostic/1/7: No query"},
		{sru("", dc("A"), html.EscapeString(diagnostic)), "", "a.xml:2: the server answered with the SRU diagnostic"},
		{sru("", dc("A"), html.EscapeString("<dc><title>B</dc>")), "", "a.xml:2: </dc> does not close"},
		{list(entry("a", dc("A")), entry("b", marc), entry("c", marc)), "", "a.xml:3: this record and 1 more are not Dublin Core or LOM but <collection> of http://www.loc.gov/MARC21/slim"},
		{sru("", `<mods xmlns="urn:mods"><titleInfo><title>A</title></titleInfo></mods>`), "", "but <mods> of urn:mods"},
		{"<quiz><question/></quiz>", "", "its root element is <quiz>"},
	} {
		result := read(test.document)
		got := result.Errors
		if test.kind != "" {
			assert.Empty(t, result.Errors)
			got = result.Messages(test.kind)
		}
		if assert.Len(t, got, 1, test.document) {
			assert.Contains(t, got[0], test.want)
		}
	}
}

func TestOneBadRecordCostsOnlyItself(t *testing.T) {
	good := entry("b", dc("B"))
	without := func(part string) string { return strings.Replace(good, part, "", 1) }
	value := strings.Repeat("x", int(limit.ValueSize.Max))
	for _, test := range []struct{ record, want string }{
		{entry("b", dc("<i>B")), "</dc:title> does not close the <i> of line 3"},
		{entry("b", lom("B</i>")), "</i> does not close"},
		{without("</dc:title>"), "does not close the <dc:title>"},
		{without("</oai_dc:dc>"), "</metadata> does not close"},
		{without("</identifier>"), "</header> does not close"},
		{without("<dc:title>"), "</dc:title> does not close"},
		{entry("b", "<record><leader>x</record>"), "does not close the <leader>"},
		{entry("b", dc(strings.Repeat("<i>", int(limit.NestingDepth.Max)))), "nesting depth limit"},
		{entry("b", dc(value+"x")), "value size limit"},
		{entry("b", dc(value+value)), "value size limit"},
		{entry("b", dc(strings.Repeat(value+"<br/>", 4))), "record size limit"},
	} {
		result := read(list(entry("a", dc("A")), test.record, entry("c", dc("C")), "<resumptionToken>2</resumptionToken>"))
		assert.Equal(t, "a c", keys(result), test.want)
		assert.Len(t, result.Messages("more-pages"), 1, test.want)
		if assert.Len(t, result.Errors, 1, test.want) {
			assert.Contains(t, result.Errors[0], "a.xml:3: ")
			assert.Contains(t, result.Errors[0], test.want)
		}
	}
}

func TestOneBadRecordInOtherWrappers(t *testing.T) {
	item := func(title string) string { return "<item><dc:title>" + title + "</dc:title></item>" }
	for _, content := range []string{
		lom("A") + strings.TrimSuffix(lom("B"), "</lom>") + lom("C"),
		lom("A") + lom("C") + strings.TrimSuffix(lom("B"), "</lom>"),
		item("<i>B") + item("A") + item("C"),
		item("A") + strings.TrimSuffix(item("B"), "</dc:title></item>") + "</item>" + item("C"),
		"<row>" + lom("A") + "</row><row><n>2</m>" + lom("B") + "</row><row>" + lom("C") + "</row>",
		strings.TrimSuffix(entry("a", dc("A")), "</metadata></record>\n") + entry("c", dc("C")),
	} {
		result := read("<list>" + content + "</list>")
		assert.Equal(t, []string{"title: A", "title: C"}, result.Values(), content)
		assert.NotEmpty(t, result.Errors, content)
	}
}

func TestScantItemsOfAListAreRecords(t *testing.T) {
	for _, prefix := range []string{"", "dc:"} {
		document := "<all><item><%date>1</%date></item><item><%title>A</%title><%date>2</%date></item><item><%date>3</%date></item></all>"
		result := read(strings.ReplaceAll(document, "%", prefix))
		assert.Len(t, result.Records, 3)
		assert.Equal(t, []string{"date: 1", "title: A", "date: 2", "date: 3"}, result.Values())
		assert.Empty(t, result.Messages("loose-fields"))
	}
}

func TestRecordsWithoutEndTagsDoNotNest(t *testing.T) {
	count := 2 * int(limit.NestingDepth.Max)
	result := read(list(strings.Repeat(strings.Replace(entry("a", dc("A")), "</record>", "", 1), count)))
	assert.Len(t, result.Records, count)
	require.Len(t, result.Errors, count)
	assert.Equal(t, "a.xml:2: <record> is not closed before the next one, on line 3", result.Errors[0])
}

func TestLargeRecordsOfAnyNameLoseNothing(t *testing.T) {
	long := strings.Repeat("x", 2<<20)
	for _, document := range []string{
		"<item><description>" + long + "</description><title>A</title><rights>Free</rights></item>",
		"<record><general><description>" + long + "</description><title>A</title></general><rights><description>Free</description></rights></record>",
	} {
		values := read(document).Values()
		require.Len(t, values, 3)
		assert.Equal(t, []string{"title: A", "rights: Free"}, values[1:])
	}
}

func TestAnExternalEntityFailsItsRecord(t *testing.T) {
	result := read(`<!DOCTYPE list [<!ENTITY e SYSTEM "other.txt">]><list>` + dc("&e;") + dc("B") + "</list>")
	assert.Equal(t, []string{"title: B"}, result.Values())
	assert.Contains(t, fmt.Sprint(result.Errors), "&e; stands for another file")
}

func TestATruncatedFileIsNeverASuccess(t *testing.T) {
	page := strings.TrimSpace(list(entry("a", dc("A")), entry("b", lom("B"))))
	for i := 1; i < len(page); i++ {
		assert.NotEmpty(t, read(page[:i]).Errors, page[:i])
		if i != len(declaration) {
			assert.NotEmpty(t, read(page+page[:i]).Errors, page[:i])
		}
	}
}

// FuzzRead checks that any input is read to an end, and that records have a line.
func FuzzRead(f *testing.F) {
	f.Add(list(entry("a", dc("<i>A")), entry("b", lom("B")), "<resumptionToken>2</resumptionToken>"))
	f.Add(sru("", html.EscapeString(lom("A")), entry("b", "<dc:title>B</dc:title>")))
	f.Add(`<!DOCTYPE l [<!ENTITY e "<dc><title>A</dc>">]><l><r><dc/></r><r>&e;</r><manifest><metadata><location>a</location></metadata></manifest></l>`)
	f.Add(`<lom><lifeCycle><contribute><role>author</role><entity>FN:A</entity><date>1</date></contribute></lifeCycle><relation><resource/></relation></lom>`)
	f.Fuzz(func(t *testing.T, document string) {
		for item := range input.Read([]string{"-"}, &input.Options{From: "xml", Stdin: strings.NewReader(document)}) {
			if item.Record != nil {
				assert.Positive(t, item.Record.Position.Line)
			}
		}
	})
}
