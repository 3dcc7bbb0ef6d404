package endpoint

import (
	"context"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/testkit/browsertest"
)

func TestEveryExampleFindsSomething(t *testing.T) {
	s := serve(t, Options{})
	for _, example := range examples {
		got := s.get(example.query, "text/html")
		assert.Equal(t, http.StatusOK, got.status, example.title)
		assert.Contains(t, got.body, "<td>", example.title)
	}
}

func TestPageSaysWhenItShowsOnlyPart(t *testing.T) {
	s := serve(t, Options{})
	const product = "SELECT ?a { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } "
	got := s.get(product, "text/html")
	assert.Equal(t, pageRows, strings.Count(got.body, "<td>"))
	assert.Contains(t, got.body, "Only the first 1,000 rows are shown")
	assert.Contains(t, s.get(product+"LIMIT 1000", "text/html").body, ">1,000 rows.<")
}

// follow clicks, and waits for the page that this loads.
func follow(page *browsertest.Page, selector string) {
	browsertest.Run(page, func(ctx context.Context, _ *chromedp.Target) (int64, error) {
		response, err := chromedp.RunResponse(ctx, chromedp.Click(chromedp.CSS(selector)))
		if err != nil {
			return 0, err
		}
		return response.Status, nil
	})
}

func TestPageInABrowser(t *testing.T) {
	s, browser := serve(t, Options{}), browsertest.Start(t)
	for name, options := range map[string]browsertest.Options{"desktop": {}, "dark phone": {Width: browsertest.Phone, Dark: true}} {
		t.Run(name, func(t *testing.T) {
			page := browser.Open(t, s.url, options)
			follow(page, "button")
			assert.Equal(t, []string{"3 rows."}, page.Texts("#summary"))
			assert.Contains(t, page.Texts("td bdi"), `</textarea><img src=x onerror=alert(1)>`)
			assert.Contains(t, page.Texts("td bdi"), "javascript:alert(1)")
			assert.Empty(t, page.Texts(`img, a[href^="javascript"]`))
			assert.Empty(t, page.Axe())
			assert.False(t, page.Overflows())
			assert.Empty(t, page.Problems())
			for _, address := range page.Requests() {
				assert.True(t, strings.HasPrefix(address, s.url) || address == "data:,", address)
			}

			const wrong = "SELECT </textarea><b>x"
			page.Set("#query", wrong)
			follow(page, "button")
			assert.Contains(t, page.Texts("#error")[0], "line 1, column 8")
			assert.Equal(t, wrong, browsertest.Eval[string](page, `document.querySelector("#query").value`))
			assert.Empty(t, page.Axe())

			follow(page, "nav li:nth-child(2) a")
			assert.Equal(t, []string{"va2:T005"}, page.Texts("td a"))
		})
	}
}
