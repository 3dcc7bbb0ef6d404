package table_test

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/mapper/table"
)

var (
	sampleRows = [][]string{
		{"id", "title", "creator", "description", "date", "identifier"},
		{"007", `Les marées, dites "vives"`, "Varela, Inés; Müller, Jörg", "One; two", "2021-04-12", "12345678901234567890"},
		{"008", "Größe", "", "", "1999", "0042"},
	}
	sampleRecords = []string{
		`key=007 title=Les marées, dites "vives" creator=Varela, Inés creator=Müller, Jörg description=One; two date=2021-04-12 identifier=12345678901234567890`,
		"key=008 title=Größe date=1999 identifier=0042",
	}
)

func delimited(rows [][]string, delimiter rune) string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = delimiter
	if err := w.WriteAll(rows); err != nil {
		panic(err)
	}
	return text.String()
}

func eachRow(change func(row []string) string) string {
	var lines []string
	for _, row := range sampleRows {
		lines = append(lines, change(row))
	}
	return strings.Join(lines, "\n")
}

func quotedRow(separator string) func([]string) string {
	return func(row []string) string {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		return strings.Join(cells, separator)
	}
}

func sampleObjects(format string) []string {
	var objects []string
	for _, row := range sampleRows[1:] {
		var members []string
		for i, cell := range row {
			members = append(members, fmt.Sprintf(format, sampleRows[0][i], cell))
		}
		objects = append(objects, strings.Join(members, ","))
	}
	return objects
}

func TestEveryFormGivesTheSameRecords(t *testing.T) {
	comma, semicolon := delimited(sampleRows, ','), delimited(sampleRows, ';')
	encoded := func(e encoding.Encoding, text string) string {
		text, err := e.NewEncoder().String(text)
		require.NoError(t, err)
		return text
	}
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	_, _ = w.Write([]byte(comma))
	require.NoError(t, w.Close())
	objects := func(format, between string) string { return strings.Join(sampleObjects(format), between) }
	array := "[{" + objects("%q:%q", "},{") + "}]"
	var indented bytes.Buffer
	require.NoError(t, json.Indent(&indented, []byte(array), "", "  "))
	lists, err := json.Marshal(sampleRows)
	require.NoError(t, err)

	for name, text := range map[string]string{
		"comma":               comma,
		"semicolon":           semicolon,
		"tab":                 delimited(sampleRows, '\t'),
		"tab without quoting": eachRow(func(row []string) string { return strings.Join(row, "\t") }),
		"pipe":                delimited(sampleRows, '|'),
		"sep line":            "sep=;\r\n" + semicolon,
		"unusual sep line":    "\"sep=¦\"\n" + delimited(sampleRows, '¦'),
		"CRLF":                strings.ReplaceAll(comma, "\n", "\r\n"),
		"CR":                  strings.ReplaceAll(comma, "\n", "\r"),
		"CRCRLF":              strings.ReplaceAll(comma, "\n", "\r\r\n"),
		"no last line end":    strings.TrimSpace(comma),
		"code fence":          "```csv\n" + comma + "```\n",
		"DOS end of file":     comma + "\x1a",
		"title rows":          "Our catalogue, spring 2024\nDate:;2024-03-01\nTitle\n;;;\n" + semicolon,
		"odd title row":       "\"Spring, \"24 list\n# exported\n" + comma,
		"empty rows":          "\n,,,,,\n" + strings.ReplaceAll(comma, "\n", "\n \n,,,,,\n"),
		"empty columns":       eachRow(func(row []string) string { return ",," + quotedRow(",,")(row) + ",," }),
		"spaces":              eachRow(quotedRow(" , ")),
		"trailing delimiters": strings.Replace(strings.ReplaceAll(comma, "\n", ",\n"), ",\n", "\n", 1),
		"backslash quotes":    strings.ReplaceAll(comma, `""vives""`, `\"vives\"`),
		"guarded numbers":     strings.NewReplacer("007", `="007"`, "0042", `"=""0042"""`).Replace(comma),
		"concatenated":        delimited(sampleRows[:2], ',') + "\ufeff" + delimited([][]string{sampleRows[0], sampleRows[2]}, ','),
		"byte-order mark":     "\ufeff" + eachRow(quotedRow(",")),
		"UTF-16":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), delimited(sampleRows, '\t')),
		"UTF-16 unmarked":     encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), comma),
		"Windows-1252":        encoded(charmap.Windows1252, semicolon),
		"Mac Roman":           encoded(charmap.Macintosh, comma),
		"gzip":                zipped.String(),
		"zstd":                string(zstd.EncodeTo(nil, []byte(array))),
		"zip":                 inputtest.Zip(t, "a/records.csv", comma, "logo.png", "x"),
		"xlsx":                workbookOf(t, sampleRows),
		"xlsx with title":     workbookOf(t, append([][]string{{"Our catalogue"}, {}}, sampleRows...)),
		"JSON":                array,
		"JSON indented":       indented.String(),
		"JSON UTF-16":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), array),
		"JSON bare numbers":   strings.NewReplacer(`"1999"`, "1999", `"12345678901234567890"`, "12345678901234567890", `:""`, ":null").Replace(array),
		"JSON wrapped":        `{"title":"Our catalogue","total":2,"records":` + array + `,"next":null}`,
		"JSON deeply wrapped": `{"response":{"books":` + array + `}}`,
		"JSON keyed":          `{"a":{` + objects("%q:%q", `},"b":{`) + "}}",
		"JSON arrays":         "[{" + strings.Replace(objects("%q:[%q]", "},{"), "; Müller", `","Müller`, 1) + "},]",
		"JSON pairs":          `[{"metadata":[` + objects(`{"name":%q,"value":%q}`, `]},{"metadata":[`) + "]}]",
		"JSON grouped":        `{"hits":{"hits":[{"_source":{` + objects("%q:%q", `}},{"_source":{`) + "}}]}}",
		"JSON lists":          `{"range":"A1:F3","values":` + string(lists) + "}",
		"JSON Lines":          "{" + objects("%q:%q", "}\r\n\r\n{") + "}\n",
		"JSON concatenated":   "{\n" + objects("%q:%q", "\n}{\n") + "\n}",
	} {
		t.Run(name, func(t *testing.T) {
			for _, got := range []result{read(text), readFrom(iotest.OneByteReader(strings.NewReader(text)), table.Options{})} {
				assert.Empty(t, got.errors)
				assert.Equal(t, sampleRecords, got.lines())
				assert.Empty(t, got.notices["unmapped-columns"])
			}
		})
	}
}

func TestAnyTextSurvivesCSVAndJSON(t *testing.T) {
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("ab \",;\t\r\n\\é語")), 0, 12, -1)
	proptest.Check(t, func(t *rapid.T) {
		rows := [][]string{{"title", "description"}}
		var objects []map[string]string
		var want []string
		for range rapid.IntRange(1, 5).Draw(t, "rows") {
			title, description := "x"+cell.Draw(t, "title"), cell.Draw(t, "description")+"y"
			rows = append(rows, []string{title, description})
			objects = append(objects, map[string]string{"dc.title": title, "description": description})
			want = append(want, "title="+strings.TrimSpace(title)+" description="+strings.TrimSpace(description))
		}
		asJSON, err := json.Marshal(objects)
		require.NoError(t, err)
		for _, text := range []string{delimited(rows, rapid.SampledFrom([]rune(",;\t")).Draw(t, "delimiter")), string(asJSON)} {
			got := read(text)
			require.Empty(t, got.errors)
			require.Equal(t, want, got.lines())
		}
	})
}

func FuzzReader(f *testing.F) {
	f.Add(delimited(sampleRows, ','))
	f.Add("sep=;\ntitle;id\n\"a\"b;\"c\\\"\n")
	f.Add(`{"records":[{"title":{"en":["a"]},"creator":[{"family":"b","given":"c"}],"metadata":[{"key":"date","value":1}]}]}`)
	f.Add("{\"title\":\"a\"}\n{\"title\":\"\\u00e9\xff\"}\n[[1]]")
	f.Fuzz(func(t *testing.T, text string) {
		got := read(text)
		for _, line := range got.lines() {
			require.Equal(t, strings.ToValidUTF8(line, ""), line)
		}
		for _, message := range got.errors {
			require.Regexp(t, `^t[:/[]`, message)
		}
		require.True(t, len(got.records)+len(got.errors) > 0 || got.notices["no-records"] != "")
	})
}
