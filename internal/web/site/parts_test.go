package site_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/browsertest"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

// archive is a corpus that lists two collections. Only the sixty sessions say that they belong to the first.
func archive(t *testing.T) string {
	var out strings.Builder
	record := func(name, title, collection, whole string, parts ...string) {
		fmt.Fprintf(&out, `<CMD xmlns="http://www.clarin.eu/cmd/"><Header><MdSelfLink>hdl:12345/%s</MdSelfLink><MdCollectionDisplayName>%s</MdCollectionDisplayName></Header><Resources><ResourceProxyList>`, name, collection)
		for _, part := range parts {
			fmt.Fprintf(&out, `<ResourceProxy id="%s"><ResourceType>Metadata</ResourceType><ResourceRef>https://hdl.handle.net/12345/%[1]s@format=cmdi</ResourceRef></ResourceProxy>`, part)
		}
		fmt.Fprintf(&out, "</ResourceProxyList><IsPartOfList><IsPartOf>%s</IsPartOf></IsPartOfList></Resources><Components><Res><Title>%s</Title></Res></Components></CMD>\n", whole, title)
	}
	record("songs", "Songs", "Coast Archive", "")
	for n := 1; n <= 60; n++ {
		record(fmt.Sprint("s", n), fmt.Sprint("Session ", n), "Field notes", "hdl:12345/songs")
	}
	record("corpus", "Corpus", "Coast Archive", "", "songs", "tales")
	record("tales", "Tales", "Coast Archive", "")
	return sitetest.Write(t, "archive.xml", "<records>"+out.String()+"</records>")
}

func TestAnArchiveIsWalkedDownAndUp(t *testing.T) {
	browser := browsertest.Start(t)
	page := browser.Open(t, host(t, sitetest.For(archive(t)).Build(t)), browsertest.Options{})
	page.Wait(settled)
	const (
		parts  = `dt[title$="/hasPart"] ~ dd`
		wholes = `dt[title$="/isPartOf"] ~ dd`
	)
	require.Equal(t, []string{"Corpus"}, search(page, "corpus")[:1])
	follow(t, page, "#results h3 a", "Corpus")
	assert.Equal(t, []string{"Songs", "Tales"}, page.Texts(parts))

	follow(t, page, parts+" a", "Songs")
	shown := page.Texts(parts + " a")
	require.Len(t, shown, 51)
	assert.Equal(t, []string{"Session 1", "Session 2", "All parts"}, []string{shown[0], shown[1], shown[50]})
	assert.NotContains(t, page.Texts("h2"), "Linked from", "each link is shown once")
	// These pages have no heading of their own to wait for.
	step := func(link, arrived string) {
		page.Click(link)
		browsertest.Run(page, chromedp.WaitReady(chromedp.Search(arrived)))
		page.Wait(settled)
	}
	step(parts+` a[href*="parts-"]`, `//a[@href="../2/"]`)
	step(`a[href="../2/"]`, `//a[@href="../1/"][@rel="prev"]`)
	follow(t, page, "main h2 a, main h3 a", "Session 51")

	assert.ElementsMatch(t, []string{"Songs", "Field notes"}, page.Texts(wholes))
	follow(t, page, wholes+` a[href*="resource/"]`, "Songs")
	follow(t, page, wholes+` a[href*="resource/"]`, "Corpus")

	step(wholes+" a", `//*[@id="results"]//h3`)
	assert.ElementsMatch(t, []string{"Corpus", "Songs", "Tales"}, page.Texts("#results h3"))
	assert.Empty(t, page.Problems())
}

func TestAWholesOwnFilesHaveThePartsThatCameLater(t *testing.T) {
	files := sitetest.Files(t, sitetest.For(sitetest.Write(t, "in.csv", "id,title,parentid\nbook,Book,\npage,First leaf,book\n")).Build(t))
	for _, name := range []string{"index.ttl", "index.jsonld", "index.html"} {
		assert.Regexp(t, `(?s)hasPart.*page`, files["resource/book/"+name], name)
	}
	assert.Equal(t, 1, strings.Count(files["resource/book/index.html"], ">First leaf<"))
}
