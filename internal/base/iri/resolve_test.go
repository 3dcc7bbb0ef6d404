package iri

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestResolve(t *testing.T) {
	const base = "https://example.org/one/two/three?page"
	for ref, want := range map[string]string{
		"":             base,
		"#top":         base + "#top",
		"?":            "https://example.org/one/two/three?",
		"four":         "https://example.org/one/two/four",
		"./":           "https://example.org/one/two/",
		"..":           "https://example.org/one/",
		"../../../x":   "https://example.org/x",
		"/a/./b/../c":  "https://example.org/a/c",
		"//other.test": "https://other.test",
		"é%2f?a/../b":  "https://example.org/one/two/é%2f?a/../b",
		"urn:x:y":      "urn:x:y",
	} {
		assert.Equal(t, want, Resolve(base, ref), ref)
	}
	assert.Equal(t, "https://example.org/x", Resolve("https://example.org", "x"))
}
