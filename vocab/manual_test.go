package vocab_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/vocab"
)

// manual returns the text of all pages, so that a table may move between them.
func manual(t *testing.T) string {
	pages, err := filepath.Glob("../docs/*.md")
	require.NoError(t, err)
	var text []byte
	for _, page := range pages {
		content, err := os.ReadFile(page)
		require.NoError(t, err)
		text = append(text, content...)
	}
	return string(text)
}

func TestTheManualListsEachElementAsTheTableHasIt(t *testing.T) {
	lines := strings.Split(strings.ReplaceAll(manual(t), "`", ""), "\n")
	for _, e := range vocab.Elements() {
		row := fields.Named(e.String())
		want := []string{"", row.Name, "mlr2:" + row.Literal, "", "mlr2:" + row.Literal, ""}
		if row.NonLiteral != "" {
			want[3] = "mlr2:" + row.NonLiteral
		}
		if row.Part3 != "" {
			want[4] = "mlr3:" + row.Part3
		}
		if row.Is(fields.Linguistic) {
			want[5] = "yes"
		}
		start := strings.ReplaceAll(strings.Join(want, "|")+"|", " ", "")
		assert.True(t, slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(strings.ReplaceAll(line, " ", ""), start) }),
			"the manual has no row that starts %s", start)
	}
}

func TestTheManualNamesEachPropertyOutsideDublinCore(t *testing.T) {
	text := manual(t)
	for _, row := range fields.Table {
		iri := row.Property.Value()
		for _, name := range append(fields.List(row.SchemaAlso), row.SchemaText, row.SchemaThing, iri[strings.LastIndexAny(iri, "/#:")+1:]) {
			assert.True(t, name == "" || strings.Contains(text, "`"+name+"`") || strings.Contains(text, ":"+name+"`"), "the manual lacks %s, of the field %s", name, row.Name)
		}
	}
}
