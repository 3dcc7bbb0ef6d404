package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Expect says that work to come will hold at most so many bytes, beside what
// is alive now. The collector then keeps garbage from adding to that, unless
// GOMEMLIMIT is set.
func Expect(bytes float64) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	runtime.GC()
	var now runtime.MemStats
	runtime.ReadMemStats(&now)
	// Twice what is alive leaves room to load it anew.
	debug.SetMemoryLimit(int64(min(float64(2*now.HeapAlloc+minRoom)+bytes, 1<<62)))
}
