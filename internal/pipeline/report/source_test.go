package report

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/rdf"
)

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func TestSourceQuote(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		line    int
		value   string
		want    string
	}{
		"CRLF":               {"one\r\n\ttwo\r\nthree", 2, "", "two"},
		"byte-order mark":    {"\uFEFFone\ntwo\n", 1, "", "one"},
		"no last line end":   {"one\ntwo", 2, "", "two"},
		"past the end":       {"one\n", 3, "", ""},
		"unknown line":       {"one\n", 0, "", ""},
		"escape sequence":    {"a\x1b[2Jb\n", 1, "", `a\u001B[2Jb`},
		"Latin-1":            {"caf\xe9\n", 1, "", ""},
		"UTF-16":             {"\xff\xfea\x00\n\x00", 1, "", ""},
		"gzip":               {"\x1f\x8b\ntext by chance\n", 2, "", ""},
		"ZIP":                {"PK\x03\x04\ntext by chance\n", 2, "", ""},
		"CR alone":           {"one\rtwo\r", 1, "", ""},
		"minified":           {"<?xml?>\n" + strings.Repeat("<a>b</a>", 100) + "\n", 2, "", ""},
		"a very long line":   {strings.Repeat("a", 50_000) + "\nnext\n", 1, "", ""},
		"after a long line":  {strings.Repeat("a", 50_000) + "\nnext\n", 2, "", "next"},
		"start tags alone":   {`<record><dc xmlns="http://example.org/"` + "\n", 1, "", ""},
		"an attribute":       {`<date value="soon"/>` + "\n", 1, "soon", `<date value="soon"/>`},
		"a Turtle subject":   {"<https://example.org/a>\n", 1, "", "<https://example.org/a>"},
		"a record to a line": {"<record><header><id>7</id></header><title>Tides</title></record>\n", 1, "", ""},
		"a word and a value": {"<a>one or another of them, or all of them</a><l>other</l>\n", 1, "other", "…hem</a><l>other</l>"},
		"a long row":         {strings.Repeat("cell,", 90) + "\nnext\n", 1, "", strings.Repeat("cell,", 7) + "cell…"},
		"far to the right":   {strings.Repeat("cell,", 30) + "soon,last\nnext\n", 1, "soon", "…cell,cell,soon,last"},
	} {
		var s sources
		e := example{Position: rdf.Position{File: tempFile(t, "in", c.content), Line: c.line}, Value: c.value, Text: c.value}
		assert.Equal(t, c.want, s.quote(&e, 40), name)
		s.close()
	}
}

func TestOnlyRegularFilesAreQuoted(t *testing.T) {
	t.Chdir(filepath.Dir(tempFile(t, input.StdinName, "not standard input\n")))
	var s sources
	defer s.close()
	for _, name := range []string{"", input.StdinName, ".", "absent.xml", os.DevNull} {
		assert.Empty(t, s.line(rdf.Position{File: name, Line: 1}), name)
	}
}

func TestLinesInAnyOrder(t *testing.T) {
	const lines = 30_000
	text := func(file, line int) string { return fmt.Sprint(file, " ", line, strings.Repeat(".", line%70)) }
	var paths [2]string
	for file := range paths {
		var content strings.Builder
		for line := 1; line <= lines; line++ {
			content.WriteString(text(file, line) + "\n")
		}
		paths[file] = tempFile(t, "long", content.String())
	}
	proptest.Check(t, func(rt *rapid.T) {
		var s sources
		defer s.close()
		for range 12 {
			file, line := rapid.IntRange(0, 1).Draw(rt, "file"), rapid.IntRange(1, lines+3).Draw(rt, "line")
			want := text(file, line)
			if line > lines {
				want = ""
			}
			require.Equal(rt, want, s.line(rdf.Position{File: paths[file], Line: line}))
		}
	})
}
