package table_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/mapper/table"
)

func fillSheet(t testing.TB, f *excelize.File, sheet string, rows [][]string) {
	_, err := f.NewSheet(sheet)
	require.NoError(t, err)
	for i, row := range rows {
		require.NoError(t, f.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row))
	}
}

func saved(t testing.TB, f *excelize.File) string {
	data, err := f.WriteToBuffer()
	require.NoError(t, err)
	return data.String()
}

func workbookOf(t testing.TB, rows [][]string) string {
	f := excelize.NewFile()
	fillSheet(t, f, "Sheet1", rows)
	return saved(t, f)
}

// rawWorkbook is for what excelize does not write.
func rawWorkbook(t testing.TB, rows, sharedStrings, properties string) string {
	return inputtest.Zip(t,
		"_rels/.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Target="xl/workbook.xml" `+
			`Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>`,
		"xl/workbook.xml", `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">`+properties+`<sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="x/worksheet" Target="/xl/worksheets/sheet1.xml"/>`+
			`<Relationship Id="b" Type="x/sharedStrings" Target="sharedStrings.xml"/><Relationship Id="c" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml", `<?xml version="1.0"?><x:worksheet><x:sheetData>`+rows+`</x:sheetData></x:worksheet>`,
		"xl/sharedStrings.xml", `<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">`+sharedStrings+"</sst>",
		"xl/styles.xml", `<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`)
}

const titleRow = `<row><c t="inlineStr"><is><t>title</t></is></c></row>`

func TestWorkbookNumbersAndDates(t *testing.T) {
	day := time.Date(2019, time.February, 28, 0, 0, 0, 0, time.UTC)
	moment := day.Add(11*time.Hour + 43*time.Minute + 5*time.Second)
	cases := []struct {
		value        any
		format, want string
	}{
		{1985, "", "1985"},
		{9780306406157, "", "9780306406157"},
		{9780306406157, "0.00E+00", "9780306406157"},
		{9780260000000, "0.00E+00", "9.78026E+12"},
		{1.1606345200862937e31, "0", "1.16063E+31"},
		{0.30000000000000004, "", "0.3"},
		{0.00001, "", "0.00001"},
		{42, "00000", "00042"},
		{1234567, "000", "1234567"},
		{3785955, `0000\-0000`, "0378-5955"},
		{7, `"MS "000`, "MS 007"},
		{4.7, "000.00", "004.70"},
		{-1234.5678, "#,##0.00;[Red]-#,##0.00", "-1234.5678"},
		{3, `0 "days"`, "3"},
		{0.07, "0%", "7%"},
		{true, "", "TRUE"},
		{moment, "dd/mm/yyyy", "2019-02-28"},
		{day, `[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`, "2019-02-28"},
		{day, `yyyy"年"m"月"`, "2019-02"},
		{day, "mmm-yy", "2019-02"},
		{day, "YYYY", "2019"},
		{moment, "yyyy-mm-dd hh:mm:ss", "2019-02-28T11:43:05"},
		{moment, "m/d/yy h:mm AM/PM", "2019-02-28T11:43"},
		{day, "yyyy-mm-dd h:mm:ss", "2019-02-28"},
		{59, "yyyy-mm-dd", "1900-02-28"},
		{-29236, "yyyy-mm-dd", "1819-12-14"},
		{0.5, "h:mm", "12:00"},
		{1.25, "[h]:mm:ss", "30:00:00"},
	}
	f := excelize.NewFile()
	fillSheet(t, f, "Sheet1", [][]string{{"title"}})
	var want []string
	for i, c := range cases {
		cell := fmt.Sprint("A", i+2)
		require.NoError(t, f.SetCellValue("Sheet1", cell, c.value))
		if c.format != "" {
			style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
			require.NoError(t, err)
			require.NoError(t, f.SetCellStyle("Sheet1", cell, cell, style))
		}
		want = append(want, "title="+c.want)
	}
	assert.Equal(t, want, read(saved(t, f)).lines())
	t.Run("ods", func(t *testing.T) {
		// LibreOffice has no 29 February 1900, so it moves the days before it.
		want[slices.Index(want, "title=1900-02-28")] = "title=1900-02-27"
		assert.Equal(t, want, read(savedAsODS(t, saved(t, f))).lines())
	})
}

func TestWorkbookCells(t *testing.T) {
	got := read(rawWorkbook(t, titleRow+`<row r="3"/><row r="5"><c t="s"><v>1</v></c></row>
		<row><c t='str'><f>A1&amp;"s"</f><v>a &lt; b</v></c></row>
		<row><c s="1"><v>0</v></c></row>
		<row><c t="d" s="1"><v>2020-03-04T00:00:00Z</v></c></row>
		<row><c t="inlineStr"><is><!-- > --><t><![CDATA[<&amp;>]]></t></is></c></row>
		<row><c t="e"><f>1/0</f><v>#DIV/0!</v></c></row>
		<row><c><f>1+1</f><v/></c></row>`,
		`<si/><si><r><t xml:space="preserve">Ti</t></r><r><rPr><b/></rPr><t>des </t></r><r><t>of_x000A_the_x005F_x0041_</t></r><rPh><t>タ</t></rPh></si>`,
		`<workbookPr date1904="1"/>`))
	assert.Equal(t, []string{"title=Tides of\nthe_x0041_", "title=a < b", "title=1904-01-01", "title=2020-03-04", "title=<&amp;>"}, got.lines())
	assert.Equal(t, "t:5", got.records[0].Position.String())
	assert.Contains(t, got.notices["error-cell"], "t:10: 1 cell, from A10 on")
	assert.Contains(t, got.notices["uncomputed-formula"], "A11")
}

func TestWorkbookSheets(t *testing.T) {
	f := excelize.NewFile()
	fillSheet(t, f, "Books", [][]string{{"title", "creator"}, {"A", "X", "stray"}, {"B"}})
	fillSheet(t, f, "Lists", [][]string{{"Type", "Language"}, {"Text", "en"}})
	fillSheet(t, f, "Old", [][]string{{"title"}, {"C"}})
	fillSheet(t, f, "Films", [][]string{{"dc.title"}, {"D"}})
	require.NoError(t, f.SetSheetVisible("Old", false))
	require.NoError(t, f.MergeCell("Books", "B2", "B3"))
	require.NoError(t, f.AddComment("Books", excelize.Comment{Cell: "A2", Text: "a remark"}))
	checkSheets(t, saved(t, f))
	t.Run("ods", func(t *testing.T) { checkSheets(t, savedAsODS(t, saved(t, f))) })
}

func checkSheets(t *testing.T, book string) {
	got := read(book)
	assert.Equal(t, []string{"title=A creator=X", "title=B", "title=D"}, got.lines())
	assert.Equal(t, "t[Films]:2", got.records[2].Position.String())
	assert.Regexp(t, `^t\[Lists\]: .*Options.Sheet.*\n$`, got.notices["skipped-sheet"])
	assert.Contains(t, got.notices["hidden-sheet"], `"Old"`)
	assert.Contains(t, got.notices["merged-cell"], "B2")
	assert.Contains(t, got.notices["unmapped-columns"], "Options.Columns '#3=ELEMENT'")

	assert.Equal(t, "title=C", readFrom(strings.NewReader(book), table.Options{Sheet: "old"}).only(t))
	assert.Contains(t, readFrom(strings.NewReader(book), table.Options{Sheet: "Maps"}).onlyError(t), `Options.Sheet may be "Sheet1", "Books"`)
	assert.Contains(t, read(workbookOf(t, [][]string{{"Naam"}, {"A"}})).onlyError(t), "Options.Columns Naam=title")
}

func TestTheOnlySheetWithRowsNeedsNoTitle(t *testing.T) {
	f := excelize.NewFile()
	fillSheet(t, f, "Data", [][]string{{"id", "subject"}, {"1", "tides"}})
	assert.Equal(t, "key=1 subject=tides", read(saved(t, f)).only(t))
}

func TestWorkbookWithMoreTextThanIsKeptInMemory(t *testing.T) {
	const count = 12_000
	text := func(i int) string { return fmt.Sprint(i, strings.Repeat("x", i%2000)) }
	var rows, shared strings.Builder
	var want []string
	for i := range count {
		fmt.Fprintf(&shared, "<si><t>%s</t></si>", text(i))
		fmt.Fprintf(&rows, `<row><c t="s"><v>%d</v></c></row>`, i*7919%count)
		want = append(want, "title="+text(i*7919%count))
	}
	assert.True(t, assert.ObjectsAreEqual(want, read(rawWorkbook(t, titleRow+rows.String(), shared.String(), "")).lines()))
}

func TestDamagedWorkbooks(t *testing.T) {
	for _, rows := range []string{`<row><c t="s"><v>9</v></c></row>`, `<row><c><v>1`, `<row><c r="B2"/><c r="A2"/></row>`} {
		assert.Contains(t, read(rawWorkbook(t, titleRow+rows, "", "")).onlyError(t), "t:2: the workbook is damaged")
	}
	whole := workbookOf(t, sampleRows)
	assert.Contains(t, read(whole[:len(whole)/2]).onlyError(t), "cut short")
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="2"><c r="A2" s="1" t="s"><v>0</v></c><c t="inlineStr"><is><t><![CDATA[a]]></t></is></c></row><mergeCell ref="A2:A3"/>`, "<si><t>_x000D_</t></si>")
	f.Fuzz(func(t *testing.T, rows, sharedStrings string) {
		for _, line := range read(rawWorkbook(t, titleRow+rows, sharedStrings, "")).lines() {
			require.Equal(t, strings.ToValidUTF8(line, ""), line)
		}
	})
}
