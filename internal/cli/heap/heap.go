// Package heap fits the garbage collector to the work of a run.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
)

// Go lets garbage grow as large as what is alive. Streaming keeps so little
// alive that the collector would then run all the time, while a large graph
// can do with less room.
const (
	minRoom            = 20 << 20
	minPercent         = 80
	maxPercent         = 500
	roomPerPointerByte = 4
	// Work that has had an allowance gets less room beyond it.
	minPercentAllowed = 60
)

// Tune sets the room for garbage anew after each collection, unless GOGC is set.
func Tune() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(maxPercent)
		afterNextCollection()
	}
}

var allowance atomic.Uint64

// Allow gives garbage more room while the whole heap stays within a size, for
// work that makes much of it beside a large index. Allow(0) takes that back.
func Allow(bytes uint64) { allowance.Store(bytes) }

func afterNextCollection() {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
		metrics.Read(heap)
		debug.SetGCPercent(percentFor(heap[0].Value.Uint64(), heap[1].Value.Uint64()))
		afterNextCollection()
	}, struct{}{})
}

func percentFor(liveBytes, bytesWithPointers uint64) int {
	percent := uint64(minPercent)
	if allowance.Load() > 0 {
		percent = minPercentAllowed
	}
	// A collection takes time for the pointers that it follows, and hardly any for a table of hashes.
	room := min(liveBytes*percent/100, roomPerPointerByte*bytesWithPointers)
	room = max(room, minRoom, max(allowance.Load(), liveBytes)-liveBytes)
	return int(min((100*room+liveBytes-1)/max(liveBytes, 1), maxPercent)) // rounded up
}
