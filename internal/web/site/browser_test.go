package site_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/browsertest"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

// host serves a folder under the base's sub-path, as a static host does, and returns the home page's address.
func host(t *testing.T, dir string) string {
	server := httptest.NewServer(http.StripPrefix(sitetest.Prefix, http.FileServer(http.Dir(dir))))
	t.Cleanup(server.Close)
	return server.URL + sitetest.Prefix
}

const settled = `document.readyState === "complete" && !document.querySelector("[aria-busy]")`

// search returns the titles that a query finds.
func search(page *browsertest.Page, query string) []string {
	page.Set("#q", query)
	browsertest.Eval[bool](page, `!document.getElementById("search").requestSubmit()`)
	page.Wait(settled)
	return page.Texts("#results h3")
}

// choose clicks a filter, and waits for its results.
func choose(page *browsertest.Page, selector string) {
	before := browsertest.Eval[string](page, "location.search")
	page.Click(selector)
	page.Wait(fmt.Sprintf("location.search !== %q && %s", before, settled))
}

// follow clicks a link and waits for the page with a heading.
func follow(t *testing.T, page *browsertest.Page, selector, heading string) {
	t.Helper()
	page.Click(selector)
	browsertest.Run(page, chromedp.WaitReady(chromedp.Search(fmt.Sprintf(`//h1[normalize-space() = %q]`, heading))))
	page.Wait(settled)
}

func TestInABrowser(t *testing.T) {
	browser := browsertest.Start(t)
	dir := sitetest.Examples(t).Build(t)
	home := host(t, dir)
	open := func(t *testing.T, address string, options browsertest.Options) *browsertest.Page {
		page := browser.Open(t, address, options)
		t.Cleanup(func() { assert.Empty(t, page.Problems()) })
		page.Wait(settled)
		return page
	}
	const (
		motion  = "Constant acceleration"
		cell    = "Строение растительной клетки"
		tiles   = "آشنایی با نقش\u200cهای هندسی در کاشی\u200cکاری"
		foreign = "Straße der Ølmühlen, 東京の地図"
		inert   = "</script <script src=data:,window.injected=1 <!-- inert"
	)

	t.Run("search", func(t *testing.T) {
		page := open(t, home, browsertest.Options{})
		for _, request := range page.Requests() {
			assert.Regexp(t, `^data:|/open/lod/(assets/[a-z.]+)?$`, request)
		}
		for query, want := range map[string]string{
			"ACCELER CARBER":        motion,
			"ramp carberry":         motion,
			"10.1234/motion":        motion,
			"eloise recettes":       "Les fractions en cuisine",
			"coeur":                 "Au cœur d’un volcan",
			"КЛЕТКА растительн":     cell,
			"كاشي كاري هندسه":       tiles,
			"نقشهای هندسی":          tiles,
			"نَقش\u200cهای":         tiles,
			"strasse olmuhlen 1999": foreign,
			"東京 1999":               foreign,
			"__proto__":             inert,
		} {
			assert.Equal(t, []string{want}, search(page, query), query)
		}
		assert.Equal(t, "Woodland through the year", search(page, "woodland")[0], "a title comes first")
		assert.Empty(t, search(page, "constructor"))
		assert.Contains(t, page.Texts("#status")[0], "No records found")
	})

	t.Run("filter", func(t *testing.T) {
		page := open(t, home, browsertest.Options{})
		choose(page, `[data-facet=type] [data-key="moving image"]`)
		films := page.Texts("#results h3")
		assert.Subset(t, films, []string{"Au cœur d’un volcan", cell})
		choose(page, `[data-facet=language] [data-key=russian]`)
		assert.Equal(t, []string{cell}, page.Texts("#results h3"))
		assert.Equal(t, []string{"CC BY-NC 4.0 1"}, page.Texts("[data-facet=licence] li"))
		assert.Empty(t, page.Axe())

		page.Go(browsertest.Eval[string](page, "location.href"))
		page.Wait(settled)
		assert.Equal(t, []string{"Moving image", "Russian"}, page.Texts("#chosen li"))
		choose(page, `#chosen [data-key=russian]`)
		assert.Equal(t, films, page.Texts("#results h3"))
		choose(page, `.chart [data-key="2022"]`)
		assert.Equal(t, []string{"Why there are two tides a day", cell}, page.Texts("#results h3"))
	})

	t.Run("follow an ISLI link", func(t *testing.T) {
		page := open(t, home+"?q=chorus+beech", browsertest.Options{})
		follow(t, page, "#results h3 a", "Dawn chorus in a beech wood")
		follow(t, page, ".links .code a", "ISLI 200002-0001-3")
		follow(t, page, ".target a", "BIRDS-12")
		follow(t, page, ".links p a", "Dawn chorus in a beech wood")
		assert.Equal(t, []string{"https://schema.org", "Dawn chorus in a beech wood", "AudioObject", "Lindqvale, Oskar"}, browsertest.Eval[[]string](page, `{
			const data = JSON.parse(document.querySelector('script[type="application/ld+json"]').textContent);
			[data["@context"], data.name["@value"], data["@type"][1], data.creator.name];
		}`))
	})

	t.Run("look up a code", func(t *testing.T) {
		page := open(t, home+"isli/", browsertest.Options{})
		for code, want := range map[string]string{
			"200001-0001-5": "check digit", "tides": "not an ISLI code", "ISLI 116063-4520086293791473426443001-9": "no link with it",
		} {
			page.Set("#code", code)
			page.Click("#isli button")
			page.Wait(fmt.Sprintf(`document.getElementById("isli-answer").textContent.includes(%q)`, want))
		}
		page.Set("#code", "isli ۲۰۰۰۰۱–۰۰۰۱–۴")
		follow(t, page, "#isli button", "ISLI 200001-0001-4")
		page.Go(home + "?q=200001-0003-2")
		follow(t, page, "#isli-answer a", "ISLI 200001-0003-2")
	})

	t.Run("text stays text", func(t *testing.T) {
		for _, address := range []string{"resource/inert/", "browse/all/1/", "browse/", "?q=inert", "?subject=" + url.QueryEscape(`"><svg onload=window.injected=4>`)} {
			page := open(t, home+address, browsertest.Options{})
			// The security policy would stop the scripts, so look for the markup itself.
			assert.Zero(t, browsertest.Eval[int](page, `document.querySelectorAll('img, svg, script:not([src], [type]), a[href^="javascript:"], a[href^="data:"], link[href^="javascript:"]').length`), address)
			if address != "browse/" {
				assert.Contains(t, page.Texts("h1, h3"), inert, address)
			}
			if address == "resource/inert/" {
				assert.Contains(t, page.Texts("dd"), "javascript:window.injected=5")
				assert.Equal(t, inert, browsertest.Eval[string](page, `JSON.parse(document.querySelector("script[type]").textContent).name`))
			}
		}
	})

	t.Run("without scripts", func(t *testing.T) {
		page := browser.Open(t, home, browsertest.Options{NoScript: true})
		page.Click(`[data-facet=language] [data-key=french]`)
		browsertest.Run(page, chromedp.WaitReady(chromedp.Search(`//h1[. = "French"]`)))
		assert.Contains(t, page.Texts("h3"), "Les fractions en cuisine")
	})

	t.Run("from a disk", func(t *testing.T) {
		page := open(t, browsertest.FileURL(t, filepath.Join(dir, "index.html")), browsertest.Options{})
		require.Equal(t, []string{cell}, search(page, "клетки"))
		follow(t, page, "#results h3 a", cell)
	})

	t.Run("accessible", func(t *testing.T) {
		const persian = "resource/oai-repository-example-org-105--wswi57ijdhvb/"
		for i, address := range []string{"", "", persian, "resource/oai-repository-example-org-101--vmqgx4bkvf7g/", "isli/20000100023/",
			"resource/hdl-handle-net-99999-ferry-tale--bmgwdrjcfhy7/", "browse/language-french/1/", "browse/", "isli/", "data/", "vocab/", "vocab/va2/"} {
			page := open(t, home+address, browsertest.Options{Width: []int{browsertest.Phone, browsertest.Desktop}[i%2], Dark: i%4 < 2 != (i == 1)})
			assert.Empty(t, page.Axe(), address)
			assert.False(t, page.Overflows(), address)
			if address == persian {
				assert.Equal(t, "rtl fa", browsertest.Eval[string](page, `getComputedStyle(document.querySelector("h1")).direction + " " + document.querySelector("h1 bdi").lang`))
			}
		}
	})

	t.Run("accessible in Persian, and when compact", func(t *testing.T) {
		plan := sitetest.Examples(t)
		plan.Lang, plan.Compact = "fa", true
		home := host(t, plan.Build(t))
		for i, address := range []string{"", "resource/hdl-handle-net-99999-ferry-tale--bmgwdrjcfhy7/", "isli/20000100023/", "browse/all/1/", "browse/", "data/"} {
			page := open(t, home+address, browsertest.Options{Width: []int{browsertest.Phone, browsertest.Desktop}[i%2], Dark: i%4 < 2})
			assert.Empty(t, page.Axe(), address)
			assert.False(t, page.Overflows(), address)
		}
		page := open(t, home+"browse/", browsertest.Options{})
		page.Go(browsertest.Eval[string](page, `[...document.querySelectorAll("#language + ul a")].find(a => a.textContent.startsWith("روسی")).href`))
		page.Wait(`document.querySelector("#chosen a") && ` + settled)
		assert.Contains(t, page.Texts("#results h3"), cell, "a search stands in for the list")
	})

	t.Run("a large index", func(t *testing.T) {
		var table strings.Builder
		table.WriteString("id,title,subject,description\n")
		for i := range 600 {
			fmt.Fprintf(&table, "r%d,Lesson %03[1]d,topic %03[1]d,", i)
			for word := range 40 {
				table.WriteString("w" + strconv.Itoa(100_000+i*40+word) + " ")
			}
			table.WriteString("\n")
		}
		large := sitetest.For(sitetest.Write(t, "large.csv", table.String())).Build(t)
		shards, err := filepath.Glob(filepath.Join(large, "search", "terms-*"))
		require.NoError(t, err)
		require.Greater(t, len(shards), 4)

		page := open(t, host(t, large)+"?q=w112345", browsertest.Options{})
		assert.Equal(t, []string{"Lesson 308"}, page.Texts("#results h3"))
		assert.Len(t, slices.DeleteFunc(page.Requests(), func(request string) bool { return !strings.Contains(request, "/terms-") }), 1)
		assert.Len(t, search(page, "w11"), 20)
		assert.Equal(t, []string{"250 records"}, page.Texts("#status"), "a prefix spans shards")
		page.Click("#more")
		page.Wait(`document.querySelectorAll("#results li").length === 40`)
		assert.Equal(t, "Lesson 289", page.Texts("#results h3")[39])

		page.Go(host(t, large) + "?subject=Topic+599")
		page.Wait(settled)
		assert.Equal(t, []string{"Lesson 599"}, page.Texts("#results h3"), "a subject too rare to be counted")
	})
}
