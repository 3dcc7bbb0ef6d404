package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestTheRoomForEachKindOfHeap(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct{ live, withPointers, room int64 }{{8, 4, 20}, {30, 5, 20}, {42, 30, 14}, {200, 2, 14}, {226, 150, 160}} {
		require.InDelta(t, c.room, c.live*int64(percentFor(c.live*mb, c.withPointers*mb))/100, 3, "%+v", c)
	}
}

func TestTheRoomFollowsWhatIsAlive(t *testing.T) {
	t.Setenv("GOGC", "")
	Tune()
	settlesAt := func(least, most uint64) {
		require.Eventually(t, func() bool {
			runtime.GC()
			percent := []metrics.Sample{{Name: "/gc/gogc:percent"}}
			metrics.Read(percent)
			return least <= percent[0].Value.Uint64() && percent[0].Value.Uint64() <= most
		}, time.Minute, 10*time.Millisecond)
	}
	large := make([]*byte, 4*minRoom/8)
	settlesAt(largePercent/2, largePercent)
	Allow(100 * minRoom)
	settlesAt(maxPercent, maxPercent)
	Allow(0)
	settlesAt(largePercent/2, largePercent)
	runtime.KeepAlive(large)
	settlesAt(maxPercent, maxPercent)
}
