package f4

import (
	"cmp"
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
	pool, batches := newSolverPool(c.polys), slices.Collect(slices.Chunk(fields, lanes.Width))
	// The threads take a batch each, and share those that are left over.
	threads := work.ThreadsIn(ctx)
	whole := len(batches) - len(batches)%threads
	if len(batches) < 2*threads {
		whole = 0
	}
	var done atomic.Int64
	confirm := func(ctx context.Context, k int) error {
		if err := pool.confirmBatch(ctx, c, batches[k], k*lanes.Width, plan); err != nil {
			return err
		}
		work.Report(ctx, work.Status{Stage: "primes", Done: int(done.Add(int64(len(batches[k])))), Total: len(fields)})
		return nil
	}
	err = work.For(ctx, whole, func(ctx context.Context, k int) error { return confirm(work.Alone(ctx), k) })
	for k := whole; k < len(batches) && err == nil; k++ {
		err = confirm(ctx, k)
	}
	return verdict(err)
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
	for batch := range slices.Chunk(c.first[:min(count, len(c.first))], lanes.Width) {
		if len(w.outside(batch, numbers)) < lanes.Width || ctx.Err() != nil {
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
		fields = append(fields, w.outside(batch, numbers)...)
	}
	return fields, ctx.Err()
}

// confirmBatch fails with errRefuted unless a claim holds modulo up to eight primes,
// of which the first has the given number.
func (pool solverPool) confirmBatch(ctx context.Context, c claim, fields []*zp.Field, first int, p plan) error {
	threads := work.ThreadsIn(ctx)
	team := make([]*solver, threads)
	for t := range team {
		team[t] = pool.get()
		defer pool.put(team[t])
	}
	tails := team[0].wide.tails
	var taken atomic.Int64
	// share lets each thread take the next of n pieces of work.
	share := func(n int, do func(s *solver, i int) error) error {
		taken.Store(0)
		return work.For(ctx, threads, func(_ context.Context, t int) (err error) {
			for i := int(taken.Add(1)); i <= n && err == nil; i = int(taken.Add(1)) {
				err = do(team[t], i-1)
			}
			return err
		})
	}
	for _, s := range team {
		s.wide.setFields(fields)
		defer func(own [][]lanes.Residues) { s.wide.tails = own }(s.wide.tails)
		s.wide.tails = tails
	}
	err := share(len(c.exact), func(s *solver, id int) error {
		var known []uint32
		if first < len(c.first) {
			known = c.known(id, first/lanes.Width)
		}
		if known != nil {
			s.wide.setVector(id, known)
		} else if first < p.uses[id] {
			s.wide.reduceVector(id, c.exact[id])
		}
		return nil
	})
	if err != nil {
		return err
	}
	var parts []*matrix
	for i := range p.tasks {
		if t := &p.tasks[i]; t.wide {
			parts = append(parts, t.at(first).split(threads*threads)...)
		}
	}
	return share(len(fields)+len(parts), func(s *solver, i int) error {
		if i < len(fields) {
			return s.confirmLane(ctx, c, fields[i], first+i, p)
		}
		return s.wide.confirm(ctx, parts[i-len(fields)])
	})
}

// confirmLane takes the matrices that are not wide modulo prime k of a claim, whose
// residues are in a lane of the wide tails. Prime 0 also tests the independence.
func (s *solver) confirmLane(ctx context.Context, c claim, f *zp.Field, k int, p plan) error {
	s.image.setField(f)
	for id, tail := range s.wide.tails {
		if k < p.narrowUses[id] || k == 0 {
			copyLane(s.image.room(id, len(tail)), tail, k%lanes.Width)
		}
	}
	for i, m := range c.matrices {
		if k == 0 && len(m.results) > 0 {
			if ok, err := s.independent(ctx, m); !ok {
				return cmp.Or(err, errRefuted)
			}
		}
		if t := &p.tasks[i]; !t.wide && len(t.primes) > 0 && k < t.primes[0] {
			if err := s.confirm(ctx, t.at(k)); err != nil {
				return err
			}
		}
	}
	return nil
}

// confirm fails with errRefuted unless every target reduces to zero by the reducers
// and the results, modulo the solver's prime.
func (s *solver) confirm(ctx context.Context, m *matrix) error {
	s.worker.attach(&s.image, m)
	for batch := range slices.Chunk(m.targets, lanes.Width) {
		s.worker.load(batch)
		if err := s.worker.vanishes(ctx); err != nil {
			return err
		}
	}
	return nil
}

// vanishes fails with errRefuted unless the worker's rows reduce to zero by the
// reducers and the results.
func (w *worker) vanishes(ctx context.Context) error {
	w.reduce()
	w.apply(w.results, w.shapes, w.tails)
	if w.drain() {
		return errRefuted
	}
	return ctx.Err()
}
