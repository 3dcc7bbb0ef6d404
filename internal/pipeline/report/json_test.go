package report

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/rdf"
)

type jsonReport struct {
	Conforms        bool
	Records, Failed int
	Results         []struct{ Focus, Severity, Message, Value, Title string }
	Errors          []string
}

func decoded(t *testing.T, r *Report) (report jsonReport) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(written(t, r)), &report))
	return report
}

func TestJSON(t *testing.T) {
	r := filled(t, "json", Options{}, sample()...)
	assertGolden(t, "report.json", written(t, r))
	assert.Equal(t, 4, decoded(t, r).Failed, "a warning is no violation")
}

func TestJSONWithoutResults(t *testing.T) {
	assert.JSONEq(t, `{"conforms": true, "records": 1, "failed": 0, "results": []}`,
		written(t, filled(t, "json", Options{}, record(1, "", 1))))
	assert.JSONEq(t, `{"conforms": true, "records": 0, "failed": 0, "results": []}`,
		written(t, filled(t, "json", Options{AllowEmpty: true})))
	assert.JSONEq(t, `{"conforms": false, "records": 0, "failed": 0, "results": [], "errors": ["Nothing was checked: no node was targeted."]}`,
		written(t, filled(t, "json", Options{})))

	r := filled(t, "json", Options{}, record(1, "", 1))
	r.Unreadable(errors.New("a"))
	r.Unreadable(errors.New("b"))
	assert.JSONEq(t, `{"conforms": false, "records": 1, "failed": 0, "results": [], "errors": ["a", "b"]}`, written(t, r))
}

func TestJSONOfBlankNodeAndForeignSeverity(t *testing.T) {
	f := noRights()
	f.Focus, f.Severity = blank(t, "b1"), rdf.MustIRI("https://example.org/Fatal")
	report := decoded(t, filled(t, "json", Options{}, record(1, "", 1, f)))
	assert.Equal(t, "_:b1", report.Results[0].Focus)
	assert.Equal(t, "Violation", report.Results[0].Severity)
	assert.Equal(t, 1, report.Failed)
}

func blank(t *testing.T, label string) rdf.Term {
	t.Helper()
	term, err := rdf.NewBlank(label)
	require.NoError(t, err)
	return term
}

func TestJSONKeepsAnyText(t *testing.T) {
	proptest.Check(t, func(rt *rapid.T) {
		text := hostileText.Draw(rt, "text")
		r := filled(t, "json", Options{}, hostileOutcome(text))
		r.Unreadable(errors.New(text))
		report, want := decoded(t, r), strings.ToValidUTF8(text, "\uFFFD")
		first := report.Results[0]
		assert.Equal(rt, []string{want, want, want, want}, []string{first.Message, first.Value, first.Title, report.Errors[0]})
		assert.False(rt, strings.ContainsAny(written(t, r), "\x1b\x7f\u009b\u202e"))
	})
}
