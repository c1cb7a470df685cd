package cli

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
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
	var adjust func(struct{})
	adjust = func(none struct{}) {
		if ctx.Err() != nil {
			return
		}
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}, {Name: "/gc/cycles/total:gc-cycles"}}
		metrics.Read(samples)
		// A short run would only pay for touching more memory.
		least := min(room, RoomForF4+samples[2].Value.Uint64()<<20)
		PaceCollector(growthPercent(samples[0].Value.Uint64(), samples[1].Value.Uint64(), least))
		// The next collection finds this block unused. Its pointer keeps it from sharing memory.
		runtime.AddCleanup(new(*int), adjust, none)
	}
	adjust(struct{}{})
	return stop
}

// growthPercent returns the growth of a heap of which some part has to be scanned for pointers.
func growthPercent(live, scanned, least uint64) int {
	const smallestGoal = 4 << 20 // of the collector, at 100 percent
	const modest = 56 << 20      // the heap up to which more room than for F4 is given freely
	room := max(min(least, RoomForF4+modest-min(live, modest)), min(live/4, live/32+2*scanned))
	return int(min(100*room/max(live, 1), 100*(live+room)/smallestGoal))
}

// PaceCollector sets the garbage collector's percentage, unless the user has.
func PaceCollector(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
