package cli

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// The least growth of the heap between collections, once a run is under way.
const (
	// RoomForF4 is small: the heap of F4 is large and nearly free of pointers, so frequent
	// collections cost little and save much.
	RoomForF4 = 4 << 20
	// RoomForSolving holds the scratch space of a few primes.
	RoomForSolving = 24 << 20
)

// Pace sets the heap's growth anew after each collection, until the function returned is called.
func Pace(ctx context.Context, room uint64) context.CancelFunc {
	ctx, stop := context.WithCancel(ctx)
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}, {Name: "/gc/cycles/total:gc-cycles"}}
	PaceCollector(growthPercent(0, 0, RoomForF4))
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for seen := uint64(0); ctx.Err() == nil; <-ticker.C {
			metrics.Read(samples)
			if cycles := samples[2].Value.Uint64(); cycles > seen {
				// A short run would only pay for touching more memory.
				least := min(room, RoomForF4+cycles<<20)
				PaceCollector(growthPercent(samples[0].Value.Uint64(), samples[1].Value.Uint64(), least))
				seen = cycles
			}
		}
	}()
	return stop
}

// growthPercent returns the growth of a heap of which some part has to be scanned for pointers.
func growthPercent(live, scanned, least uint64) int {
	const smallestGoal = 4 << 20 // of the collector, at 100 percent
	const modest = 56 << 20      // the heap up to which more room than for F4 is given freely
	room := max(min(least, RoomForF4+modest-min(live, modest)), min(live/4, live/64+scanned*3/2))
	return int(min(100*room/max(live, 1), 100*(live+room)/smallestGoal))
}

// PaceCollector sets the garbage collector's percentage, unless the user has.
func PaceCollector(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
