package site_test

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/rdfa"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
	"github.com/lodpress/lodpress/rdf"
)

// buildBoth returns the folder of a compact site, and by each thing's page the Turtle that a full site has beside it.
func buildBoth(t *testing.T, plan sitetest.Plan) (dir string, want map[string][]rdf.Statement) {
	want = map[string][]rdf.Statement{}
	for name, content := range sitetest.Files(t, plan.Build(t)) {
		if path.Base(name) == site.TurtleFile && strings.Contains(name, "/") && !strings.HasPrefix(name, "vocab/") {
			want[path.Join(path.Dir(name), site.HTMLFile)] = sitetest.Turtle(t, []byte(content))
		}
	}
	plan.Compact = true
	return plan.Build(t), want
}

func TestACompactPageHoldsAllItsStatements(t *testing.T) {
	for name, plan := range map[string]func(*testing.T) sitetest.Plan{
		"examples": func(t *testing.T) sitetest.Plan { return sitetest.Examples(t) },
		"corpus":   corpusPlan,
	} {
		t.Run(name, func(t *testing.T) {
			dir, want := buildBoth(t, plan(t))
			files := sitetest.Files(t, dir)
			pages := crawl(t, files)
			for name, statements := range want {
				require.Contains(t, pages, name, "nothing leads there")
				assert.NotContains(t, files, path.Join(path.Dir(name), site.TurtleFile))
				got, err := rdfa.Read(strings.NewReader(files[name]))
				require.NoError(t, err)
				rdftest.RequireIsomorphic(t, statements, got)
			}
			for name := range files {
				assert.NotRegexp(t, `^browse/(type|year|subject|name|language|licence)-|^data/dump\.(nt|jsonld)`, name)
			}
		})
	}
}

func TestReleasedTemplatesMakeACompactSite(t *testing.T) {
	plan, dir := sitetest.For(sitetest.Write(t, "in.csv", "id,title,creator\na,Tides,Ada Quill\n")), t.TempDir()
	plan.Templates, plan.Compact = "testdata/released-templates", true
	outcome, err := plan.Try(t.Context(), dir)
	require.NoError(t, err)
	assert.Contains(t, strings.Join(outcome.Warnings, "\n"), "links to index.ttl")
	got, err := rdfa.Read(strings.NewReader(sitetest.Files(t, dir)["resource/a/index.html"]))
	require.NoError(t, err)
	rdftest.RequireIsomorphic(t, plan.Convert(t), got)
}

func TestAnotherParserReadsTheSameRDFa(t *testing.T) {
	// The links of the head, such as the licence's, say something of the page itself.
	const script = `
import sys, rdflib, pyRdfa
rdflib.NORMALIZE_LITERALS = False
here = "https://mirror.example/page/"
for name in sys.argv[1:]:
    graph = pyRdfa.pyRdfa(base=here, media_type="text/html").graph_from_source(open(name, "rb"))
    graph.remove((rdflib.URIRef(here), None, None))
    print(graph.serialize(format="nt"), end="\f\f")`
	dir, want := buildBoth(t, sitetest.Examples(t))
	var names, paths []string
	for name := range want {
		names, paths = append(names, name), append(paths, filepath.Join(dir, name))
	}
	out, err := testenv.Python(t, "rdflib, pyRdfa", script, paths...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	graphs := strings.Split(string(out), "\f\f")
	require.Len(t, graphs, len(names)+1)
	for i, name := range names {
		rdftest.RequireIsomorphic(t, want[name], sitetest.Turtle(t, []byte(graphs[i])))
	}
}

func TestDescriptionsOfDatasetsAreChecked(t *testing.T) {
	table := "id,title,type,description\ntext,A text,Text,Short\nnone,No description,Dataset,\n"
	for _, length := range []int{49, 50, 5000, 5001} {
		table += fmt.Sprintf("d%d,Tides,Dataset,%s\n", length, strings.Repeat("é", length))
	}
	plan := sitetest.For(sitetest.Write(t, "in.csv", table))
	plan.Description = "Tide tables"
	outcome, err := plan.Try(t.Context(), t.TempDir())
	require.NoError(t, err)
	require.Len(t, outcome.Warnings, 2)
	assert.Contains(t, outcome.Warnings[0], "Options.Description has 11 characters")
	assert.Regexp(t, `3 datasets.*/none> \(none\), <\S+/d49> \(49 characters\), <\S+/d5001> \(5,001 characters\)$`, outcome.Warnings[1])
}

func TestALevelOfAccessIsNoLicence(t *testing.T) {
	plan := sitetest.For(sitetest.Write(t, "in.csv", "id,title,rights,rights\na,Tides,open access,CC BY 4.0\nb,Moon,open access,\n"))
	plan.Lang = "es"
	pages := crawl(t, sitetest.Files(t, plan.Build(t)))
	assert.Equal(t, []string{"https://creativecommons.org/licenses/by/4.0/"}, pages["resource/a/index.html"].signposts["license"])
	assert.Empty(t, pages["resource/b/index.html"].signposts["license"])
	assert.Contains(t, pages["resource/b/index.html"].text, "Acceso abierto")
}

func TestAPageHasTwoTypeLinks(t *testing.T) {
	pages := crawl(t, sitetest.Files(t, sitetest.For(sitetest.Write(t, "in.csv", "id,title,type\na,Tides,Dataset; Sound\n")).Build(t)))
	page := pages["resource/a/index.html"]
	require.True(t, slices.ContainsFunc(page.scripts, func(script string) bool { return strings.Contains(script, "AudioObject") }))
	assert.Equal(t, []string{"https://schema.org/Dataset", "https://schema.org/AboutPage"}, page.signposts["type"])
}
