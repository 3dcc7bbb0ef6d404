package site_test

import (
	"bytes"
	"image"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/browsertest"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

const orcid = "https://orcid.org/0000-0002-1825-0097"

func namesAndSubjects(t *testing.T) sitetest.Plan {
	return sitetest.For(sitetest.Write(t, "in.ttl", `PREFIX d: <http://purl.org/dc/terms/> PREFIX s: <http://www.w3.org/2004/02/skos/core#>
		PREFIX t: <https://terms.example/>
		<resource/a> d:title "Tides" ; d:subject t:tides .
		<resource/b> d:title "Seas" ; d:subject t:seas .
		t:tides s:prefLabel "Tides"@en ; s:broader t:seas .
		t:seas s:prefLabel "Seas"@en ; s:narrower t:waves .
		t:waves s:prefLabel "Waves"@en .`),
		sitetest.Write(t, "in.csv", "id,title,creator,contributor\n"+
			"c,Cogs,\"Carberry, Josiah ("+orcid+")\",\n"+
			"d,Dams,\"Carberry, J. ("+orcid+")\",Ada Quill\n"+
			"e,Eels,\"Carberry, J.\",\n"))
}

func TestSubjectsLeadToTheirRecordsAndNeighbours(t *testing.T) {
	files := sitetest.Files(t, namesAndSubjects(t).Build(t))
	crawl(t, files)
	tides, seas := files["resource/a/index.html"], files["resource/b/index.html"]
	assert.Contains(t, tides, `<li><a href="../../?subject=Tides" rel="nofollow"><bdi lang="en">Tides</bdi></a> <a class="note" href="https://terms.example/tides">terms.example</a>`)
	assert.Regexp(t, `<dd><a href="../../\?subject=Seas"[^\n]*Broader`, tides)
	assert.Regexp(t, `<dd><a href="../../\?subject=Tides"[^\n]*Narrower[^\n]*Waves</bdi> <a class="note" href="https://terms.example/waves"`, seas)
	assert.NotContains(t, seas, "subject=Waves", "no record has that subject")
	assert.NotContains(t, tides+seas, "Further statements")

	lists := slices.DeleteFunc(slices.Collect(maps.Keys(files)), func(name string) bool { return !strings.HasPrefix(name, "browse/name-") })
	require.Len(t, lists, 1, "a name that one record bears takes no file")
	assert.Contains(t, files[lists[0]], "different people")
	assert.Contains(t, files["resource/c/index.html"], `<link rel="author" href="`+orcid+`">`)
}

// pictures returns a plan whose records name files in, and outside, a folder.
func pictures(t *testing.T) sitetest.Plan {
	outside := sitetest.Write(t, "private.png", "private")
	dir := filepath.Join(filepath.Dir(outside), "objects")
	var picture bytes.Buffer
	require.NoError(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 40, 30))))
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "folder.png"), 0o777))
	for name, content := range map[string]string{"a b#.png": picture.String(), "small.png": picture.String(), "b.pdf": "%PDF", ".hidden.png": "private", "unnamed.png": "private"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
	}
	// Where links cannot be made, these files are just missing.
	_ = os.Symlink("../private.png", filepath.Join(dir, "link.png"))
	_ = os.Symlink(filepath.Dir(outside), filepath.Join(dir, "up"))
	plan := sitetest.For(sitetest.Write(t, "in.csv", `id,title,object_location,image_thumb,image_alt_text
a,Harbour,/objects/a b#.png,small.png,"Boats ""at"" <rest>"
b,Letter,b.pdf,objects\small.png,
x,Astray,../private.png|link.png|up/private.png|.hidden.png|folder.png|gone.png|`+filepath.ToSlash(strings.TrimPrefix(outside, filepath.VolumeName(outside)))+`,,
`))
	plan.Files = dir
	return plan
}

func TestFilesComeOnlyFromTheirFolder(t *testing.T) {
	plan, dir := pictures(t), t.TempDir()
	outcome, err := plan.Try(t.Context(), dir)
	require.NoError(t, err)
	files := sitetest.Files(t, dir)
	crawl(t, files)
	copied := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return !strings.HasPrefix(name, "files/") })
	assert.Equal(t, []string{"files/a b#.png", "files/b.pdf", "files/small.png"}, copied)
	require.Len(t, outcome.Warnings, 7)
	assert.Equal(t, `"../private.png" of <`+sitetest.Base+`resource/x> was not copied: it lies outside the folder of Options.Files`, outcome.Warnings[0])
	assert.Contains(t, files["resource/a/index.html"], `<img src="../../files/a%20b%23.png" alt="Boats &#34;at&#34; &lt;rest&gt;"`)
	assert.Contains(t, files["resource/b/index.html"], `<a href="../../files/b.pdf"><img src="../../files/small.png" alt="Letter"`)
	assert.Contains(t, files["index.html"], `<img src="./files/small.png"`)

	plan.Files = ""
	_, err = plan.Try(t.Context(), dir)
	require.NoError(t, err)
	assert.NoDirExists(t, filepath.Join(dir, "files"))
	page := sitetest.Files(t, dir)["resource/a/index.html"]
	assert.NotContains(t, page, "<img")
	assert.Contains(t, page, "/objects/a b#.png</bdi>")
}

func TestPicturesFromElsewhereNeedLeave(t *testing.T) {
	plan := sitetest.For(sitetest.Write(t, "in.csv", "id,title,object_location,image_thumb\na,Harbour,https://pictures.example/a.jpg,https://pictures.example/small?id=a\n"))
	plan.Files = t.TempDir()
	for name, content := range sitetest.Files(t, plan.Build(t)) {
		assert.NotContains(t, content, "<img", name)
	}
	plan.Images = true
	files := sitetest.Files(t, plan.Build(t))
	assert.Contains(t, files["resource/a/index.html"], `<img src="https://pictures.example/a.jpg"`)
	assert.Contains(t, files["browse/all/1/index.html"], `<img src="https://pictures.example/small?id=a"`)
}

func TestWaysAndLanguagesInABrowser(t *testing.T) {
	browser := browsertest.Start(t)
	plan, pictured := namesAndSubjects(t), pictures(t)
	plan.Inputs, plan.Files = append(plan.Inputs[1:], pictured.Inputs...), pictured.Files
	for lang, want := range map[string]string{"en": "2 records", "fa": "۲ رکورد"} {
		plan.Lang = lang
		home := host(t, plan.Build(t))
		page := browser.Open(t, home+"resource/d/", browsertest.Options{Width: browsertest.Phone})
		page.Click(".creators a")
		page.Wait(`document.querySelector(".namesakes") && ` + settled)
		assert.Equal(t, []string{"Cogs", "Dams"}, page.Texts("#results h3"), "one identifier, two spellings")
		assert.Equal(t, []string{want}, page.Texts("#status"))
		assert.Empty(t, page.Axe(), lang)

		page.Click(`.namesakes a[href$="J."]`)
		page.Wait(`location.search.startsWith("?name=") && document.querySelector("#chosen a") && ` + settled)
		assert.Equal(t, []string{"Dams", "Eels"}, page.Texts("#results h3"), "one spelling")

		assert.Empty(t, search(page, "harbour"))
		page.Go(home + "?q=harbour")
		page.Wait(`document.querySelectorAll("#results li").length === 1 && (document.querySelector("#results img").scrollIntoView(), document.querySelector("#results img").naturalWidth === 40)`)
		page.Go(home + "resource/a/")
		assert.Empty(t, page.Axe(), lang)
		assert.False(t, page.Overflows(), lang)
		assert.Empty(t, page.Problems())
	}
}
