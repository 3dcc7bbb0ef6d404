package table_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/table"
)

func TestABadRowCostsOnlyItself(t *testing.T) {
	for text, want := range map[string]string{
		"id,title\n1,A\n2,\"B\n3,C\n":          "t:3: a quote opens a cell on this line and is not closed",
		"id,title\r1,A\r2,\"B\r3,\"C\"\r":      "t:3: a quote opens a cell",
		"id,title\n1,A\n\"2,\"B\"\n3,C":        "t:3: a quote opens a cell",
		"id,title\n1,\"A\n\"\n2,Doe, J\n3,C\n": "t:4: this row has 3 cells but the header has 2; put quotes around a cell that holds a comma",
		`{"id":1,"title":"A"}` + "\n" + `{"id":2,"title":"B` + "\n" + `{"id":3,"title":"C"}`:    "t:2: this is not JSON: the line ends",
		`{"id":2,"title":` + "\n" + `{"id":1,"title":"A"}` + "\n" + `{"id":3,"title":"C"}`:      "t:1: this is not JSON: the line ends",
		`{"id":1,"title":"A"}` + "\n" + `{"id":2,"title":"\q"}` + "\n" + `{"id":3,"title":"C"}`: "t:2: this is not JSON: a string holds a backslash",
		`{"id":1,"title":"A"}` + "\nWarning: timeout\n" + `{"id":3,"title":"C"}`:                "t:2: this is not JSON: 'W'",
		`[{"id":1,"title":"A"},` + "\n7," + `{"id":3,"title":"C"}]`:                             `t:2: "7" stands among the records`,
		`[{"id":1,"title":"A"},{"id":3,"title":"C"},` + "\n" + `{"id":4,"ti`:                    "t:2: the JSON is cut short",
	} {
		got := read(text)
		assert.Equal(t, []string{"key=1 title=A", "key=3 title=C"}, got.lines(), text)
		assert.Contains(t, strings.Join(got.errors, "\n"), want)
		assert.Len(t, got.errors, 1, text)
	}
}

func TestDoubtsAreNamed(t *testing.T) {
	for text, want := range map[string][2]string{
		"title,creator,date\nA,B,1\nC;D;2\n":                {"short-rows", "t:3: fewer cells than the header has in 1 row"},
		"title,creator,date\nA,B,1\nC,Doe, J,\nE,F,2\n":     {"long-row", "t:3: this row has 4 cells"},
		"title,date\n\"Hi\" there,1\n":                      {"stray-quote", "t:2:"},
		"title,x;date\nA,b;1\n":                             {"delimiter", "Options.Delimiter"},
		"Report\n\ntitle,date\nA,1\n":                       {"title-rows", "t:3: this is the header; left out 1 row above it"},
		"title,date\nCaf\xe9,1\n":                           {"encoding", `t:2: the file is not in UTF-8; it was read as windows-1252, which is a guess and gives "Café"`},
		"title,date\n":                                      {"no-records", "t: no records"},
		"":                                                  {"no-records", "t: no records"},
		`{"total":0,"records":[]}`:                          {"no-records", "t: no records"},
		`{"title":"Catalogue","items":[{"title":"Tides"}]}`: {"envelope", `taken from "items"`},
	} {
		got := read(text)
		assert.Empty(t, got.errors, text)
		assert.Contains(t, got.notices[want[0]], want[1], text)
	}
}

func TestATableWithoutAHeaderSaysWhatToDo(t *testing.T) {
	assert.Equal(t, `t:1: no header names an element such as title or creator (found "Naam", "Titl"); name the columns after elements, or map them with settings such as Options.Columns Titl=title`,
		read("Naam,Titl\nA,B\n").onlyError(t))
	assert.Contains(t, read("A,B,C\nD,Language,F\nG,H,I\n").onlyError(t), "t:1: no header")
	assert.Contains(t, read(`[{"naam":"A"}]`).onlyError(t), "Options.Columns naam=title")

	const carets = "title^creator\nA^B\n"
	assert.Contains(t, read(carets).onlyError(t), "Options.Delimiter")
	assert.Equal(t, "title=A creator=B", readFrom(strings.NewReader(carets), table.Options{Delimiter: "^"}).only(t))
	assert.Equal(t, "title=A, B", read("title\nA, B\n").only(t))
}

func TestAWordInTheDataIsNotTakenForTheHeader(t *testing.T) {
	got := read("title,aa,bb\nLanguage,Rights,c\nSource,b,c\n")
	assert.Equal(t, []string{"title=Language", "title=Source"}, got.lines())
}

func TestLinesOfValues(t *testing.T) {
	for _, text := range []string{"description,title\r\n\r\n\"a\r\nb\",T\r\n", "[\n\n{\"description\":\"a\",\n\"title\":\"T\"}]"} {
		got := read(text)
		require.Len(t, got.records, 1)
		record := got.records[0]
		assert.Equal(t, []int{3, 3, 4}, []int{record.Position.Line, record.Values[0].Line, record.Values[1].Line})
	}
}

func TestAFailedReadGivesNoHalfRow(t *testing.T) {
	for _, text := range []string{"title,date\nAlpha,2001\nBeta,20", `{"title":"Alpha","date":2001}` + "\n" + `{"title":"Beta","date":20`} {
		got := readFrom(io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("disk on fire"))), table.Options{})
		assert.Equal(t, []string{"title=Alpha date=2001"}, got.lines())
		assert.Equal(t, []string{"t: disk on fire"}, got.errors)
	}
}

func TestNestedJSON(t *testing.T) {
	for text, want := range map[string]string{
		`{"title":{"en":"Tides","fr":["Marées"]},"date":1.50}`:                                                                      "title@en=Tides title@fr=Marées date=1.50",
		`{"title":"T","authors":[{"name":"A; B","orcid":"0000-0002-1825-0097","email":"a@example.org"}]}`:                           "title=T creator=A; B<0000-0002-1825-0097>",
		`{"title":"T","author":[{"given":"Ada","family":"Okonedo"}],"license":{"url":"https://x.example/l"}}`:                       "title=T creator=Okonedo, Ada license=https://x.example/l",
		`{"metadata":{"dc.title":[{"value":"T","language":"en","authority":null,"confidence":-1}]}}`:                                "title@en=T",
		`{"metadata":[{"key":"dc.title","value":"T","language":"en"},{"key":"dc.description.provenance","value":"a@example.org"}]}`: "title@en=T",
		`{"id":3,"element_texts":[{"text":"T","element":{"id":50,"name":"Title"}}]}`:                                                "key=3 title=T",
		`{"title":"T","identifier":[{"scheme":"doi","value":"10.1/x"},{"isbn":"0306406152"}]}`:                                      "title=T identifier^DOI=10.1/x identifier^ISBN=0306406152",
		`{"files":[{"title":"Part 1"}],"title":"T","title":"U"}`:                                                                    "title=T title=U",
		`{"record":{"title":"\ud83c\udf0a\t!"}}`:                                                                                    "title=🌊\t!",
	} {
		assert.Equal(t, []string{want}, read(text).lines(), text)
	}

	got := read(`[{"title":"A"},{"title":"B","publisher":{"name":"P","type":"Organization","email":"p@example.org"}}]`)
	require.Len(t, got.records, 2)
	assert.Equal(t, mapper.Organization, got.records[1].Values[1].Agent)
	assert.Contains(t, got.notices["unmapped-columns"], "publisher/email")
}

func TestALongWrappedListIsStreamed(t *testing.T) {
	const record = `{"id":1,"title":"A","subject":["a","b","c","d","e","f","g","h"]}`
	rows := limit.Values.Max / 10
	for _, text := range []io.Reader{
		inputtest.Repeat(`{"response":{"docs":[`, record+",", rows, record+"]}}"),
		inputtest.Repeat(`{`, `"k":`+record+",", rows, `"k":`+record+"}"),
	} {
		got := readFrom(text, table.Options{})
		assert.Empty(t, got.errors)
		assert.Len(t, got.records, int(rows)+1)
	}
}

func TestLimits(t *testing.T) {
	value, record := limit.ValueSize.Max, limit.RecordSize.Max
	quarter := strings.Repeat("x", int(value))
	var keys strings.Builder
	for i := range limit.Columns.Max {
		fmt.Fprintf(&keys, `,"k%d":1`, i)
	}
	for name, c := range map[string]struct {
		text  io.Reader
		limit limit.Limit
		// after counts the records that are still read.
		after int
	}{
		"cell":             {inputtest.Repeat("id,title\n1,", "x", value+1, "\n2,B\n"), limit.ValueSize, 1},
		"quoted cell":      {inputtest.Repeat("id,title\n1,\"", "x\n", value/2, "x\"\n2,B\n"), limit.ValueSize, 1},
		"row":              {inputtest.Repeat("id,title,date,type\n", quarter[1:]+",", 4, "x\n2,B,1,text\n"), limit.RecordSize, 1},
		"endless row":      {inputtest.Repeat("id,title\n1,", "x", 4*record, "\n2,B\n"), limit.RecordSize, 1},
		"endless quote":    {inputtest.Repeat("id,title\n1,\"", "x\n", 1<<40, ""), limit.RecordSize, 0},
		"columns":          {inputtest.Repeat("id,title\n1", ",", limit.Columns.Max, "\n2,B\n"), limit.Columns, 1},
		"values":           {inputtest.Repeat("id,subject\n1,", "a;", limit.Values.Max+1, "\n2,B\n"), limit.Values, 1},
		"JSON string":      {inputtest.Repeat("{\"title\":\"A\"}\n{\"title\":\"", "x", value+1, "\"}\n{\"title\":\"B\"}"), limit.ValueSize, 2},
		"JSON record":      {inputtest.Repeat(`[{"title":[`, `"`+quarter+`",`, 4, `"x"]}]`), limit.RecordSize, 0},
		"JSON values":      {inputtest.Repeat(`[{"title":[`, "1,", 1<<40, ""), limit.Values, 0},
		"JSON depth":       {inputtest.Repeat(`{"title":`, "[", limit.NestingDepth.Max, ""), limit.NestingDepth, 0},
		"JSON keys":        {strings.NewReader(`{"title":"A"` + keys.String() + "}"), limit.Columns, 0},
		"workbook cell":    {strings.NewReader(rawWorkbook(t, `<row><c t="str"><v>`+quarter+`x</v></c></row>`, "", "")), limit.ValueSize, 0},
		"workbook columns": {strings.NewReader(rawWorkbook(t, `<row><c r="XFE1"><v>1</v></c></row>`, "", "")), limit.Columns, 0},
		"workbook row":     {strings.NewReader(rawWorkbook(t, "<row>"+strings.Repeat(`<c t="s"><v>0</v></c>`, 5)+"</row>", "<si><t>"+quarter+"</t></si>", "")), limit.RecordSize, 0},
	} {
		t.Run(name, func(t *testing.T) {
			var got result
			inputtest.Capped(t, 4*record, func() { got = readFrom(c.text, table.Options{}) })
			assert.Contains(t, got.onlyError(t), c.limit.Name+" limit")
			assert.Len(t, got.records, c.after)
		})
	}
}

func TestJustWithinTheLimits(t *testing.T) {
	for _, text := range []io.Reader{
		inputtest.Repeat("id,title\n1,", "x", limit.ValueSize.Max, "\n"),
		inputtest.Repeat(`{"title":"`, "x", limit.ValueSize.Max, `"}`),
		inputtest.Repeat("id,title\n1,A", ",", limit.Columns.Max-2, "\n"),
		inputtest.Repeat("id,subject\n1,", "a;", limit.Values.Max, "\n"),
		inputtest.Repeat(`{"title":`, "[", limit.NestingDepth.Max-1, "1"+strings.Repeat("]", int(limit.NestingDepth.Max-1))+"}"),
	} {
		got := readFrom(text, table.Options{})
		assert.Empty(t, got.errors)
		assert.Len(t, got.records, 1)
	}
}
