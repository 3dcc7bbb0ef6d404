package backlog

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

func TestStatementsComeBackWithTheirGraphsAndPositions(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		var codec Codec
		for _, statements := range rdftest.Statements(true).Draw(t, "groups") {
			for i := range statements {
				statements[i].Position = rdf.Position{File: rapid.SampledFrom([]string{"", "a", "b"}).Draw(t, "file"), Line: rapid.IntRange(0, 1<<30).Draw(t, "line")}
			}
			require.Equal(t, append([]rdf.Statement{}, statements...), codec.Decode([]rdf.Statement{}, string(codec.Encode(nil, statements))))
		}
	})
}
