package browsertest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Other tests assert that these checks find nothing, so they must be able to find something.
func TestFaultsAreSeen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a page.html")
	require.NoError(t, os.WriteFile(path, []byte(`<!doctype html><title>Faulty</title>
		<p style="width: 900px">shown</p><p hidden>hidden</p><img src="absent.png">
		<script>document.querySelector("p").append(" by script"); throw new Error("broken")</script>`), 0o644))
	browser := Start(t)

	page := browser.Open(t, FileURL(t, path), Options{Width: Phone, Dark: true})
	assert.Equal(t, []string{"shown by script"}, page.Texts("p"))
	assert.True(t, page.Overflows())
	assert.True(t, Eval[bool](page, `matchMedia("(prefers-color-scheme: dark)").matches`))
	assert.Contains(t, strings.Join(page.Axe(), "\n"), "image-alt")
	assert.Contains(t, strings.Join(page.Problems(), "\n"), "Error: broken")
	assert.Contains(t, strings.Join(page.Problems(), "\n"), "absent.png")
	assert.Contains(t, page.Requests(), FileURL(t, filepath.Join(filepath.Dir(path), "absent.png")))

	page = browser.Open(t, FileURL(t, path), Options{NoScript: true})
	assert.Equal(t, []string{"shown"}, page.Texts("p"))
	assert.False(t, page.Overflows())
}
