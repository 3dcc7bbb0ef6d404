// Package proptest runs property tests on the same cases every time. To try
// others, set RAPID_SEED and RAPID_CHECKS.
package proptest

import (
	"flag"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var fixSeed = sync.OnceValue(func() error {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		return seed.Set("1")
	}
	return nil
})

// Check is rapid.Check with a fixed seed, unless one has been given.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	require.NoError(t, fixSeed())
	rapid.Check(t, property)
}
