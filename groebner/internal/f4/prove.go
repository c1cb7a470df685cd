package f4

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// maxProofPrimes is half of the range of [zp.SmallPrimeBits]. The other half is for
// the primes that were used before a proof.
const maxProofPrimes = 5_000_000

// errRefuted stops a parallel loop at the first target that is left over.
var errRefuted = errors.New("f4: a target does not reduce to zero")

// A claim says that over Q the targets of each matrix reduce to zero by its
// reducers and results, and that they are independent if it has results.
type claim struct {
	polys    []poly
	exact    []multimod.Packed // the tails, of all polys that the matrices use
	matrices []*matrix
	// The proof starts with these primes. Modulo a batch of them, known may give the tail
	// of a poly, lane by lane.
	first []*zp.Field
	known func(poly, batch int) []uint32
}

// proveZero decides a claim, with primes from index *next on. It may miss the
// independence if the first of them is unlucky.
func proveZero(ctx context.Context, c claim, next *int) (bool, error) {
	work.Report(ctx, work.Status{Stage: "bounding heights"})
	h, err := measure(ctx, c.exact)
	if err != nil {
		return false, err
	}
	plan, err := c.plan(ctx, h)
	if err != nil {
		return false, err
	}
	fields, err := c.primes(ctx, h.base, plan.primes, next)
	if err != nil {
		return false, err
	}
	return verdict(c.confirm(ctx, plan, fields, c.batchSize(plan)))
}

// confirm fails with errRefuted unless a claim holds modulo the primes that its plan asks
// for. It takes them in batches of the given size.
func (c claim) confirm(ctx context.Context, plan plan, fields []*zp.Field, size int) error {
	pool, batches := newSolverPool(c.polys), slices.Collect(slices.Chunk(fields, size))
	// The threads take a batch each, and share those that are left over.
	threads := work.ThreadsIn(ctx)
	whole := len(batches) - len(batches)%threads
	if len(batches) < 2*threads {
		whole = 0
	}
	var done atomic.Int64
	confirm := func(ctx context.Context, k int) error {
		if err := pool.confirmBatch(ctx, c, batches[k], k*size, plan); err != nil {
			return err
		}
		work.Report(ctx, work.Status{Stage: "primes", Done: int(done.Add(int64(len(batches[k])))), Total: len(fields)})
		return nil
	}
	err := work.For(ctx, whole, func(ctx context.Context, k int) error { return confirm(work.Alone(ctx), k) })
	for k := whole; k < len(batches) && err == nil; k++ {
		err = confirm(ctx, k)
	}
	return err
}

func verdict(err error) (bool, error) {
	if errors.Is(err, errRefuted) {
		return false, nil
	}
	return err == nil, err
}

// primes returns count primes that divide none of the numbers. It cuts the first primes
// of the claim down to those that it takes.
func (c *claim) primes(ctx context.Context, numbers []*big.Int, count int, next *int) ([]*zp.Field, error) {
	var fields []*zp.Field
	var w wideSolver
	all := big.NewInt(1)
	for _, x := range numbers {
		all.Mul(all, x)
	}
	for batch := range slices.Chunk(c.first[:min(count, len(c.first))], lanes.Width) {
		if len(w.outside(batch, all)) < lanes.Width || ctx.Err() != nil {
			break
		}
		fields = append(fields, batch...)
	}
	for c.first = c.first[:len(fields)]; len(fields) < count && ctx.Err() == nil; {
		if *next >= 2*maxProofPrimes {
			return nil, errTooHigh
		}
		batch := make([]*zp.Field, min(lanes.Width, count-len(fields)))
		for k := range batch {
			batch[k] = zp.SmallPrime(*next + k)
		}
		*next += len(batch)
		fields = append(fields, w.outside(batch, all)...)
	}
	return fields, ctx.Err()
}
