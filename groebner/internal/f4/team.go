package f4

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/work"
)

// poorYield is the number of targets for each result that counts as wasteful.
const poorYield = 4

// A team brings the targets of a matrix to echelon form, on all threads.
type team struct {
	workers []worker // the first size of them are attached to the matrix
	size    int
	echelon echelon
	// random, if set, lets the team trust that rows give nothing new when a random
	// combination of them does not. That is wrong with probability 1/p.
	random  *rand.Rand
	skipped bool // it has done so
}

// attach prepares the team for a matrix.
func (t *team) attach(ctx context.Context, im *image, m *matrix) {
	t.size = 1
	if m.entries() >= parallelEntries {
		t.size = work.ThreadsIn(ctx)
	}
	t.workers = extend(t.workers, t.size)
	for i := range t.size {
		t.workers[i].attach(im, m)
	}
	t.echelon.reset(m)
}

// takeTargets fills the echelon and returns the targets that it took rows from.
// It stops at the given rank.
//
// Targets with small leading monomials come first, as they are cheap to replay.
// Those with large ones span more, so the queue turns round if the yield is poor.
//
// The workers reduce batches ahead, and these are dropped if the queue changes. So
// the targets taken do not depend on the number of threads.
func (t *team) takeTargets(ctx context.Context, rank int) ([]int, error) {
	queue := make([]int, len(t.workers[0].targets))
	for i := range queue {
		queue[i] = i
	}
	var useful []int
	total, turned := len(queue), false
	for wasted, patience := 0, lanes.Width; len(queue) > 0 && t.echelon.rank() < rank; {
		round, known := slices.Collect(slices.Chunk(queue[:min(t.size*lanes.Width, len(queue))], lanes.Width)), len(t.echelon.batches)
		err := t.reduceAhead(ctx, len(round), func(w *worker, batch int) {
			for lane, target := range round[batch] {
				w.add(w.targets[target], lane, 1)
			}
		})
		if err != nil {
			return nil, err
		}
		changed := false
		for i, batch := range round {
			if changed || t.echelon.rank() >= rank {
				break
			}
			found := t.absorb(i, known, len(batch))
			for _, lane := range found {
				useful = append(useful, batch[lane])
			}
			queue, wasted = queue[len(batch):], wasted+len(batch)-len(found)
			if !turned && total-len(queue) >= poorYield*len(useful)+2*lanes.Width {
				slices.Reverse(queue)
				turned, changed = true, true
			}
			if before := len(queue); t.random != nil && wasted >= patience && before > 2*lanes.Width {
				if queue, wasted = t.sift(queue), 0; len(queue) == before {
					patience *= 2
				} else {
					t.skipped, changed = true, true
				}
			}
		}
	}
	return useful, nil
}

// takeCombinations fills the echelon from random combinations of all targets,
// until one gives nothing new. That takes as few reductions as there are results,
// but does not tell which targets matter.
func (t *team) takeCombinations(ctx context.Context) error {
	t.skipped = true
	for {
		seed, known, found := t.random.Uint64(), len(t.echelon.batches), 0
		err := t.reduceAhead(ctx, t.size, func(w *worker, batch int) { w.loadCombinations(rand.NewPCG(seed, uint64(batch))) })
		if err != nil {
			return err
		}
		for i := range t.size {
			found += len(t.absorb(i, known, lanes.Width))
		}
		if found < t.size*lanes.Width {
			return nil
		}
	}
}

// reduceAhead lets each of the first workers reduce a batch, by the reducers and by
// the echelon as it is, into its block.
func (t *team) reduceAhead(ctx context.Context, batches int, load func(w *worker, batch int)) error {
	return work.For(ctx, batches, func(_ context.Context, i int) error {
		w := &t.workers[i]
		load(w, i)
		w.reduce()
		t.echelon.reduce(w, 0)
		w.holds = w.drain()
		return nil
	})
}

// absorb adds a worker's rows, which are reduced by the known batches of the echelon,
// and returns the lanes of the independent ones.
func (t *team) absorb(worker, known, count int) []int {
	w := &t.workers[worker]
	if w.holds && known < len(t.echelon.batches) {
		w.refill()
		t.echelon.reduce(w, known)
		w.holds = w.drain()
	}
	if !w.holds {
		return nil
	}
	return t.echelon.absorbBlock(w, count)
}

// sift drops each eighth of the queue that seems to give nothing new.
func (t *team) sift(queue []int) []int {
	w := &t.workers[0]
	rows := make([]row, len(queue))
	for i, target := range queue {
		rows[i] = w.targets[target]
	}
	w.loadSample(rows, t.random)
	w.reduce()
	t.echelon.reduce(w, 0)
	if !w.drain() {
		return nil
	}
	var seen lanes.Residues
	for _, column := range w.block {
		for lane, x := range column {
			seen[lane] |= x
		}
	}
	var kept []int
	for i, target := range queue {
		if seen[i*lanes.Width/len(queue)] != 0 {
			kept = append(kept, target)
		}
	}
	return kept
}
