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
	minRoom = 20 << 20
	// Beyond streamingHeap the room shrinks to tightRoom, to keep the whole program under 100 MB for longer.
	streamingHeap, tightRoom = 52 << 20, 14 << 20
	maxPercent               = 500
	// A large heap gets a share of its size as room, and less once it has had an allowance.
	largePercent, largePercentAllowed = 80, 60
	// A collection takes time for the pointers that it follows, and hardly any for a table of hashes.
	roomPerPointerByte = 4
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
		debug.SetGCPercent(percentFor(int64(heap[0].Value.Uint64()), int64(heap[1].Value.Uint64())))
		afterNextCollection()
	}, struct{}{})
}

func percentFor(live, withPointers int64) int {
	percent := int64(largePercent)
	if allowance.Load() > 0 {
		percent = largePercentAllowed
	}
	small := max(min(minRoom, streamingHeap-live), tightRoom)
	large := min((live-streamingHeap/2)*percent/100, roomPerPointerByte*withPointers)
	room := max(small, large, int64(allowance.Load())-live)
	return int(min(100*room/max(live, 1)+1, maxPercent))
}
