package shapes

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

func TestShortcutsChangeNoResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	oneOf := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	sifted, faults := 0, 0
	for range 400 {
		text := "ex:S sh:targetNode ex:n0 ; sh:targetSubjectsOf ex:a"
		for range 5 {
			text += " ; sh:property [ sh:path " + oneOf("ex:a", "ex:b", "ex:c", "[ sh:alternativePath (ex:a ex:b) ]", "[ sh:inversePath ex:a ]") +
				oneOf("", "; sh:minCount 1", "; sh:minCount 1", "; sh:minCount 2", "; sh:maxCount 1") +
				oneOf("", "; sh:nodeKind sh:IRI", `; sh:not [ sh:pattern "x" ]`, `; sh:in (ex:n1 "y")`, "; sh:hasValue ex:n1",
					"; sh:node [ sh:property [ sh:path ex:b ; sh:minCount 1 ] ]") + " ]"
		}
		quick, plain := compile(t, text+" ."), compile(t, text+" .")
		plain.index = nil
		for _, s := range plain.targets.shapes {
			if s.sieve != nil {
				s.sieve, sifted = nil, sifted+1
			}
		}
		var data rdf.Graph
		for line := range random.IntN(12) {
			object := []rdf.Term{node(random.IntN(3)), rdf.NewLiteral(oneOf("x", "y"))}[random.IntN(2)]
			data.Add(rdf.Statement{Subject: node(random.IntN(3)), Predicate: ex.Term(oneOf("a", "b", "c", "d")), Object: object, Position: rdf.Position{Line: line + 1}})
		}
		want, err := plain.Validate(t.Context(), &data)
		require.NoError(t, err)
		got, err := quick.Validate(t.Context(), &data)
		require.NoError(t, err)
		require.Equal(t, outline(want.Results, ""), outline(got.Results, ""), text)
		faults += len(want.Results)
	}
	require.Greater(t, sifted, 100)
	require.Greater(t, faults, 400)
}
