package site

import (
	"encoding/xml"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
)

func TestSitemapsAreSplit(t *testing.T) {
	const base = "https://example.org/a&b/"
	addresses := make([]string, 2*maxInSitemap+1)
	for i := range addresses {
		addresses[i] = fmt.Sprint(base, i)
	}
	type file struct {
		Pages []string `xml:"url>loc"`
		Parts []string `xml:"sitemap>loc"`
	}
	files := map[string]file{}
	require.NoError(t, writeSitemaps(base, addresses, func(name string, content []byte) error {
		var parsed file
		defer func() { files[base+name] = parsed }()
		return xml.Unmarshal(content, &parsed)
	}))
	var listed []string
	for _, part := range files[base+"sitemap.xml"].Parts {
		assert.LessOrEqual(t, len(files[part].Pages), 50_000)
		listed = append(listed, files[part].Pages...)
	}
	assert.Len(t, files, 4)
	assert.Equal(t, addresses, listed)
}

func TestEveryYearFallsInItsPeriod(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		years := rapid.SliceOfN(rapid.OneOf(rapid.Int16Range(1000, 2100), rapid.Int16Range(1990, 2025)), 1, 40).Draw(t, "years")
		var f facet
		f.divideYears(years)
		require.LessOrEqual(t, len(f.values), maxBars)
		total := 0
		for _, v := range f.values {
			var from, to int16
			if _, err := fmt.Sscanf(v.text, "Before %d", &to); err == nil {
				to--
			} else if n, _ := fmt.Sscanf(v.text, "%d–%d", &from, &to); n == 1 {
				to = from
			}
			for _, entry := range v.entries.Entries() {
				require.True(t, from <= years[entry] && years[entry] <= to, "%d is in %s", years[entry], v.text)
			}
			total += v.count
		}
		require.Len(t, years, total)
	})
}
