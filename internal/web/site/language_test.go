package site_test

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

// ownWords returns what a page says outside the elements that mark their language or hold code.
func ownWords(n *html.Node) (said []string) {
	if n.Type == html.TextNode {
		return []string{n.Data}
	}
	if slices.Contains([]string{"head", "code", "pre", "bdi"}, n.Data) {
		return nil
	}
	for _, a := range n.Attr {
		if a.Key == "lang" && n.Data != "html" || a.Val == "branch" || a.Val == "note" || a.Val == "tick" {
			return nil
		} else if a.Key == "aria-label" || a.Key == "placeholder" {
			said = append(said, a.Val)
		}
	}
	for child := range n.ChildNodes() {
		said = append(said, ownWords(child)...)
	}
	return said
}

func TestAPersianSiteSaysNothingInEnglish(t *testing.T) {
	plan := sitetest.Examples(t)
	plan.Lang = "fa"
	files := sitetest.Files(t, plan.Build(t))
	names := regexp.MustCompile(`</?p>|Turtle|N-Triples|JSON-LD|VoID|schema\.org|Signposting|gzip|lodpress`)
	englishWord, left := regexp.MustCompile(`[A-Za-z][a-z]{2,}`), map[string]string{}
	for name, content := range files {
		if path.Ext(name) != ".html" {
			continue
		}
		require.Contains(t, content, `<html lang="fa" dir="rtl"`, name)
		page, err := html.Parse(strings.NewReader(content))
		require.NoError(t, err)
		for _, text := range ownWords(page) {
			if englishWord.MatchString(names.ReplaceAllString(text, "")) {
				left[text] = name
			}
		}
	}
	assert.Empty(t, left)
	for _, want := range []string{`<bdi lang="fa">تصویر متحرک</bdi>`, `<bdi lang="fa">روسی</bdi>`, `<bdi lang="fa">زبان</bdi>`, " دقیقه"} {
		assert.True(t, slices.ContainsFunc(slices.Collect(maps.Values(files)), func(content string) bool { return strings.Contains(content, want) }), want)
	}
}

func TestLabelsInTheSitesLanguageGoFirst(t *testing.T) {
	plan := sitetest.For(sitetest.Write(t, "in.ttl", `PREFIX d: <http://purl.org/dc/terms/> PREFIX s: <http://www.w3.org/2004/02/skos/core#>
		<resource/a> d:title "Tides"@en, "Marées"@fr-CA ; d:subject <https://terms.example/sea> .
		<https://terms.example/sea> s:prefLabel "Sea"@en, "Mer"@fr .`))
	plan.Lang = "fr"
	page := sitetest.Files(t, plan.Build(t))["resource/a/index.html"]
	assert.Regexp(t, `<h1><bdi lang="fr-[cC][aA]">Marées`, page)
	assert.Regexp(t, `<li><a [^>]*><bdi lang="fr">Mer<`, page)
}

// The folder holds what "site --write-templates" gave in release 3508cce.
func TestReleasedTemplatesStillBuild(t *testing.T) {
	plan := sitetest.Examples(t)
	plan.Templates = "testdata/released-templates"
	files := sitetest.Files(t, plan.Build(t))
	crawl(t, files)
	assert.Regexp(t, `<li><b>\d+</b> records</li>`, files["index.html"])
	assert.Contains(t, files["index.html"], "or take everything:")
}

func TestIRIsWithoutLabelsAreSpelledOut(t *testing.T) {
	pages := crawl(t, sitetest.Files(t, sitetest.For(sitetest.Write(t, "in.ttl", `PREFIX d: <http://purl.org/dc/terms/>
		<resource/a> d:title "Tides" ; d:language "fr", "fa" ; d:isPartOf <urn:issn:0317-8471> ;
			d:subject <http://id.loc.gov/authorities/subjects/sh00000001> ; d:relation <https://id.loc.gov/search/?q=1> ;
			<http://purl.org/ontology/bibo/status> <http://purl.org/ontology/bibo/status/peerReviewed> .`)).Build(t)))
	for _, want := range []string{"Part ofISSN 0317-8471", "Subjectsh00000001 LC", "Relatedhttps://id.loc.gov/search/?q=1", "StatusPeer reviewed"} {
		assert.Contains(t, pages["resource/a/index.html"].text, want)
	}
	assert.Contains(t, pages["index.html"].text, "ISSN 0317-8471 1")
	assert.Contains(t, pages["browse/all/1/index.html"].text, "2 languages")
}

func TestRepositoryCodesAreShownAsWords(t *testing.T) {
	plan := sitetest.For(sitetest.Write(t, "in.csv", "id,title,type\na,Tides,info:eu-repo/semantics/doctoralThesis\n"))
	plan.Lang = "es"
	assert.Contains(t, sitetest.Files(t, plan.Build(t))["resource/a/index.html"], `<bdi lang="es">Tesis doctoral</bdi>`)
}
