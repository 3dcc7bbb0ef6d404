package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/vocab"
)

// A file may gain records, but each IRI that release 3508cce minted for it must still name one.
func TestReleasedIRIsAreStillMinted(t *testing.T) {
	t.Parallel()
	table, err := os.ReadFile(testenv.Shared(t, "released/record-iris.tsv"))
	require.NoError(t, err)
	released := map[string][]string{}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		file, iri, _ := strings.Cut(row, "\t")
		released[file] = append(released[file], iri)
	}
	require.NotEmpty(t, released)
	for file, iris := range released {
		args := []string{"convert", "--keep-going", "--to", "ntriples", "--base", "https://data.example.org/", testenv.Shared(t, "corpus/"+file)}
		result := lodpress(t, args...)
		for _, iri := range iris {
			typed := "<" + iri + "> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> " + vocab.LearningResource.String()
			assert.True(t, strings.Contains(result.stdout, typed), "%s no longer gives %s", file, iri)
		}
	}
}
