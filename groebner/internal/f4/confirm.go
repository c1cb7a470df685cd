package f4

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/work"
)

// confirmBatch fails with errRefuted unless a claim holds modulo up to eight primes,
// of which the first has the given number.
func (pool solverPool) confirmBatch(ctx context.Context, c claim, fields []*zp.Field, first int, p plan) error {
	threads := work.ThreadsIn(ctx)
	team := make([]*solver, threads)
	for t := range team {
		team[t] = pool.get()
		defer pool.put(team[t])
	}
	// The team works on the tails of its first solver.
	tails, images := team[0].wide.tails, &team[0].images
	for lane, f := range fields {
		images[lane].setField(f)
		images[lane].tails = extend(images[lane].tails, len(c.polys))
	}
	for _, s := range team {
		s.wide.setFields(fields)
		defer func(own [][]lanes.Residues) { s.wide.tails = own }(s.wide.tails)
		s.wide.tails = tails
	}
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
	err := share(len(c.exact), func(s *solver, id int) error {
		s.wide.load(c, id, first, first < p.wideUses[id], images[:min(max(p.narrowUses[id]-first, 0), len(fields))])
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	var jobs []func(*solver) error
	for _, i := range p.order {
		t := &p.tasks[i]
		if first == 0 && len(t.results) > 0 {
			jobs = append(jobs, func(s *solver) error { return s.requireIndependent(ctx, &images[0], c.matrices[i]) })
		}
		if t.wide {
			for _, part := range t.at(first).split(threads*threads, 1) {
				jobs = append(jobs, func(s *solver) error { return s.wide.confirm(ctx, part) })
			}
			continue
		}
		for lane := range fields {
			for _, part := range t.at(first+lane).split(threads, lanes.Width) {
				jobs = append(jobs, func(s *solver) error { return s.confirm(ctx, &images[lane], part) })
			}
		}
	}
	return share(len(jobs), func(s *solver, i int) error { return jobs[i](s) })
}

// load puts the tail of a poly, modulo the batch that starts at the given prime, in some
// images, and among the wide tails if asked.
func (w *wideSolver) load(c claim, id, first int, wide bool, images []image) {
	if !wide && len(images) == 0 {
		return
	}
	v := c.exact[id]
	w.reserve(v.Len())
	tail := w.block[:v.Len()]
	if wide {
		tail = w.room(id, v.Len())
	}
	var known []uint32
	if first < len(c.first) {
		known = c.known(id, first/lanes.Width)
	}
	if known == nil {
		w.reduceVector(tail, v)
	} else {
		for i := range tail {
			tail[i] = lanes.Residues(known[i*lanes.Width:])
		}
	}
	for lane := range images {
		copyLane(images[lane].room(id, len(tail)), tail, lane)
	}
}

// requireIndependent fails with errRefuted unless the targets are independent modulo the
// reducers, in an image.
func (s *solver) requireIndependent(ctx context.Context, im *image, m *matrix) error {
	if ok, err := s.independent(ctx, im, m); !ok {
		return cmp.Or(err, errRefuted)
	}
	return nil
}

// confirm fails with errRefuted unless every target reduces to zero by the reducers
// and the results, in an image.
func (s *solver) confirm(ctx context.Context, im *image, m *matrix) error {
	s.worker.attach(im, m)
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
