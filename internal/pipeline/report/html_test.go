package report

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/format/outcome"
	"github.com/lodpress/lodpress/internal/testkit/browsertest"
	"github.com/lodpress/lodpress/rdf"
)

const titles = ".finding > b"

func TestHTMLInABrowser(t *testing.T) {
	browser := browsertest.Start(t)
	open := func(t *testing.T, r *Report, options browsertest.Options) *browsertest.Page {
		return browser.Open(t, browsertest.FileURL(t, tempFile(t, "report.html", written(t, r))), options)
	}
	search := func(page *browsertest.Page, text, status string) {
		page.Set("#search", text)
		page.Wait(fmt.Sprintf(`document.getElementById("status").textContent === %q`, status))
	}

	t.Run("reads without scripts", func(t *testing.T) {
		page := open(t, filled(t, "html", Options{}, sample()...), browsertest.Options{NoScript: true})
		assert.Equal(t, []string{"5 of 6 records fall short."}, page.Texts("h1"))
		assert.Equal(t, []string{"C0003", "PRS0002", "author (warning)"}, page.Texts("#rules a"))
		assert.Equal(t, []string{"type"}, page.Texts("#advice a"))
		assert.Subset(t, page.Texts("#elements tbody tr"), []string{"title100%6", "creator0%0", "rights17%1"})
		assert.Len(t, page.Texts(titles), 7)
		assert.Contains(t, page.Texts(".source"), "<dc:date>2023-02-30</dc:date>")
		assert.Contains(t, page.Texts(".causes .causes bdi"), "is below 0")
		assert.Empty(t, page.Texts("#filter"))
	})

	t.Run("filters", func(t *testing.T) {
		page := open(t, filled(t, "html", Options{}, sample()...), browsertest.Options{})
		page.Type("#search", "ECLUSES")
		page.Wait(`document.getElementById("status").textContent === "1 of 7 findings"`)
		assert.Equal(t, []string{"Écluses"}, page.Texts(titles))
		search(page, "pendul", "3 of 7 findings")
		page.Set("#rule", "rule-2")
		assert.Equal(t, []string{"PRS0002"}, page.Texts(".group h3 > bdi"))
		page.Set("#rule", "")
		search(page, "كتابها rights", "1 of 7 findings")
		assert.Equal(t, []string{"آشنایی با کتاب\u200cها"}, page.Texts(titles+":dir(rtl)"))
		search(page, "volcano", "No finding matches")
		assert.Empty(t, page.Texts(".group"))
		page.Click("#rules a")
		assert.Equal(t, []string{"4 of 7 findings"}, page.Texts("#status"))
		assert.Empty(t, page.Problems())
	})

	t.Run("shows markup as text", func(t *testing.T) {
		const markup = `"></title></b><script>window.ran=1</script><img src=x onerror="window.ran=1">`
		o := hostileOutcome(markup)
		o.Subject = rdf.MustIRI("javascript:window.ran=1")
		o.Unrecognised = []outcome.Unrecognised{{Kind: "subject", Text: markup, Position: rdf.Position{File: markup}}}
		r := filled(t, "html", Options{Inputs: []string{markup}}, o)
		r.Unreadable(errors.New(markup))
		page := open(t, r, browsertest.Options{})
		assert.Equal(t, []string{markup, markup}, page.Texts(titles))
		assert.Equal(t, []string{markup}, page.Texts("#errors li"))
		assert.Equal(t, []string{markup}, page.Texts("#values bdi"))
		assert.Equal(t, 1, browsertest.Eval[int](page, `document.querySelectorAll("script, img, a:not([href^='#'])").length`))
		assert.Empty(t, page.Problems())
		for _, request := range page.Requests()[1:] {
			assert.Equal(t, "data:,", request)
		}
		// The policy would stop a script even if one got in.
		assert.False(t, browsertest.Eval[bool](page,
			`document.body.append(Object.assign(document.createElement("script"), {text: "window.ran=1"})); "ran" in window`))
	})

	t.Run("is accessible", func(t *testing.T) {
		for _, options := range []browsertest.Options{{}, {Dark: true, Width: browsertest.Phone}} {
			r := filled(t, "html", Options{Inputs: []string{harvest}}, append(sample(), sample()...)...)
			long := record(7, strings.Repeat("long", 50), 2, noRights())
			long.Unrecognised = []outcome.Unrecognised{{Kind: "subject", Text: long.Title}, {Kind: "ambiguous-date", Text: "1/2/2020"}}
			require.NoError(t, r.Add(long))
			r.Unreadable(errors.New("cut.xml:3: unexpected end"))
			page := open(t, r, options)
			assert.Empty(t, page.Axe())
			assert.False(t, page.Overflows())
		}
		assert.Empty(t, open(t, filled(t, "html", Options{}, record(1, "", 1)), browsertest.Options{}).Axe())
	})

	t.Run("bounds the list and keeps rare rules", func(t *testing.T) {
		r := filled(t, "html", Options{})
		for n := range 99_999 {
			require.NoError(t, r.Add(record(n, fmt.Sprintf("Lesson %d.", n), 2, noRights())))
		}
		require.NoError(t, r.Add(record(0, "The last", 2, badDate("soon", 4))))
		page := open(t, r, browsertest.Options{})
		assert.Contains(t, page.Texts("#bounded")[0], "lists 5,000 of the 100,000 findings")
		assert.Equal(t, []string{"Not listed: 95,000 more findings."}, page.Texts(".unlisted"))
		assert.Equal(t, []string{"Lesson 4.", "The last"}, page.Texts(titles)[unfolded-1:])
		search(page, "lesson 4321.", "1 of 5,000 findings")
		assert.Equal(t, []string{"Lesson 4321."}, page.Texts(titles))
	})
}
