package heap

import (
	"math"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExpectSetsALimitUnlessTheUserHas(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	t.Setenv("GOMEMLIMIT", "off")
	Expect(1 << 30)
	assert.EqualValues(t, int64(math.MaxInt64), debug.SetMemoryLimit(-1))
	t.Setenv("GOMEMLIMIT", "")
	Expect(1 << 30)
	assert.InDelta(t, 1<<30+minRoom, debug.SetMemoryLimit(-1), 16<<20)
}
