package main

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

func TestFaultsAreCounted(t *testing.T) {
	subject := rdf.MustIRI("urn:x:it")
	var got tally
	for _, s := range []rdf.Statement{
		{Predicate: vocab.Type.DCTerms(), Object: rdf.NewLiteral("Whatnot")},
		{Predicate: vocab.Type.DCTerms(), Object: rdf.NewLiteral("Other")},
		{Predicate: vocab.Title.DCTerms(), Object: rdf.NewLiteral("<i>Tides</i>")},
		{Predicate: vocab.Title.DCTerms(), Object: rdf.NewLiteral("Salt &amp; silt")},
		{Predicate: ns.SameAs, Object: rdf.MustIRI("https://example.org/1/a.pdf")},
		{Predicate: ns.SameAs, Object: rdf.MustIRI("https://example.org/1/")},
	} {
		s.Subject = subject
		got.add(lodpress.Record{Subject: subject, Statements: []rdf.Statement{s}}, io.Discard)
	}
	assert.Equal(t, tally{records: 6, typed: 2, onlyOther: 1, texts: 4, marked: 2, links: 2, toFiles: 1}, got)
	assert.False(t, got.onTarget())
}

func TestPlatformsAreOnTarget(t *testing.T) {
	var paths []string
	for _, pattern := range []string{"*.xml", "*.csv"} {
		found, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus/platforms"), pattern))
		require.NoError(t, err)
		paths = append(paths, found...)
	}
	var faults strings.Builder
	got, err := measure(paths, &faults)
	require.NoError(t, err)
	assert.True(t, got.onTarget(), "%+v\n%s", got, &faults)
}
