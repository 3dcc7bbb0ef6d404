package xmlrecord_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
)

func savedVersion(responded, stamp, title string) string {
	status, metadata := ` status="deleted"`, ""
	if title != "" {
		status, metadata = "", `<metadata><dc><title>`+title+`</title></dc></metadata>`
	}
	return `<o:OAI-PMH xmlns:o="http://www.openarchives.org/OAI/2.0/"><o:responseDate>` + responded + `</o:responseDate><o:request>http://example.org/oai</o:request>` +
		`<o:GetRecord><o:record><o:header` + status + `><o:identifier> a&amp;b </o:identifier><o:datestamp>` + stamp + `</o:datestamp></o:header>` +
		metadata + `</o:record></o:GetRecord></o:OAI-PMH>`
}

func titlesOfSaved(t *testing.T, documents ...string) (titles []string) {
	dir := t.TempDir()
	for i, document := range documents {
		require.NoError(t, os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".xml")), []byte(document), 0o600))
	}
	for item := range input.Read([]string{dir}, nil) {
		require.NoError(t, item.Err)
		if item.Record != nil {
			titles = append(titles, item.Record.Values[0].Text)
		}
	}
	return titles
}

func TestTheLatestVersionIsRead(t *testing.T) {
	const first, second, noon = "2025-01-01", "2025-01-02", "2025-01-01T12:00:00Z"
	old := savedVersion(first, first, "Old")
	for name, test := range map[string]struct{ other, want string }{
		"changed":             {savedVersion(first, second, "New"), "New"},
		"changed on that day": {savedVersion(noon, first, "New"), "New"},
		"deleted":             {savedVersion(noon, first, ""), ""},
		"brought back":        {savedVersion(second, "2024-12-31", ""), "Old"},
		"in no order":         {savedVersion(first, first, "Other"), "Old Other"},
		"in another format":   {strings.ReplaceAll(savedVersion(noon, first, "Other"), "dc>", "qualifieddc>"), "Old Other"},
		"by https":            {strings.Replace(savedVersion(first, second, "New"), "http://example.org/oai", "https://example.org/oai/", 1), "New"},
	} {
		assert.ElementsMatch(t, strings.Fields(test.want), titlesOfSaved(t, old, test.other), name)
		assert.ElementsMatch(t, strings.Fields(test.want), titlesOfSaved(t, test.other, old), name)
	}
}

func TestAHeaderIsFoundAcrossTheBlocksOfTheSearch(t *testing.T) {
	old, changed := savedVersion("", "2025-01-01", "Old"), savedVersion("", "2025-01-02", "New")
	for _, edge := range []int{124 << 10, 128 << 10} {
		for shift := -40; shift < 8; shift++ {
			gap := strings.Repeat(" ", edge+shift-len(old)-strings.Index(changed, "header"))
			require.Equal(t, []string{"New"}, titlesOfSaved(t, old+gap+changed), shift)
		}
	}
}

func TestALargeFileIsSearchedInParts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	const half = 1<<20 + 1000
	old, changed := savedVersion("", "2025-01-01", "Old"), savedVersion("", "2025-01-02", "New")
	for shift := -12; shift < 4; shift++ {
		start := old + strings.Repeat(" ", half+shift-len(old)-strings.Index(changed, "header")) + changed
		require.Equal(t, []string{"New"}, titlesOfSaved(t, start+strings.Repeat(" ", 2*half-len(start))), shift)
	}
	// The same identifier has other bytes in another encoding.
	gap := strings.Repeat(" ", 2*half)
	latin1 := `<?xml version="1.0" encoding="ISO-8859-1"?>` + strings.Replace(old, "<o:record>", gap+"<o:record>", 1)
	require.Equal(t, []string{"New"}, titlesOfSaved(t, strings.Replace(latin1, "a&amp;b", "caf\xe9", 1), strings.Replace(changed, "a&amp;b", "café", 1)))
}
