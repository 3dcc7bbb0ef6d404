package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/input/inputtest"
)

func TestTablesThatAreNotMetadataAreSkippedInAPackage(t *testing.T) {
	got := read(inputtest.Zip(t,
		"a.csv", "title\nA\n",
		"b.json", `{"title":"B","creator":"Haddad, Samir"}`,
		"c.txt", "title\tdate\nC\t2001\n",
		"d.xlsx", workbookOf(t, [][]string{{"title"}, {"D"}}),
		"measurements.csv", "id,date,temp\xe9rature\n1,2001,3\n",
		"notes.txt", "Thanks, all, for coming.\n",
		"player.json", `{"title":"Quiz","width":640}`,
		"terms.xlsx", workbookOf(t, [][]string{{"type", "language"}, {"text", "en"}}),
		"words.json", `["a","b"]`,
	))
	assert.Empty(t, got.errors)
	assert.Equal(t, []string{"title=A", "title=B creator=Haddad, Samir", "title=C date=2001", "title=D"}, got.lines())
	assert.Len(t, got.notices, 1)
	assert.Equal(t, 5, strings.Count(got.notices["skipped-file"], "\n"))
}
