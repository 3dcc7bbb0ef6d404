package lodpress_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress"
	"github.com/lodpress/lodpress/mapper"
)

func TestLayersDoNotChangeTheVerdict(t *testing.T) {
	for _, layers := range []mapper.Layers{0, mapper.MLR, mapper.DCTerms, mapper.SchemaOrg} {
		summary, err := lodpress.Convert(t.Context(), io.Discard, lodpress.Reader("a.csv", strings.NewReader(catalogue)), lodpress.Options{Layers: layers})
		require.NoError(t, err)
		assert.Equal(t, []int{2, 1}, []int{summary.Records, summary.Short})
	}
}

func TestErrorsNameEachFault(t *testing.T) {
	broken := filepath.Join(t.TempDir(), "cut.ttl")
	require.NoError(t, os.WriteFile(broken, []byte("@prefix a: <http://example.org/> .\na:b a:c \"cut"), 0o644))
	in := lodpress.Paths(broken, "missing.csv")
	summary, err := lodpress.Convert(t.Context(), io.Discard, in, lodpress.Options{})
	require.ErrorContains(t, err, "cut.ttl:2")
	require.ErrorContains(t, err, "missing.csv")
	assert.False(t, summary.Conforms)

	_, err = lodpress.Validate(t.Context(), io.Discard, in, lodpress.Options{})
	require.ErrorContains(t, err, "cut.ttl:2")
	var last error
	for _, last = range lodpress.Read(t.Context(), in, lodpress.Options{}) {
	}
	require.ErrorContains(t, last, "cut.ttl:2")
	_, err = lodpress.Convert(t.Context(), io.Discard, lodpress.Input{}, lodpress.Options{})
	require.ErrorContains(t, err, "no input")
}

func TestReadStopsWhenAsked(t *testing.T) {
	var titles []string
	for record, err := range lodpress.Read(t.Context(), lodpress.Reader("a.csv", strings.NewReader(catalogue)), lodpress.Options{}) {
		require.NoError(t, err)
		if titles = append(titles, record.Title); len(titles) == 1 {
			break
		}
	}
	assert.Equal(t, []string{"Tides"}, titles)
}

func TestBuildSiteForAHost(t *testing.T) {
	var told []string
	dir, options := t.TempDir(), lodpress.Options{Base: "https://example.org/lod/", Compact: true, Host: "netlify"}
	options.Notify = func(notice mapper.Notice) { told = append(told, notice.Message) }
	_, err := lodpress.BuildSite(t.Context(), dir, lodpress.Reader("a.csv", strings.NewReader(catalogue)), options)
	require.NoError(t, err)
	assert.FileExists(t, filepath.Join(dir, "_headers"))
	assert.NoFileExists(t, filepath.Join(dir, "data", "dump.nt.gz"))
	assert.Contains(t, strings.Join(told, "\n"), "Netlify reads _headers only in the top folder")
}

func TestBuildSiteKeepsItsInput(t *testing.T) {
	dir, options := t.TempDir(), lodpress.Options{Base: "https://data.example.org/"}
	_, err := lodpress.BuildSite(t.Context(), dir, lodpress.Reader("a.csv", strings.NewReader(catalogue)), options)
	require.NoError(t, err)
	_, err = lodpress.BuildSite(t.Context(), dir, lodpress.Paths(filepath.Join(dir, "void.ttl")), options)
	require.ErrorContains(t, err, "is an input")
}
