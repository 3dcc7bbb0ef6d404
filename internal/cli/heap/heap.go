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
	minRoom    = 24 << 20
	minPercent = 80
	maxPercent = 500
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
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(percentFor(live[0].Value.Uint64()))
		afterNextCollection()
	}, struct{}{})
}

func percentFor(liveBytes uint64) int {
	room := max(liveBytes+minRoom, allowance.Load()) - liveBytes
	least := uint64(minPercent)
	if allowance.Load() > 0 {
		least = minPercentAllowed
	}
	return int(min(max(100*room/(liveBytes+1), least), maxPercent))
}
