package f4

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/modular/zp"
)

// A wideSolver reduces one row at a time modulo eight primes, one in each lane.
type wideSolver struct {
	primes lanes.Primes
	tails  [][]lanes.Residues
	dense  []lanes.Sums // by column; zero between reductions
	block  []lanes.Residues

	echelon []wideRow // by free column: the tail of the monic row that leads there
	values  arena[lanes.Residues]
	columns arena[uint32]
	found   []uint32 // scratch space
}

type wideRow struct {
	columns []uint32 // nil if there is no such row
	values  []lanes.Residues
}

var ones = lanes.Sums{1, 1, 1, 1, 1, 1, 1, 1}

// setFields chooses the primes. If they are fewer than the lanes, they repeat.
func (w *wideSolver) setFields(fields []*zp.Field) {
	var primes lanes.Sums
	for lane := range primes {
		primes[lane] = fields[lane%len(fields)].P
	}
	w.primes.Set(primes)
}

// reserve makes room for rows of the given width.
func (w *wideSolver) reserve(width int) {
	w.dense, w.block = extend(w.dense, width), extend(w.block, width)
}

// room returns the storage for the tail of a poly.
func (w *wideSolver) room(id, length int) []lanes.Residues {
	if w.tails[id] == nil {
		w.tails[id] = make([]lanes.Residues, length)
	}
	return w.tails[id]
}

// residues returns those of a positive number, in storage that is soon overwritten.
func (w *wideSolver) residues(x *big.Int) *lanes.Residues {
	w.reserve(1)
	w.primes.Reduce(&w.dense[0], x.Bits(), false)
	w.primes.Drain(w.dense[:1], w.block, &ones)
	return &w.block[0]
}

// outside returns those of up to eight primes that do not divide a positive number.
func (w *wideSolver) outside(fields []*zp.Field, x *big.Int) (usable []*zp.Field) {
	w.setFields(fields)
	set := nonZeroLanes(w.residues(x))
	for lane, f := range fields {
		if set>>lane&1 == 1 {
			usable = append(usable, f)
		}
	}
	return usable
}

// reduceVector sets a tail to the residues of a vector. No prime may divide its
// denominator.
func (w *wideSolver) reduceVector(tail []lanes.Residues, v multimod.Packed) {
	w.reserve(v.Len())
	scale := ones
	if v.Den.BitLen() > 1 {
		scale = w.primes.Invert(w.residues(v.Den))
	}
	for i := v.Len() - 1; i >= 0; i-- { // the way in which the kernel reads ahead
		if words, negative := v.Words(i); len(words) > 0 {
			w.primes.Reduce(&w.dense[i], words, negative)
		}
	}
	w.primes.Drain(w.dense[:v.Len()], tail, &scale)
}

// add adds a tail to the row.
func (w *wideSolver) add(columns []uint32, tail []lanes.Residues) {
	var minusOne lanes.Sums
	for lane, p := range w.primes.P {
		minusOne[lane] = p - 1
	}
	w.primes.Subtract(w.dense, columns, tail, &minusOne)
}

// reduce loads a target and clears its pivot columns.
func (w *wideSolver) reduce(m *matrix, target row) {
	if target.lead != noLead {
		w.dense[target.lead] = ones
	}
	w.add(m.tail(target), w.tails[target.poly])
	w.apply(m, m.reducers)
}

// apply clears the leading columns of some rows, in their order.
func (w *wideSolver) apply(m *matrix, rows []row) {
	dense := w.dense
	for i := range rows {
		r := &rows[i]
		if weight := &dense[r.lead]; !weight.IsZero() {
			w.primes.Subtract(dense, m.tail(*r), w.tails[r.poly], weight)
		}
	}
}

// confirm fails with errRefuted unless every target reduces to zero by the reducers
// and the results, modulo every prime.
func (w *wideSolver) confirm(ctx context.Context, m *matrix) error {
	w.reserve(m.width)
	for _, target := range m.targets {
		w.reduce(m, target)
		w.apply(m, m.results)
		if w.primes.Drain(w.dense[m.pivots:m.width], w.block, &ones) != (lanes.Residues{}) {
			return errRefuted
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// allLanes has a bit for each lane.
const allLanes = 1<<lanes.Width - 1

// nonZeroLanes returns a bit for each residue that is not zero.
func nonZeroLanes(x *lanes.Residues) (set uint) {
	for lane, r := range x {
		set |= uint(-r>>31) << lane
	}
	return set
}

// replay computes the tails of the results of a step. It returns the lanes in which
// they have the leading monomials and the supports of the trace.
func (w *wideSolver) replay(ctx context.Context, m *matrix) (fit uint, err error) {
	w.reserve(m.width)
	w.values.reset()
	w.columns.reset()
	w.echelon = reuse(w.echelon, m.width-m.pivots)
	fit = allLanes
	for _, target := range m.targets {
		w.reduce(m, target)
		if fit &= w.absorb(m); fit == 0 || ctx.Err() != nil {
			return 0, ctx.Err()
		}
	}
	for k, r := range slices.Backward(m.results) {
		at := int(r.lead) - m.pivots
		if w.echelon[at].columns == nil {
			return 0, nil
		}
		w.add(w.echelon[at].columns, w.echelon[at].values)
		w.apply(m, m.results[k+1:])
		w.primes.Drain(w.dense[r.lead+1:m.width], w.block[r.lead+1:], &ones)
		tail := w.room(int(r.poly), int(r.length))
		for i, c := range m.tail(r) {
			tail[i], w.block[c] = w.block[c], lanes.Residues{}
		}
		for c := int(r.lead) + 1; c < m.width; c++ {
			if !w.block[c].IsZero() {
				fit &^= nonZeroLanes(&w.block[c])
			}
		}
	}
	return fit, ctx.Err()
}

// absorb reduces the row by the echelon as far as its first new leading column, and
// adds it. It returns the lanes in which the row does lead there.
func (w *wideSolver) absorb(m *matrix) uint {
	dense := w.dense[m.pivots:m.width]
	for at := range dense {
		switch {
		case dense[at].IsZero():
		case w.echelon[at].columns != nil:
			w.primes.Subtract(w.dense, w.echelon[at].columns, w.echelon[at].values, &dense[at])
		default:
			if pivot := w.primes.Drain(dense[at:at+1], w.block, &ones); pivot != (lanes.Residues{}) {
				inverse := w.primes.Invert(&pivot)
				w.echelon[at] = w.takeRow(m.pivots+at+1, m.width, &inverse)
				return nonZeroLanes(&pivot)
			}
		}
	}
	return 0
}

// takeRow drains some columns, times a factor, into a sparse row.
func (w *wideSolver) takeRow(from, to int, factor *lanes.Sums) wideRow {
	block, found := w.block[:to-from], w.found[:0]
	w.primes.Drain(w.dense[from:to], block, factor)
	for i := range block {
		if !block[i].IsZero() {
			block[len(found)], found = block[i], append(found, uint32(from+i))
		}
	}
	r := wideRow{w.columns.take(len(found)), w.values.take(len(found))}
	copy(r.columns, found)
	copy(r.values, block)
	w.found = found
	return r
}

// wideSaving estimates how many nanoseconds it saves to reduce the targets of m
// modulo eight primes at once, against eight targets at once modulo each prime. A
// replay also builds an echelon form, which only the former keeps sparse.
func (m *matrix) wideSaving(replay bool) float64 {
	targets, pivots, free := float64(len(m.targets)), float64(m.pivots), float64(m.width-m.pivots)
	wide := float64(m.entries())
	narrow := wide
	for _, r := range m.results {
		if wide += float64(r.length); replay {
			narrow += float64(m.width - int(r.lead))
		} else {
			narrow += float64(r.length)
		}
	}
	slots := float64((len(m.targets) + lanes.Width - 1) / lanes.Width * lanes.Width)
	return slots*(200+12*pivots+0.5*narrow+5*free) - targets*(4*pivots+0.7*wide+free)
}
