package subdivide

import (
	"math/big"

	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A Root is a simple root of the equations. It is not safe for concurrent use.
type Root struct {
	// Cell holds ranges of t, u and v with this root strictly inside, and no other.
	Cell [3]numeric.Interval

	curve, surface []ring.Poly
	at             [3]*big.Rat // the best guess so far
	// inverse·H is the step of the contraction, in the cell's coordinates. The error of
	// the control points changes it by at most blur.
	inverse [3][3]*big.Rat
	blur    *big.Float
}

type discs [3]numeric.Disc

// Enclose returns discs that hold t, u and v. It works with the given number of bits, and
// loses those that the equations' condition takes. It returns false if they are too few.
func (r *Root) Enclose(bits int) ([3]numeric.Disc, bool) {
	// Each step of Newton's method doubles the 40 or more bits of the guess.
	for right := 40; right < bits; right *= 2 {
		r.improve(min(4*right+r.lost(), bits+r.lost()))
	}
	return r.bound(bits + r.lost())
}

// lost returns how many leading bits the ends of a range of the cell may share.
func (r *Root) lost() (bits int) {
	size := func(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }
	for _, span := range r.Cell {
		bits = max(bits, size(span.Lo)-size(span.Width()))
	}
	return bits
}

func (r *Root) point(bits int) (x discs) {
	for k, at := range r.at {
		x[k] = numeric.NewDisc(at, bits).About(nil)
	}
	return x
}

func values(coords []ring.Poly, at []numeric.Disc, derivative int) (values [4]numeric.Disc) {
	for k, c := range coords {
		if derivative >= 0 {
			c = c.Derivative(derivative)
		}
		values[k] = numeric.EvalPoly(c, at)
	}
	return values
}

// equations returns gᵢ·f₃ − fᵢ·g₃.
func equations(f, g [4]numeric.Disc) (h discs) {
	for k := range h {
		h[k] = g[k].Mul(f[3]).Sub(f[k].Mul(g[3]))
	}
	return h
}

// improve takes a step of Newton's method, if that stays in the cell. It proves nothing.
func (r *Root) improve(bits int) {
	x := r.point(bits)
	f, g := values(r.curve, x[:1], -1), values(r.surface, x[1:], -1)
	columns := [3]discs{
		equations(values(r.curve, x[:1], 0), g), equations(f, values(r.surface, x[1:], 0)), equations(f, values(r.surface, x[1:], 1)),
	}
	var next [3]*big.Rat
	for k := range next {
		row := space.Cross(columns[(k+1)%3], columns[(k+2)%3])
		step, ok := space.Dot(row, equations(f, g)).Quo(space.Dot(row, columns[k]))
		if !ok {
			return
		}
		if next[k] = x[k].Sub(step).About(nil).Re().Lo; !r.Cell[k].Contains(next[k]) {
			return
		}
	}
	r.at = next
}

// bound encloses the root from the residual at the guess, whatever that guess is. A
// point x of the cell is within |inverse·H(x)|/(1 − maxContraction) of the fixed point.
func (r *Root) bound(bits int) ([3]numeric.Disc, bool) {
	x := r.point(bits)
	residual, step := equations(values(r.curve, x[:1], -1), values(r.surface, x[1:], -1)), new(big.Float)
	for k, row := range r.inverse {
		if !r.Cell[k].Contains(x[k].Re().Lo) {
			return x, false
		}
		y := discs{numeric.NewDisc(row[0], 64), numeric.NewDisc(row[1], 64), numeric.NewDisc(row[2], 64)}
		if size := space.Dot(y, residual).Bound(); size.Cmp(step) > 0 {
			step = size
		}
	}
	up := func() *big.Float { return new(big.Float).SetPrec(32).SetMode(big.AwayFromZero) }
	radius := up().Quo(up().Add(step, r.blur), big.NewFloat(1-maxContraction))
	for k, span := range r.Cell {
		x[k] = x[k].About(up().Mul(radius, numeric.NewDisc(span.Width(), 64).Bound()))
	}
	return x, true
}
