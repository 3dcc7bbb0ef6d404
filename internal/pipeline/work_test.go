package pipeline

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

func TestTheProfilesNeedNoStatementThatIsNotIndexed(t *testing.T) {
	for _, name := range []string{"ap0001", "ap0002", adviceProfile} {
		text, err := shapes.ProfileTurtle(name)
		require.NoError(t, err)
		graph := rdftest.Graph(rdftest.Parse(t, string(text)))
		assert.Zero(t, graph.ID(ns.SH.Term("closed")), name)

		var nodes []rdf.Statement
		for _, parameter := range []string{"path", "targetSubjectsOf", "targetObjectsOf", "equals", "disjoint", "lessThan", "lessThanOrEquals"} {
			nodes = append(nodes, graph.Find(rdf.Term{}, ns.SH.Term(parameter), rdf.Term{})...)
		}
		require.NotEmpty(t, nodes)
		for ; len(nodes) > 0; nodes = nodes[1:] {
			if node := nodes[0].Object; node.Kind() == rdf.Blank {
				nodes = append(nodes, graph.Find(node, rdf.Term{}, rdf.Term{})...)
			} else if node != ns.Nil {
				assert.True(t, inProfiles(node), "%s looks at %s", name, node)
			}
		}
	}
}
