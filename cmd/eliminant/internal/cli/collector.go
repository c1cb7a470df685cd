package cli

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// f4GCPercent is the most that a large heap of F4 grows between collections.
const f4GCPercent = 25

// PaceForF4 sets the heap's growth anew after each collection, until the function returned
// is called. The heap of F4 is large and nearly free of pointers, so frequent collections
// cost little and save much.
func PaceForF4(ctx context.Context) context.CancelFunc {
	ctx, stop := context.WithCancel(ctx)
	paceUntilDone(ctx)
	return stop
}

func paceUntilDone(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	PaceCollector(f4Percent(samples[0].Value.Uint64(), samples[1].Value.Uint64()))
	// The next collection finds this block unused. Its pointer keeps it from sharing memory.
	runtime.AddCleanup(new(*int), paceUntilDone, ctx)
}

// f4Percent returns the growth of a heap of which some part has to be scanned for pointers.
func f4Percent(live, scanned uint64) int {
	const leastRoom, mostPercent = 6 << 20, 300
	room := max(leastRoom, min(live*f4GCPercent/100, live/32+2*scanned))
	return int(min(100*room/max(live, 1), mostPercent))
}

// PaceWhenLarge makes the garbage collector as frugal as for F4 once the heap is
// large, until the function returned is called. A small heap would collect too often.
func PaceWhenLarge(ctx context.Context) context.CancelFunc {
	const large = 56 << 20
	ctx, stop := context.WithCancel(ctx)
	go func() {
		for memoryInUse() < large {
			select {
			case <-ctx.Done():
				return
			case <-time.After(20 * time.Millisecond):
			}
		}
		PaceCollector(f4GCPercent)
	}()
	return stop
}

// PaceCollector sets the garbage collector's percentage, unless the user has.
func PaceCollector(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
