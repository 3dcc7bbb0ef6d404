package syntax

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
	_ "github.com/lodpress/lodpress/mapper/table"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

func TestValidW3CFilesAreDetectedAsRDF(t *testing.T) {
	long := filepath.Join(t.TempDir(), "long.ttl")
	require.NoError(t, os.WriteFile(long, []byte(strings.Repeat("# title, author\n", 5000)+"<urn:a> <urn:b> <urn:c> ."), 0o644))
	assert.Len(t, read(input.Options{}, long).statements, 1)

	for _, suite := range []string{"rdf-turtle", "rdf-trig", "rdf-n-triples", "rdf-n-quads", "rdf-xml"} {
		for _, entry := range rdftest.Manifest(t, testenv.Shared(t, "w3c/rdf11/"+suite+"/manifest.ttl")) {
			failed := false
			for item := range input.Read([]string{entry.Action.Path(t)}, &input.Options{Base: "https://example.org/"}) {
				failed = failed || item.Err != nil
				assert.Nil(t, item.Record, entry.Name)
			}
			if !strings.Contains(entry.Type, "Negative") {
				assert.False(t, failed, entry.Name)
			}
		}
	}
}
