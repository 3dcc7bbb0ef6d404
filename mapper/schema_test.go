package mapper_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/webview"
	"github.com/lodpress/lodpress/mapper"
)

func TestTheViewIsTheSameForAnyProfileAndChangesNothing(t *testing.T) {
	given := record("k", "title=T", "creator=A", "creator=B", "date=2020", "type=Text", "language=fr", "format=text/html",
		"identifier=doi:10.5072/k", "relation=https://example.org/r", "rights=CC0")
	want := newMapper(t, mapper.Options{Base: base, Layers: mapper.DCTerms | mapper.SchemaOrg}).Map(given).Statements
	for _, options := range []mapper.Options{{Base: base, Layers: mapper.MLR | mapper.DCTerms}, {Base: base, Layers: mapper.MLR, AP0001: true}} {
		plain := newMapper(t, options).Map(given)
		options.Layers |= webview.Layer
		got := newMapper(t, options).Map(given)
		view, published := webview.Split(got.Statements)
		assert.Equal(t, want, view)
		assert.Equal(t, plain.Statements, published)
		assert.Equal(t, plain.Notices, got.Notices)
	}
}
