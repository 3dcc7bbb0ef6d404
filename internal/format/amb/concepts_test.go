package amb

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// AMB's schemas check only how a concept's IRI starts.
func TestConceptsAreInTheirVocabularies(t *testing.T) {
	for _, name := range []string{"hcrt", "educationalLevel"} {
		content, err := os.ReadFile(testenv.Shared(t, "reference/amb/"+name+".ttl"))
		require.NoError(t, err)
		graph, checked := rdftest.Graph(rdftest.Parse(t, string(content))), 0
		for concept, labels := range known().labels {
			if !startsWith(concept, "https://w3id.org/kim/"+name+"/") {
				continue
			}
			checked++
			for _, label := range labels {
				assert.Len(t, graph.Find(concept, ns.SKOS.Term("prefLabel"), label), 1, "%s %s", concept, label)
			}
		}
		assert.GreaterOrEqual(t, checked, 12)
	}
}
