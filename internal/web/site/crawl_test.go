package site_test

import (
	"compress/gzip"
	"encoding/xml"
	"fmt"
	"io"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

// document is what the tests need of a page.
type document struct {
	// links are those that a reader can follow, and loads those that a browser fetches.
	links, loads, ids, scripts []string
	signposts                  map[string][]string
	text                       string
}

func parse(t *testing.T, markup string) document {
	root, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	d := document{signposts: map[string][]string{}}
	var text strings.Builder
	for n := range root.Descendants() {
		attributes := map[string]string{}
		for _, a := range n.Attr {
			attributes[a.Key] = a.Val
		}
		if id := attributes["id"]; id != "" {
			d.ids = append(d.ids, id)
		}
		switch relation := attributes["rel"]; {
		case n.Type == html.TextNode && n.Parent.Data == "script":
			d.scripts = append(d.scripts, n.Data)
		case n.Type == html.TextNode:
			text.WriteString(n.Data)
		case n.Data == "a" || n.Data == "form":
			d.links = append(d.links, attributes["href"]+attributes["action"])
		case attributes["src"] != "" || relation == "stylesheet" || relation == "icon":
			d.loads = append(d.loads, attributes["src"]+attributes["href"])
		case n.Data == "link":
			d.signposts[relation] = append(d.signposts[relation], attributes["href"])
		}
	}
	d.text = text.String()
	return d
}

// crawl follows every link from the home page as a static host would answer
// it, and returns the pages that it has reached.
func crawl(t *testing.T, files map[string]string) map[string]document {
	t.Helper()
	pages := map[string]document{}
	var visit func(name string) document
	visit = func(name string) document {
		if page, seen := pages[name]; seen {
			return page
		}
		page := parse(t, files[name])
		pages[name] = page
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(page.ids))), len(page.ids), "%s repeats an id", name)
		here := url.URL{Path: "/any/host/" + name}
		for _, href := range slices.Concat(page.links, page.loads, page.signposts["describedby"]) {
			if lower := strings.ToLower(href); strings.HasPrefix(lower, "http://") || strings.HasPrefix(lower, "https://") {
				require.NotContains(t, page.loads, href, "%s loads from elsewhere", name)
				continue
			} else if href == "data:," {
				continue
			}
			to, err := here.Parse(href)
			require.NoError(t, err)
			target, inside := strings.CutPrefix(to.Path, "/any/host/")
			if strings.HasSuffix(to.Path, "/") {
				target += site.HTMLFile
			}
			_, exists := files[target]
			require.True(t, inside && exists && to.Scheme == "", "%s has the broken link %s", name, href)
			if path.Ext(target) == ".html" {
				ids := visit(target).ids
				require.True(t, to.Fragment == "" || slices.Contains(ids, to.Fragment), "%s has the broken link %s", name, href)
			}
		}
		return page
	}
	visit(site.HTMLFile)
	return pages
}

func lines(statements []rdf.Statement) []string {
	var all []string
	for _, s := range statements {
		all = append(all, s.String())
	}
	return slices.Compact(slices.Sorted(slices.Values(all)))
}

func readJSONLD(t *testing.T, document string) []rdf.Statement {
	return rdftest.ReadAll(t, jsonld.NewReader(strings.NewReader(document), jsonld.ReadOptions{}))
}

func gunzip(t *testing.T, compressed string) []byte {
	reader, err := gzip.NewReader(strings.NewReader(compressed))
	require.NoError(t, err)
	plain, err := io.ReadAll(reader)
	require.NoError(t, err)
	return plain
}

// requireComplete demands that every page can be reached, and that the pages
// and the dumps say what convert does.
func requireComplete(t *testing.T, plan sitetest.Plan) (files map[string]string, pages map[string]document) {
	files = sitetest.Files(t, plan.Build(t))
	pages = crawl(t, files)
	converted := plan.Convert(t)

	var inPages []rdf.Statement
	for name, content := range files {
		if _, reached := pages[name]; path.Base(name) == site.HTMLFile {
			require.True(t, reached, "nothing leads to %s", name)
		}
		if path.Base(name) == site.TurtleFile && strings.Contains(name, "/") && !strings.HasPrefix(name, "vocab/") {
			statements := sitetest.Turtle(t, []byte(content))
			rdftest.RequireIsomorphic(t, statements, readJSONLD(t, files[path.Join(path.Dir(name), site.JSONLDFile)]))
			inPages = append(inPages, statements...)
		}
	}
	// A page may leave out only what is said of other people's IRIs.
	minted := slices.DeleteFunc(slices.Clone(converted), func(s rdf.Statement) bool { return !strings.HasPrefix(s.Subject.Value(), sitetest.Base) })
	assert.Empty(t, missing(lines(inPages), lines(converted)), "the pages say more than convert")
	assert.Empty(t, missing(lines(minted), lines(inPages)), "the pages say less than convert")

	for _, dump := range []syntax.Syntax{syntax.Turtle, syntax.NTriples} {
		assert.Equal(t, lines(converted), lines(sitetest.Turtle(t, gunzip(t, files[site.DumpPath(dump)]))))
	}
	rdftest.RequireIsomorphic(t, converted, readJSONLD(t, string(gunzip(t, files[site.DumpPath(syntax.JSONLD)]))))
	return files, pages
}

func missing(want, sortedGot []string) []string {
	return slices.DeleteFunc(want, func(line string) bool { _, found := slices.BinarySearch(sortedGot, line); return found })
}

func pageWith(t *testing.T, pages map[string]document, pathPart string) document {
	t.Helper()
	for name, page := range pages {
		if strings.Contains(name, pathPart) && !strings.HasPrefix(name, "browse/") {
			return page
		}
	}
	require.Fail(t, "no page has "+pathPart+" in its path")
	return document{}
}

func TestPagesAreTheSameWhateverIsPublished(t *testing.T) {
	var first document
	for _, c := range []struct {
		profile string
		layers  mapper.Layers
	}{{"ap0002", 0}, {"ap0001", mapper.MLR}, {"none", mapper.SchemaOrg}, {"ap0001", mapper.MLR | mapper.DCTerms | mapper.SchemaOrg}} {
		plan := sitetest.Examples(t)
		plan.Pipeline.Profile, plan.Pipeline.Mapping.Layers = c.profile, c.layers
		_, pages := requireComplete(t, plan)
		page := pageWith(t, pages, "tides-lab")
		if first.text == "" {
			first = page
		}
		assert.Equal(t, first, page, c)
	}
	assert.Regexp(t, `Josiah Carberry ORCIDAda Vellacourt(?s:.*)Time needed45 minutes`, first.text)
	require.Len(t, first.scripts, 1)
	assert.Contains(t, first.scripts[0], `"timeRequired": "PT45M"`)
	assert.Equal(t, map[string][]string{
		"canonical":   {sitetest.Base + "resource/10-5072-tides-lab--tbsgy24gps44/"},
		"cite-as":     {"https://doi.org/10.5072/tides-lab"},
		"describedby": {"index.ttl", "index.jsonld"},
		"type":        {"https://schema.org/LearningResource", "https://schema.org/AboutPage"},
		"author":      {"https://orcid.org/0000-0002-1825-0097"},
		"license":     {"https://creativecommons.org/licenses/by/4.0/"},
	}, first.signposts)
}

func corpusPlan(t *testing.T) sitetest.Plan {
	corpus := testenv.Shared(t, "corpus")
	plan := sitetest.For()
	for _, name := range []string{"lom", "dc", "csv", "mlr", "cmdi/records"} {
		plan.Inputs = append(plan.Inputs, filepath.Join(corpus, name))
	}
	plan.KeepGoing, plan.Pipeline.CMDIProfiles = true, filepath.Join(corpus, "cmdi", "profiles")
	return plan
}

func TestCorpus(t *testing.T) {
	_, pages := requireComplete(t, corpusPlan(t))
	assert.Contains(t, pages, "browse/all/10/index.html")
	newSchemaChecker(t).checkPages(pages)
}

func TestNothingIsHidden(t *testing.T) {
	pages := crawl(t, sitetest.Files(t, sitetest.Examples(t).Build(t)))
	for pathPart, texts := range map[string][]string{
		"catalogue-one": {"Quilliam, Ossie", "Born inNetherwick", "Call numberQX 17", "Stepssoakrinsedry", "Colourochre", "Colourmauve",
			"Part ofStraße der Ølmühlen", "wetlands"},
		"catalogue-two":          {"Colourochre", "SequelA record that is a blank node", "Has partA record with an address of its own"},
		"concept/wetlands/index": {"Depth2", "nothing leads here", "Subject ofA record with an address of its own"},
		"example-org-109":        {"Lindqvale, OskarOkonkwo-Reyes, Tamsin", "RelatedDawn chorus in a beech wood"},
		"example-org-101":        {"step-3 illustrated by https://media.example.org/films/falling-bodies t=40,95ISLI 200001-0001-4", "ISLI 200001-0002-3 Cancelled"},
		"example-org-108":        {"urn:isbn:9780306406157 illustrated by Pupils outside the old schoolhouse"},
		"isli/20000100023/":      {"This link has been cancelled", "Source Constant acceleration", "The film was withdrawn", "ServiceLessons on film"},
		"isli/service/200002":    {"Field recordings", "ISLI 200002-0001-3"},
		"isli/type/issued-as":    {"Field recordings", "ISLI 200002-0001-3"},
		"isli/name/":             {"Name typecatalogue number", "Dawn chorus in a beech wood issued as BIRDS-12"},
		"ferry-tale":             {"CMDI components", "Refers toResource proxy 2", "NameRói Dømi", "Header and resources"},
		"vocab/va2":              {"Moving image", "تصویر متحرک", "dcmitype:MovingImage"},
	} {
		page := pageWith(t, pages, pathPart)
		for _, text := range texts {
			assert.Contains(t, page.text, text, pathPart)
		}
	}
}

func TestASiteCanBeBuiltFromItsOwnDump(t *testing.T) {
	plan := sitetest.Examples(t)
	dir := plan.Build(t)
	plan.Inputs = []string{filepath.Join(dir, site.DumpPath(syntax.Turtle))}
	_, again := requireComplete(t, plan)
	assert.Contains(t, pageWith(t, again, "example-org-101").text, "step-3 illustrated by https://media.example.org/films/falling-bodies t=40,95")
	assert.NotContains(t, pageWith(t, again, "ferry-tale").text, "Further statements")
}

func TestPagesOfLinksEmbedTheirStatements(t *testing.T) {
	files := sitetest.Files(t, sitetest.Examples(t).Build(t))
	page := parse(t, files["isli/20000100014/index.html"])
	require.Len(t, page.scripts, 2)
	assert.Contains(t, page.scripts[0], `"name": "ISLI 200001-0001-4"`)
	rdftest.RequireIsomorphic(t, sitetest.Turtle(t, []byte(files["isli/20000100014/index.ttl"])), rdftest.ReadWithJSONGold(t, []byte(page.scripts[1])))
}

func TestDatasetDescribesItself(t *testing.T) {
	plan := sitetest.Examples(t)
	files := sitetest.Files(t, plan.Build(t))
	described := strings.Join(lines(sitetest.Turtle(t, []byte(files[site.VoIDPath]))), "\n")
	for _, want := range []string{
		`#dataset> <http://rdfs.org/ns/void#triples> "` + strconv.Itoa(len(lines(plan.Convert(t)))) + `"`,
		`#dataset> <http://purl.org/dc/terms/license> <https://creativecommons.org/publicdomain/zero/1.0/>`,
		`#dataset> <http://rdfs.org/ns/void#dataDump> <` + sitetest.Base + `data/dump.nt.gz>`,
		`#dump-turtle> <http://www.w3.org/ns/dcat#byteSize> "` + strconv.Itoa(len(files["data/dump.ttl.gz"])) + `"`,
		`#publisher> <http://xmlns.com/foaf/0.1/name> "Harrowmere Open College"`,
	} {
		assert.Contains(t, described, want)
	}
	assert.Contains(t, files[site.TurtleFile], "Part of the home page")

	var sitemap struct {
		Addresses []string `xml:"url>loc"`
	}
	require.NoError(t, xml.NewDecoder(strings.NewReader(files["sitemap.xml"])).Decode(&sitemap))
	var canonical []string
	for _, page := range crawl(t, files) {
		canonical = append(canonical, page.signposts["canonical"]...)
	}
	assert.ElementsMatch(t, canonical, sitemap.Addresses)
}

func TestManyReferencesGetListsOfTheirOwn(t *testing.T) {
	var table, links strings.Builder
	table.WriteString("id,title,identifier,references\nwhole,The whole,https://example.org/whole,\n")
	links.WriteString("@prefix isli: <https://w3id.org/lodpress/isli#> .\n")
	for i := range 120 {
		fmt.Fprintf(&table, "part-%d,Part %[1]d,,https://example.org/whole\n", i)
		fmt.Fprintf(&links, "<urn:example:%d> a isli:Link ; isli:code \"2000010%03[1]d0\" ; isli:source <resource/part-%[1]d> ; isli:target <https://example.org/whole> .\n", i)
	}
	_, pages := requireComplete(t, sitetest.For(sitetest.Write(t, "parts.csv", table.String()), sitetest.Write(t, "links.ttl", links.String())))
	assert.Regexp(t, `All 120 links(?s:.*)All 120 that refer to this`, pages["resource/whole/index.html"].text)
	for _, list := range []string{"links-", "incoming-"} {
		assert.Contains(t, pages["browse/"+list+mint.Slug("resource/whole")+"/3/index.html"].text, "page 3 of 3")
	}
}

func TestServiceWithoutItsTableIsListed(t *testing.T) {
	_, pages := requireComplete(t, sitetest.For(filepath.Join(testenv.Root(t), "testdata", "isli", "links.csv")))
	assert.Regexp(t, `Services\s+200001 3\s+200002 1`, pages["isli/index.html"].text)
}

func TestLinksAloneCanBeSearched(t *testing.T) {
	_, pages := requireComplete(t, sitetest.For(filepath.Join(testenv.Root(t), "testdata", "isli")))
	assert.Contains(t, pages[site.HTMLFile].text, "4 ISLI links")
	assert.Contains(t, pages[site.HTMLFile].text, "ISLI 200001-0001-4")
}
