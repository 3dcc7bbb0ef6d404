package input

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/mapper"
)

// inFolderAndArchive reads the same files both ways.
func inFolderAndArchive(t *testing.T, files ...string) []outcome {
	inFolder(t, files...)
	return []outcome{readAll(nil, "."), readStdin(inputtest.Zip(t, files...))}
}

func TestFilesThatPromiseRecordsAreFaults(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"b.xml", "", "an empty file"},
		{"b.CSV", "\xef\xbb\xbf\r\n", "an empty file"},
		{"b.xlsx", "", "an empty file"},
		{"b.zip", "", "an empty file"},
		{"b.ttl.gz", gz(t, ""), "an empty file"},
		{"b.csv", strings.Repeat("\x00\x01\x02\x03", 64), "binary data"},
		{"b.xml", "%PDF-1.4", "a PDF document"},
		{"b.xlsx", "\xd0\xcf\x11\xe0", "an older Office file"},
		{"b.xlsx", "<html><title>Log in</title>", `a web page (HTML) titled "Log in"`},
		{"b.xml", "upstream connect error", "in no format"},
		{"b.xml", `<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>`, "a server's error message"},
		{"b.json", `{"status":429,"title":"Too Many Requests"}`, "a server's error message"},
	} {
		for _, got := range inFolderAndArchive(t, "a", "record A\n", c.name, c.content, "README", "", "c.png", "", "d.html", "<html>", "e.dat", "") {
			assert.Equal(t, []string{"A"}, got.keys)
			require.Len(t, got.errors, 1, c.name)
			assert.Contains(t, got.errors[0], c.name+": this is "+c.want)
		}
	}
}

func TestInACourseOnlyWhatTheManifestNamesIsAFault(t *testing.T) {
	for _, got := range inFolderAndArchive(t, "imsmanifest.xml", "see meta.xml\n", "meta.xml", "", "player/state.xml", "") {
		require.Len(t, got.errors, 1)
		assert.Contains(t, got.errors[0], "meta.xml: this is an empty file")
		last := got.items[len(got.items)-1].Notice
		assert.Equal(t, mapper.Warning, last.Level)
		assert.Contains(t, last.String(), "state.xml: skipped: an empty file")
	}
}

func TestWhatLodpressMadeIsSkipped(t *testing.T) {
	site := []string{"x/public/.lodpress-site", "lodpress-site 1\n", "x/public/r/index", "record Page\n"}
	shards := []string{"s/manifest.json", `{"format":"lodpress-shards","shards":[{"file":"one"}]}`, "s/one", "record Shard\n", "s/own", "record Own\n"}
	for _, got := range inFolderAndArchive(t, append(shards, site...)...) {
		assert.Equal(t, []string{"Own"}, got.keys)
	}
	assert.Equal(t, []string{"Page"}, readAll(nil, "x/public").keys)
	assert.Equal(t, []string{"Shard", "Own"}, readAll(nil, "s").keys)
	assert.Equal(t, []string{"Page"}, readStdin(inputtest.Zip(t, site...)).keys)
}
