package site_test

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
	"github.com/lodpress/lodpress/internal/web/site/theme"
)

func table(t *testing.T, rows ...string) sitetest.Plan {
	return sitetest.For(sitetest.Write(t, "records.csv", "id,title,description\n"+strings.Join(rows, "\n")+"\n"))
}

func TestSameInputGivesSameBytes(t *testing.T) {
	plan := sitetest.Examples(t)
	plan.Pipeline.Jobs = 1
	first := sitetest.Files(t, plan.Build(t))
	plan.Pipeline.Jobs = 7
	assert.True(t, maps.Equal(first, sitetest.Files(t, plan.Build(t))))
}

// rebuild returns the files that a build has written to.
func rebuild(t *testing.T, plan sitetest.Plan, dir string) (touched []string) {
	past := time.Unix(1e9, 0)
	for name := range sitetest.Files(t, dir) {
		require.NoError(t, os.Chtimes(filepath.Join(dir, name), past, past))
	}
	_, err := plan.Try(t.Context(), dir)
	require.NoError(t, err)
	for name := range sitetest.Files(t, dir) {
		info, err := os.Stat(filepath.Join(dir, name))
		if require.NoError(t, err); !info.ModTime().Equal(past) {
			touched = append(touched, name)
		}
	}
	return touched
}

func TestRebuildTouchesOnlyWhatChanged(t *testing.T) {
	before := table(t, "a,Tides,old", "b,Rain,", "c,Fog,")
	dir := before.Build(t)
	assert.Empty(t, rebuild(t, before, dir))

	own := filepath.Join(dir, "resource", "c", "notes.txt")
	require.NoError(t, os.WriteFile(own, []byte("mine"), 0o666))
	after := table(t, "a,Tides,new", "b,Rain,", "d,Snow,")
	touched := strings.Join(rebuild(t, after, dir), " ")
	assert.Contains(t, touched, "resource/a/index.html")
	assert.NotRegexp(t, "resource/b/|assets/|vocab/", touched)

	want := sitetest.Files(t, after.Build(t))
	want["resource/c/notes.txt"] = "mine"
	assert.True(t, maps.Equal(want, sitetest.Files(t, dir)))
}

func TestFailedBuildLeavesTheSiteAlone(t *testing.T) {
	dir := table(t, "a,Tides,").Build(t)
	want := sitetest.Files(t, dir)
	for message, change := range map[string]func(*sitetest.Plan){
		"nothing is published":   func(p *sitetest.Plan) { p.Inputs = append(p.Inputs, sitetest.Write(t, "cut.ttl", "<urn:a> <urn:b> ")) },
		"nothing":                func(p *sitetest.Plan) { p.Inputs = table(t).Inputs },
		"Options.Base is needed": func(p *sitetest.Plan) { p.Pipeline.Mapping.Base = "" },
		"not the address":        func(p *sitetest.Plan) { p.Pipeline.Mapping.Base = "urn:example:" },
		"Options.License":        func(p *sitetest.Plan) { p.License = "free" },
		"home.html:1": func(p *sitetest.Plan) {
			p.Templates = filepath.Dir(sitetest.Write(t, "home.html", `{{define "main"}}{{.Nonsense}}{{end}}`))
		},
		"none of the template": func(p *sitetest.Plan) { p.Templates = filepath.Dir(sitetest.Write(t, "hom.html", "")) },
	} {
		plan := table(t, "a,Tides,")
		plan.Title = "Changes every page"
		change(&plan)
		_, err := plan.Try(t.Context(), dir)
		assert.ErrorContains(t, err, message)
		assert.True(t, maps.Equal(want, sitetest.Files(t, dir)), message)
	}
}

// stopsAt is a context that ends when a build has looked at it so many times while it writes.
type stopsAt struct {
	context.Context
	dir    string
	left   *atomic.Int64
	cancel context.CancelFunc
}

func (c stopsAt) Err() error {
	if folder.IsBusy(c.dir) && c.left.Add(-1) == 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestInterruptedBuildLeavesAWorkingSite(t *testing.T) {
	var rows []string
	for i := range 60 {
		rows = append(rows, fmt.Sprintf("r%d,Lesson %[1]d,", i))
	}
	small, large := table(t, "a,Tides,"), table(t, rows...)
	want := sitetest.Files(t, small.Build(t))
	for _, stop := range []int64{1, 6} {
		for home, dir := range map[string]string{"is being built": filepath.Join(t.TempDir(), "new"), "Tides": small.Build(t)} {
			ctx, cancel := context.WithCancel(t.Context())
			left := new(atomic.Int64)
			left.Store(stop)
			_, err := large.Try(stopsAt{ctx, dir, left, cancel}, dir)
			require.ErrorIs(t, err, context.Canceled)
			assert.Contains(t, crawl(t, sitetest.Files(t, dir))[site.HTMLFile].text, home)

			_, err = small.Try(t.Context(), dir)
			require.NoError(t, err)
			assert.True(t, maps.Equal(want, sitetest.Files(t, dir)))
			assert.NoDirExists(t, filepath.Join(dir, "resource", "r0"))
		}
	}
}

func TestTemplatesCanBeOverridden(t *testing.T) {
	plan := table(t, "a,Tides <i>,")
	want := sitetest.Files(t, plan.Build(t))
	plan.Templates = filepath.Join(t.TempDir(), "theme")
	require.NoError(t, theme.WriteBuiltIn(plan.Templates))
	assert.ErrorContains(t, theme.WriteBuiltIn(plan.Templates), "not empty")
	assert.True(t, maps.Equal(want, sitetest.Files(t, plan.Build(t))))

	plan.Templates = filepath.Dir(sitetest.Write(t, "resource.html", `{{define "main"}}<h1>Own: {{.Resource.Title.Text}}</h1>{{end}}`))
	require.NoError(t, os.Mkdir(filepath.Join(plan.Templates, "assets"), 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(plan.Templates, "assets", "logo.svg"), []byte("<svg/>"), 0o666))
	files := sitetest.Files(t, plan.Build(t))
	assert.Contains(t, files["resource/a/index.html"], "<h1>Own: Tides &lt;i&gt;</h1>")
	assert.Equal(t, "<svg/>", files["assets/logo.svg"])
	assert.Equal(t, want[site.HTMLFile], files[site.HTMLFile])
}
