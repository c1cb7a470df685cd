package f4

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/eliminant/eliminant/internal/modular/lanes"
	"github.com/eliminant/eliminant/internal/modular/multimod"
	"github.com/eliminant/eliminant/internal/work"
)

// A solver works through matrices on one thread, modulo one prime at a time or eight.
type solver struct {
	image   image
	images  [lanes.Width]image // of a proof
	worker  worker
	echelon echelon
	wide    wideSolver
}

// A solverPool lends solvers, with room for the tails of the given polys, to the
// calls of one parallel loop.
type solverPool struct {
	polys []poly
	idle  chan *solver
}

func newSolverPool(polys []poly) solverPool {
	return solverPool{polys, make(chan *solver, work.Threads())}
}

func (p solverPool) get() *solver {
	select {
	case s := <-p.idle:
		return s
	default:
		return &solver{image: image{tails: make([][]uint32, len(p.polys))}, wide: wideSolver{tails: make([][]lanes.Residues, len(p.polys))}}
	}
}

// empty frees the idle solvers.
func (p solverPool) empty() {
	for range len(p.idle) {
		<-p.idle
	}
}

func (p solverPool) put(s *solver) {
	select {
	case p.idle <- s:
	default:
	}
}

// room returns the storage for the tail of a poly.
func (im *image) room(id, length int) []uint32 {
	if im.tails[id] == nil {
		im.tails[id] = make([]uint32, length)
	}
	return im.tails[id]
}

// reduceVectors sets tail i to the residues of vectors[i], where that is set. The
// prime must divide no denominator.
func (im *image) reduceVectors(vectors []multimod.Packed) {
	f := im.field
	radix := f.Pow(2, bits.UintSize)
	powers := []uint64{1}
	for id, v := range vectors {
		if v.Den == nil {
			continue
		}
		tail, scale := im.room(id, v.Len()), f.Inv(f.FromBig(v.Den))
		for i := range tail {
			words, negative := v.Words(i)
			for len(powers) < len(words) {
				powers = append(powers, f.Mul(powers[len(powers)-1], radix))
			}
			r := f.Mul(f.Reduce(dotWords(words, powers)), scale)
			if negative {
				r = f.Neg(r)
			}
			tail[i] = uint32(r)
		}
	}
}

// dotWords returns the sum of words[i]·powers[i], for powers below 2³¹.
func dotWords(words []big.Word, powers []uint64) (high, low uint64) {
	powers = powers[:len(words)]
	for i, w := range words {
		hi, lo := bits.Mul64(uint64(w), powers[i])
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		high, _ = bits.Add64(high, hi, carry)
	}
	return high, low
}

// independent fills the echelon and reports whether it took every target.
func (s *solver) independent(ctx context.Context, im *image, m *matrix) (bool, error) {
	w := &s.worker
	w.attach(im, m)
	s.echelon.reset(m)
	for batch := range slices.Chunk(m.targets, lanes.Width) {
		w.load(batch)
		w.reduce()
		s.echelon.reduce(w, 0)
		if len(s.echelon.absorb(w, len(batch))) < len(batch) || ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	return true, nil
}

// replay computes the tails of the results of a step, and reports whether they
// have the leading monomials and the supports of the trace.
func (s *solver) replay(ctx context.Context, m *matrix) (bool, error) {
	if ok, err := s.independent(ctx, &s.image, m); !ok {
		return false, err
	}
	rows, err := s.echelon.finish(&s.worker, ctx.Err)
	if err != nil {
		return false, err
	}
	for k, result := range m.results {
		tail, dense := s.image.room(int(result.poly), int(result.length)), s.echelon.tails[rows[k].poly]
		if rows[k].lead != result.lead {
			return false, nil
		}
		if m.gather(result, tail, dense); countNonZero(tail) != countNonZero(dense) {
			return false, nil
		}
	}
	return true, nil
}

// gather fills the tail of a result from all columns after its leading one.
func (m *matrix) gather(result row, tail, dense []uint32) {
	first := uint32(result.lead) + 1
	for i, c := range m.tail(result) {
		tail[i] = dense[c-first]
	}
}

func countNonZero(values []uint32) int {
	count := 0
	for _, x := range values {
		count += int(-x >> 31)
	}
	return count
}
