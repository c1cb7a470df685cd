package f4

import (
	"cmp"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
)

// An echelon collects independent rows in the free columns of a matrix. Rows
// arrive in batches of up to eight. Each row is monic and dense, and is zero at
// the leading columns of its own and of all earlier batches.
type echelon struct {
	free    []uint32      // the free columns, which are the shape of every row
	batches [][]row       // each by ascending leading column
	tails   [][]uint32    // by the poly field of a row
	store   arena[uint32] // of the tails
	spread  []uint32      // scratch space for a block, lane by lane
}

// reset empties the echelon, for a matrix. It reuses the storage of the tails.
func (e *echelon) reset(m *matrix) {
	e.free, e.batches, e.tails = e.free[:0], e.batches[:0], e.tails[:0]
	e.store.reset()
	for c := m.pivots; c < m.width; c++ {
		e.free = append(e.free, uint32(c))
	}
	e.spread = extend(e.spread, lanes.Width*len(e.free))
}

func (e *echelon) rank() int { return len(e.tails) }

// reduce clears in the worker's rows the leading columns of the batches from
// the given one on.
func (e *echelon) reduce(w *worker, from int) {
	for _, batch := range e.batches[from:] {
		w.apply(batch, [][]uint32{e.free}, e.tails)
	}
}

// absorb takes the worker's first count rows, which must be reduced by all
// batches, and returns the lanes of those that are independent.
func (e *echelon) absorb(w *worker, count int) []int {
	if !w.drain() {
		return nil
	}
	return e.absorbBlock(w, count)
}

// absorbBlock is absorb for rows that are in the worker's block, and not all zero.
func (e *echelon) absorbBlock(w *worker, count int) []int {
	mix, sources, leads := eliminate(w, count)
	e.transform(w, mix, sources, leads[0])
	w.drain()
	batch := make([]row, len(leads))
	for lane, lead := range leads {
		length := len(e.free) - lead - 1
		batch[lane] = row{poly: int32(len(e.tails)), lead: int32(e.free[lead]), length: int32(length), closes: lane == len(leads)-1}
		e.tails = append(e.tails, e.store.take(length))
	}
	e.batches = append(e.batches, batch)
	e.copyBlock(w, batch)
	return sources
}

// copyBlock sets the tails of a batch to the lanes of the worker's block.
func (e *echelon) copyBlock(w *worker, batch []row) {
	for lane, r := range batch {
		copyLane(e.tails[r.poly], w.block, lane)
	}
}

// copyLane sets out to the end of one lane of a block.
func copyLane(out []uint32, block []lanes.Residues, lane int) {
	block, lane = block[len(block)-len(out):][:len(out)], lane&(lanes.Width-1)
	for i := range out {
		out[i] = block[i][lane]
	}
}

// eliminate finds the reduced echelon form of the first count lanes of the
// worker's block, without computing it. Its row k leads in position leads[k] and
// is the sum of mix[sources[k]][j] times lane j, over the lanes j in sources.
func eliminate(w *worker, count int) (mix [lanes.Width]lanes.Sums, sources, leads []int) {
	f := w.field
	open := make([]int, count)
	for lane := range open {
		open[lane], mix[lane][lane] = lane, 1
	}
	for at := 0; at < len(w.block) && len(open) > 0; at++ {
		column := &w.block[at]
		if column.IsZero() {
			continue
		}
		entry := func(lane int) uint64 {
			var halves [2]uint64
			for j, x := range column {
				halves[j&1] += mix[lane][j] * uint64(x)
			}
			return f.Add(halves[0]%f.P, halves[1]%f.P)
		}
		k := slices.IndexFunc(open, func(lane int) bool { return entry(lane) != 0 })
		if k < 0 {
			continue
		}
		pivot := open[k]
		inverse := f.Inv(entry(pivot))
		for j, x := range mix[pivot] {
			mix[pivot][j] = f.Mul(x, inverse)
		}
		for lane := range count {
			if factor := entry(lane); lane != pivot {
				for j, x := range mix[pivot] {
					mix[lane][j] = f.Sub(mix[lane][j], f.Mul(x, factor))
				}
			}
		}
		open, sources, leads = slices.Delete(open, k, k+1), append(sources, pivot), append(leads, at)
	}
	return mix, sources, leads
}

// transform loads minus the rows that [eliminate] describes, from position
// start on, so that draining gives the rows themselves.
func (e *echelon) transform(w *worker, mix [lanes.Width]lanes.Sums, sources []int, start int) {
	length := len(e.free) - start
	for group := range slices.Chunk(sources, lanes.Depth) {
		var rows [lanes.Depth][]uint32
		for k, j := range group {
			rows[k], w.weights[k] = e.spread[k*length:][:length], lanes.Sums{}
			copyLane(rows[k], w.block, j)
			for lane, source := range sources {
				w.weights[k][lane] = w.field.Neg(mix[source][j])
			}
		}
		w.kernel.AddRows(w.dense, e.free, rows[:len(group)], &w.weights)
	}
}

// finish clears in every row the leading columns of the later batches, and
// returns the rows by ascending leading column.
func (e *echelon) finish(w *worker, cancelled func() error) ([]row, error) {
	for b := len(e.batches) - 2; b >= 0; b-- {
		if err := cancelled(); err != nil {
			return nil, err
		}
		batch := e.batches[b]
		for first := 0; first < len(batch); first += lanes.Depth {
			var rows [lanes.Depth][]uint32
			group := batch[first:min(first+lanes.Depth, len(batch))]
			for k, r := range group {
				rows[k], w.weights[k] = e.tails[r.poly], lanes.Sums{}
				w.weights[k][first+k] = w.field.P - 1
			}
			w.kernel.AddRows(w.dense, e.free, rows[:len(group)], &w.weights)
		}
		e.reduce(w, b+1)
		w.drain()
		e.copyBlock(w, batch)
	}
	rows := slices.Concat(e.batches...)
	slices.SortFunc(rows, func(a, b row) int { return cmp.Compare(a.lead, b.lead) })
	return rows, nil
}
