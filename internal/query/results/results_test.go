package results

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
)

func table(variables []string, end error, rows ...[]rdf.Term) *Results {
	return &Results{Variables: variables, Rows: func(yield func([]rdf.Term, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
		if end != nil {
			yield(nil, end)
		}
	}}
}

func written(t require.TestingT, format *Format, results *Results, options Options) string {
	var out bytes.Buffer
	require.NoError(t, format.Write(&out, results, options))
	return out.String()
}

func readRows(format *Format, document string) (rows [][]rdf.Term, err error) {
	results, err := format.Read(strings.NewReader(document), "http://store.example/")
	if err != nil || results.Rows == nil {
		return nil, err
	}
	for row, err := range results.Rows {
		if err != nil {
			return rows, err
		}
		rows = append(rows, slices.Clone(row))
	}
	return rows, nil
}

func TestRoundTrip(t *testing.T) {
	text := rapid.StringOf(rapid.RuneFrom([]rune("a1.e-+ \t\r\n\"'\\<>&,@^دانش😀")))
	term := rapid.Custom(func(t *rapid.T) rdf.Term {
		value := text.Draw(t, "text")
		node, _ := rdf.NewBlank("b1")
		return rapid.SampledFrom([]rdf.Term{
			{}, node, rdf.MustIRI("http://example.org/é?a&b"), rdf.NewLiteral(value), ns.Tagged(value, "fa-IR"),
			ns.Typed(value, ns.Integer), ns.Typed(value, ns.Decimal), ns.Typed(value, ns.Double),
		}).Draw(t, "term")
	})
	proptest.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(0, 3).Draw(t, "width")
		rows := rapid.SliceOfN(rapid.SliceOfN(term, width, width), 1, 4).Draw(t, "rows")
		for _, format := range []*Format{JSON, XML, TSV} {
			got, err := readRows(format, written(t, format, table([]string{"a", "b", "c"}[:width], nil, rows...), Options{}))
			require.NoError(t, err, format.Name)
			require.Equal(t, rows, got, format.Name)
		}
	})
}

func TestBoolean(t *testing.T) {
	for _, format := range []*Format{JSON, XML, TSV} {
		for _, value := range []bool{true, false} {
			got, err := format.Read(strings.NewReader(written(t, format, &Results{Boolean: &value}, Options{})), "")
			require.NoError(t, err)
			assert.Equal(t, &Results{Boolean: &value}, got)
		}
	}
}

func TestReadsTheW3CResults(t *testing.T) {
	read := 0
	require.NoError(t, filepath.WalkDir(testenv.Shared(t, "w3c/sparql"), func(path string, _ fs.DirEntry, err error) error {
		if format := ByExtension(filepath.Ext(path)); format != nil && format != CSV {
			document, err := os.ReadFile(path)
			require.NoError(t, err)
			_, err = readRows(format, string(document))
			assert.NoError(t, err, path)
			read++
		}
		return err
	}))
	assert.Greater(t, read, 200)
}

func TestTruncatedDocumentsFail(t *testing.T) {
	row := []rdf.Term{rdf.NewLiteral("x")}
	for _, format := range []*Format{JSON, XML} {
		document := strings.TrimSpace(written(t, format, table([]string{"a"}, nil, row, row), Options{}))
		for end := range len(document) {
			_, err := readRows(format, document[:end])
			require.Error(t, err, document[:end])
		}
	}
}

func TestAnErrorLeavesTheDocumentUnfinished(t *testing.T) {
	failure := errors.New("out of time")
	for _, format := range Formats() {
		var out bytes.Buffer
		err := format.Write(&out, table([]string{"a"}, failure, []rdf.Term{rdf.NewLiteral("first")}), Options{})
		require.ErrorIs(t, err, failure)
		assert.Contains(t, out.String(), "first")
		switch format {
		case Table:
			assert.Contains(t, out.String(), "unfinished")
		case CSV:
			_, err = csv.NewReader(&out).ReadAll()
			assert.Error(t, err)
		default:
			_, err = readRows(format, out.String())
			assert.Error(t, err, format.Name)
		}
	}
}

func TestReadsWhatStoresSend(t *testing.T) {
	rows, err := readRows(JSON, `{"results": {"distinct": false, "bindings": [
		{"a": {"type": "bnode", "value": "nodeID://b1"}, "b": {"type": "uri", "value": "a b"}},
		{"b": {"type": "typed-literal", "datatype": "http://www.w3.org/2001/XMLSchema#integer", "value": "7"}}
		]}, "head": {"link": [], "vars": ["a", "b"]}, "meta": {}}`)
	require.NoError(t, err)
	require.Len(t, rows, 2)
	assert.Equal(t, rdf.Blank, rows[0][0].Kind())
	assert.Equal(t, "http://store.example/a%20b", rows[0][1].Value())
	assert.Equal(t, []rdf.Term{{}, ns.Typed("7", ns.Integer)}, rows[1])
}

func TestXMLRefusesWhatItCannotCarry(t *testing.T) {
	err := XML.Write(new(bytes.Buffer), table([]string{"a"}, nil, []rdf.Term{rdf.NewLiteral("\x01")}), Options{})
	assert.ErrorContains(t, err, "?a holds U+0001")
}

func TestCSV(t *testing.T) {
	results := table([]string{"a", "b"}, nil,
		[]rdf.Term{rdf.NewLiteral("=1+1"), ns.Typed("-5", ns.Integer)},
		[]rdf.Term{ns.Tagged("@home;=2", "en"), ns.Typed("-1+A1", ns.Integer)},
		[]rdf.Term{rdf.NewLiteral("say \"a\"\nb"), {}})
	assert.Equal(t, "a,b\r\n=1+1,-5\r\n@home;=2,-1+A1\r\n\"say \"\"a\"\"\nb\",\r\n", written(t, CSV, results, Options{}))
	assert.Equal(t, "a,b\r\n'=1+1,-5\r\n\"'@home;=2\",'-1+A1\r\n\"say \"\"a\"\"\nb\",\r\n",
		written(t, CSV, results, Options{Spreadsheet: true}))
}

func TestTable(t *testing.T) {
	results := table([]string{"title", "n"}, nil,
		[]rdf.Term{ns.Tagged("日本語", "ja"), ns.Typed("3", ns.Integer)},
		[]rdf.Term{rdf.NewLiteral("\x1b[2J"), ns.Typed("2020", ns.GYear)},
		[]rdf.Term{ns.XSD.Term("date"), {}})
	assert.Equal(t, `title        n
-----------  -----------------
"日本語"@ja  3
"\u001B[2J"  "2020"^^xsd:gYear
xsd:date
(3 rows)
`, written(t, Table, results, Options{Prefixes: []rdf.Prefix{{Name: "xsd", Namespace: string(ns.XSD)}}}))
}

func TestLookUp(t *testing.T) {
	assert.Same(t, JSON, ByMediaType("application/sparql-results+json; charset=utf-8"))
	assert.Same(t, TSV, ByName("tsv"))
	assert.Nil(t, ByMediaType(""))
	assert.Nil(t, ByMediaType("text/html"))
}
