package query

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/input/inputtest"
)

// All that is allocated is counted here, since garbage takes memory too.
func TestARefusedQueryAllocatesAboutItsBudget(t *testing.T) {
	in := Input{Dataset: chain(t, 3000), MaxMemory: 8 << 20}
	const pairs = `{ ?a ?b ?c . ?d ?e ?f }`
	for _, text := range []string{
		`SELECT * ` + pairs + ` ORDER BY ?c ?f`,
		`SELECT (COUNT(DISTINCT *) AS ?n) ` + pairs,
		`SELECT * { :n0 :next ?s MINUS ` + pairs + ` }`,
	} {
		q := mustParse(t, text)
		var err error
		allocated := inputtest.Allocated(func() { _, err = answer(t.Context(), q, in) })
		assert.ErrorIs(t, err, ErrTooCostly, text)
		assert.Less(t, allocated, in.MaxMemory*3/2, text)
	}
}
