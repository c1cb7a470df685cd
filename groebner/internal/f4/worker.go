package f4

import (
	"math/rand/v2"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/zp"
)

// An image holds the tails of the polys of a system modulo one prime.
type image struct {
	field  *zp.Field
	kernel *lanes.Field
	tails  [][]uint32
}

func (im *image) setField(f *zp.Field) { im.field, im.kernel = f, lanes.NewField(f.P) }

// A worker reduces up to eight rows of one matrix at a time, one in each lane.
type worker struct {
	*image
	*matrix
	dense   []lanes.Sums     // by column; zero between reductions
	block   []lanes.Residues // by free column: minus the rows last drained
	holds   bool             // the block is not zero, as a team has found
	weights [lanes.Depth]lanes.Sums
}

// attach prepares the worker for a matrix.
func (w *worker) attach(im *image, m *matrix) {
	w.image, w.matrix = im, m
	if len(w.dense) < m.width {
		w.dense = make([]lanes.Sums, m.width+m.width/8)
	}
	w.block = extend(w.block[:0], m.width-m.pivots)
}

// add adds weight times a row to one lane.
func (w *worker) add(r row, lane int, weight uint64) {
	w.weights[0] = lanes.Sums{}
	w.weights[0][lane] = weight
	w.addWeighted(r)
}

// leadingTail is the coefficient of every leading column.
var leadingTail = [][]uint32{{1}}

// addWeighted adds a row to each lane, times that lane's first weight.
func (w *worker) addWeighted(r row) {
	if r.lead != noLead {
		w.kernel.AddRows(w.dense, []uint32{uint32(r.lead)}, leadingTail, &w.weights)
	}
	w.kernel.AddRows(w.dense, w.shapes[r.shape], w.tails[r.poly:r.poly+1], &w.weights)
}

// load puts each of the rows in a lane.
func (w *worker) load(rows []row) {
	for lane, r := range rows {
		w.add(r, lane, 1)
	}
}

// loadSample puts in each lane a random combination of one of eight consecutive
// parts of the rows.
func (w *worker) loadSample(rows []row, random *rand.Rand) {
	for i, r := range rows {
		w.add(r, i*lanes.Width/len(rows), 1+random.Uint64N(w.field.P-1))
	}
}

// loadCombinations puts in each lane a random combination of all targets.
func (w *worker) loadCombinations(random *rand.PCG) {
	weights := &w.weights[0]
	for _, r := range w.targets {
		for lane := 0; lane < lanes.Width; lane += 2 {
			bits := random.Uint64()
			weights[lane], weights[lane+1] = bits>>32*w.field.P>>32, bits&(1<<32-1)*w.field.P>>32
		}
		w.addWeighted(r)
	}
}

// reduce clears the pivot columns.
func (w *worker) reduce() {
	w.apply(w.reducers, w.shapes, w.tails)
}

// apply clears the leading columns of a list of bundles.
func (w *worker) apply(reducers []row, shapes, tails [][]uint32) {
	var rows [lanes.Depth][]uint32
	dense, n := w.dense, 0
	for i := range reducers {
		r := &reducers[i]
		if sums := &dense[r.lead]; !sums.IsZero() && w.kernel.Settle(sums, &w.weights[n]) {
			rows[n] = tails[r.poly]
			n++
		}
		if n == lanes.Depth || n > 0 && r.closes {
			w.kernel.AddRows(dense, shapes[r.shape], rows[:n], &w.weights)
			n = 0
		}
	}
}

// drain moves the free columns to the block and reports whether any is not zero.
func (w *worker) drain() bool { return w.kernel.Drain(w.dense[w.pivots:w.width], w.block) }

// refill moves the block back to the free columns.
func (w *worker) refill() {
	for i := range w.block {
		if column := &w.block[i]; !column.IsZero() {
			for lane, x := range column {
				w.dense[w.pivots+i][lane] = uint64(x)
			}
		}
	}
}
