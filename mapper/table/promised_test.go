package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/input/inputtest"
)

func TestTablesWithUnknownHeadersAreNamedInAWarning(t *testing.T) {
	for name, content := range map[string]string{
		"b.csv":   "id,Naam\n1,Getijden\n",
		"b.tsv":   "Naam\tMaker\nGetijden\tAda\n",
		"b.xlsx":  workbookOf(t, [][]string{{"Naam", "Maker"}, {"Getijden", "Ada"}}),
		"b.json":  `[{"Naam":"Getijden"}]`,
		"b.jsonl": `{"Naam":"Getijden"}` + "\n" + `{"Naam":"Duinen"}` + "\n",
	} {
		got := read(inputtest.Zip(t, "a.csv", "title\nA\n", name, content))
		assert.Empty(t, got.errors, name)
		assert.Regexp(t, `"Naam".*Options.Columns Naam=title`, got.notices["skipped-file"], name)
	}
}

func TestAnErrorMessageIsNoTable(t *testing.T) {
	for name, content := range map[string]string{
		"b.csv":  "503 Service Unavailable\n",
		"b.tsv":  "Too Many Requests",
		"b.json": `{"error":"token expired"}`,
	} {
		got := read(inputtest.Zip(t, "a.csv", "title\n404 Not Found\n", name, content))
		assert.Equal(t, []string{"title=404 Not Found"}, got.lines())
		assert.Contains(t, strings.Join(got.errors, "\n"), name+": this is a server's error message")
	}
}
