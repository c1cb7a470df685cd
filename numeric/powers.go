package numeric

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/ring"
)

// A polynomial with a symmetry is q(xᵍ) or x·q(xᵍ), if it is square-free. The roots of q cost
// far less to isolate, and a cell holds as many roots as its g-th power holds of those.

// powerStep returns the greatest such g.
func powerStep(p ring.Uni) int {
	step := 0
	for i, c := range p.Nums() {
		for gap := p.Degree() - i; c.Sign() != 0 && gap > 0; {
			step, gap = gap, step%gap
		}
	}
	return step
}

// byPowers isolates the roots in cells that end at 0, for a [powerStep] above 1.
func (s isolation) byPowers(ctx context.Context, cells []cell, step int) (found []cell, _ error) {
	var coeffs []*big.Int
	for i := s.poly.Degree() % step; i <= s.poly.Degree(); i += step {
		coeffs = append(coeffs, s.poly.Nums()[i])
	}
	powers, err := bisect(ctx, ring.UniFromInts(coeffs, nil), nil)
	if err != nil {
		return nil, err
	}
	// place compares a root with x, on x's side of 0, given its power.
	place := func(power *Real, x *big.Float) int {
		r, e := floatToRat(x), big.NewInt(int64(step))
		order := power.CmpRat(r.SetFrac(new(big.Int).Exp(r.Num(), e, nil), new(big.Int).Exp(r.Denom(), e, nil)))
		if x.Sign() < 0 && step%2 == 0 {
			return -order
		}
		return order
	}
	var divide func(c cell, inside []*Real)
	divide = func(c cell, inside []*Real) {
		switch {
		case len(inside) == 0 || ctx.Err() != nil:
		case len(inside) == 1:
			// A square-free polynomial leaves a root with the sign of its slope.
			below, after := s.signAt(c.end(0)), 0
			if below == 0 {
				after = s.slope.SignAt(floatToRat(c.end(0)))
			}
			found = append(found, s.isolated(c, []int{below, after, s.signAt(c.end(1))}))
		default:
			left, right := c.halves()
			var sides [3][]*Real
			for _, power := range inside {
				side := &sides[1+place(power, right.end(0))]
				*side = append(*side, power)
			}
			if divide(left, sides[0]); len(sides[1]) > 0 {
				found = append(found, s.exactRoot(right.end(0)))
			}
			divide(right, sides[2])
		}
	}
	for _, c := range cells {
		if c.root != nil {
			found = append(found, c)
			continue
		}
		outer, sign := c.end(1), 1
		if c.index.Sign() < 0 {
			outer, sign = c.end(0), 1-2*(step%2)
		}
		divide(c, slices.DeleteFunc(slices.Clone(powers), func(power *Real) bool {
			return power.CmpRat(new(big.Rat)) != sign || place(power, outer) != -outer.Sign()
		}))
	}
	return found, ctx.Err()
}
