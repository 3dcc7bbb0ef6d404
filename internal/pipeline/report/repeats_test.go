package report

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

func faultAt(file string, line int, message string) error {
	return &rdf.SyntaxError{Position: rdf.Position{File: file, Line: line}, Message: message}
}

func TestRepeats(t *testing.T) {
	shownOf := func(r *Repeats, count int, fault func(n int) error) (shown int) {
		for n := range count {
			if r.Show(fault(n)) {
				shown++
			}
		}
		return shown
	}
	var r Repeats
	assert.Equal(t, 3, shownOf(&r, 500, func(n int) error {
		return faultAt("a: b.csv", n+2, fmt.Sprintf("the cell %q has %d parts", strings.Repeat("x", n), n))
	}), "numbers and quoted text do not make another error")
	assert.Equal(t, 1, shownOf(&r, 1, func(int) error { return faultAt("c.csv", 9, `the cell "" has 0 parts`) }), "another file is named")
	assert.Equal(t, 10, shownOf(&r, 11, func(n int) error { return fmt.Errorf("%c.zip: it is cut off", 'a'+n) }))
	assert.Equal(t, []string{"497 more errors like that at a: b.csv:2, the last at a: b.csv:501", "1 more error like that at a.zip, at k.zip"}, r.Rest())

	const many = 2 * maxErrorKinds
	assert.Equal(t, many, shownOf(&r, many, func(n int) error { return faultAt("d.csv", n, "no "+string(rune('一'+n))) }))
	assert.Len(t, r.kinds, maxErrorKinds)
}

func TestARepeatedErrorDoesNotHideARareOne(t *testing.T) {
	report := func(format string, options Options) string {
		r := filled(t, format, options)
		for n := range 500 {
			r.Unreadable(faultAt("a.csv", n+2, "too many cells"))
		}
		r.Unreadable(faultAt("a.csv", 502, "a quote is never closed"))
		return written(t, r)
	}
	for _, format := range []string{"text", "html"} {
		got := report(format, Options{})
		assert.Equal(t, 3, strings.Count(got, "too many cells"), format)
		assert.Contains(t, got, "a.csv:502: a quote is never closed", format)
		assert.Contains(t, got, "… and 497 more errors like that at a.csv:2, the last at a.csv:501", format)
	}
	assert.Equal(t, 500, strings.Count(report("text", Options{Examples: -1}), "too many cells"))
	var all struct{ Errors []string }
	require.NoError(t, json.Unmarshal([]byte(report("json", Options{})), &all))
	assert.Len(t, all.Errors, 501)
}
