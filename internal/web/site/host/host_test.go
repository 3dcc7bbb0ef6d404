package host

import (
	"io/fs"
	"strconv"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLimits(t *testing.T) {
	site := fstest.MapFS{".git/pack": {Data: make([]byte, 20e6)}, ".well-known/void": {}, "data/dump.ttl.gz": {Data: make([]byte, 9e6)}, "a.jpg": {Data: make([]byte, 2e6)}}
	for i := range 7 {
		site["resource/"+strconv.Itoa(i)+"/index.html"] = &fstest.MapFile{}
	}
	for l, want := range map[limit][]string{
		{siteFiles, 12}:    nil,
		{siteFiles, 10}:    {"the site has 10 files, near the 10 that Example allows; Options.Compact makes the site smaller"},
		{siteBytes, 10e6}:  {"the site takes 11 MB, over the 10 MB that Example allows; Options.Compact makes the site smaller"},
		{fileBytes, 10e6}:  {`"data/dump.ttl.gz" takes 9 MB, near the 10 MB that Example allows`},
		{folderEntries, 6}: {`the folder "resource" has 7 entries, over the 6 that Example allows`},
	} {
		assert.Equal(t, want, Host{title: "Example", limits: []limit{l}}.Warnings(site, "https://example.org/", false))
	}
}

func TestHeadersForASubPath(t *testing.T) {
	const base = "https://example.org/lod/"
	for _, name := range []string{"cloudflare", "netlify"} {
		h, err := For(name, base)
		require.NoError(t, err)
		settings, err := h.Settings(base)
		require.NoError(t, err)
		assert.Contains(t, string(settings), "\n/lod/*.ttl\n  Content-Type: text/turtle")
		var site fs.FS = fstest.MapFS{}
		assert.Contains(t, h.Warnings(site, base, true)[0], "only in the top folder")
		assert.Empty(t, h.Warnings(site, "https://example.org/", true))
	}
}

func TestAPathStaysAPath(t *testing.T) {
	for _, path := range []string{"a;b", "$host", "a%0Ab", "a%20b", "a*"} {
		_, err := For("nginx", "https://example.org/"+path+"/")
		assert.ErrorContains(t, err, "cannot hold", path)
	}
}
