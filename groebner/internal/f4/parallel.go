package f4

import (
	"context"

	"github.com/eliminant/eliminant/internal/work"
)

// These sizes repay the start of a thread.
const (
	parallelColumns = 1 << 10
	parallelTerms   = 1 << 13 // to be looked up or copied
	parallelEntries = 50_000  // in a matrix to be reduced
)

// inParts cuts a range into parts of at least the given length, and lets the threads take
// them. It is for short work, which it does whether or not the context has ended.
func inParts(ctx context.Context, n, least int, do func(from, to int)) {
	const partsForThread = 8
	threads := work.ThreadsIn(ctx)
	parts := min(n/max(least, 1), partsForThread*threads)
	if threads == 1 || parts < 2 {
		do(0, n)
		return
	}
	_ = work.For(context.WithoutCancel(ctx), parts, func(_ context.Context, k int) error { // no part fails
		do(k*n/parts, (k+1)*n/parts)
		return nil
	})
}
