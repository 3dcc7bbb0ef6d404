package mapper

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/vocab"
)

func TestAnImprovementRunsOnceAndMovesNoIRI(t *testing.T) {
	record := &Record{Values: []Value{{Field: vocab.Field{Element: vocab.Title}, Text: "Rain"}}}
	m, err := New(Options{Layers: DCTerms})
	require.NoError(t, err)
	want := m.Map(record).Subject

	defer func(steps []func(*description)) { improvements = steps }(improvements)
	improvements = append([]func(*description){func(d *description) { d.record.Values[0].Text += "!" }}, improvements...)
	resource := m.Identify(record)
	m.Describe(&resource)
	m.Describe(&resource)
	assert.Equal(t, want, resource.Subject)
	assert.Equal(t, "Rain!", resource.Title)
	assert.Equal(t, "Rain!", resource.Statements[1].Object.Value())
}
