package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestATableWithoutPointersNeedsLittleRoom(t *testing.T) {
	require.Equal(t, 10, percentFor(10*minRoom, minRoom/10))
	require.Equal(t, minPercent, percentFor(10*minRoom, 5*minRoom))
}

func TestTheRoomFollowsWhatIsAlive(t *testing.T) {
	t.Setenv("GOGC", "")
	Tune()
	settlesAt := func(want uint64) {
		require.Eventually(t, func() bool {
			runtime.GC()
			percent := []metrics.Sample{{Name: "/gc/gogc:percent"}}
			metrics.Read(percent)
			return percent[0].Value.Uint64() == want
		}, time.Minute, 10*time.Millisecond)
	}
	large := make([]*byte, 4*minRoom/8)
	settlesAt(minPercent)
	Allow(100 * minRoom)
	settlesAt(maxPercent)
	Allow(0)
	settlesAt(minPercent)
	runtime.KeepAlive(large)
	settlesAt(maxPercent)
}
