package horizon

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/fraction"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// guessBits is the accuracy from which a rational parameter is recognized. One that is
// too long for it makes a stray.
const guessBits = 1024

// basePoints adds the limits at the real solutions of the equations.
func (h *Horizon) basePoints(ctx context.Context, shape *geom.Shape, equations []ring.Poly) error {
	quotients, err := lowestTerms(ctx, shape.Coords())
	if err != nil {
		return err
	}
	// A limit x of num/den has num − x·den = 0. That is news only if a factor cancelled.
	for i, x := range h.sought {
		if q := quotients[i]; q.cancelled {
			equations = append(equations, q.num.Sub(q.den.Scale(x)))
		}
	}
	found, err := solve.Solve(ctx, equations, solve.Options{IgnoreMultiplicity: true})
	if err != nil {
		return err
	}
	if !found.Certified || found.Dimension > 0 {
		h.Proof = proof.Lacking("the base points of the surface were not found")
	}
	for _, at := range found.Solutions {
		if err := h.basePoint(ctx, Stray{shape, at, equations, quotients}); err != nil {
			return err
		}
	}
	return nil
}

func (h *Horizon) basePoint(ctx context.Context, s Stray) error {
	if inside, err := space.InRanges(ctx, s.At, s.Shape); err != nil || !inside {
		return err
	}
	coords := s.Shape.Coords()
	if away, err := escapes(s.quotients, func(p ring.Poly) (bool, error) { return s.At.Vanishes(ctx, p) }); err != nil || away {
		return err
	}
	r := s.Shape.Ring()
	for i := range 2 {
		x, err := s.rational(ctx, i)
		if x == nil {
			h.Strays = append(h.Strays, s)
			return err
		}
		step := r.Var(i)
		if within, ok := s.Shape.Range(i); ok && x.Cmp(within.Low) == 0 {
			step = step.Pow(2)
		} else if ok && x.Cmp(within.High) == 0 {
			step = step.Pow(2).Neg()
		}
		coords = replace(coords, i, r.Const(x).Add(step))
	}
	return h.blowUp(ctx, coords)
}

// rational returns parameter i, or nil if it is not recognized as rational.
func (s Stray) rational(ctx context.Context, i int) (*big.Rat, error) {
	r := s.Shape.Ring()
	disc, err := s.At.Enclose(ctx, r.Var(i), r.One(), guessBits)
	if err != nil {
		return nil, err
	}
	x := fraction.Simplest(disc.Re().Lo, disc.Re().Hi)
	if right, err := s.At.Vanishes(ctx, r.Var(i).Sub(r.Const(x))); err != nil || !right {
		return nil, err
	}
	return x, nil
}

// blowUp adds the limits at a base point at the origin.
func (h *Horizon) blowUp(ctx context.Context, coords []ring.Poly) error {
	quotients, err := lowestTerms(ctx, coords)
	if err != nil {
		return err
	}
	away, err := escapes(quotients, func(p ring.Poly) (bool, error) { return p.CoeffOf([]uint32{0, 0}).Sign() == 0, ctx.Err() })
	if err != nil || away {
		return err
	}
	if err := h.edge(ctx, Substitute(coords, [2]int{1, 0}, [2]int{1, 1}), nil); err != nil {
		return err
	}
	return h.corner(ctx, Substitute(coords, [2]int{1, 1}, [2]int{1, 0}))
}

// withoutMultiples leaves out the numerators that the denominator divides.
func withoutMultiples(coords []ring.Poly) []ring.Poly {
	w := denominator(coords)
	return append(slices.DeleteFunc(slices.Clone(coords[:len(coords)-1]), func(c ring.Poly) bool {
		_, divides := c.Quo(w)
		return divides
	}), w)
}

// A quotient is a coordinate in lowest terms.
type quotient struct {
	num, den  ring.Poly
	cancelled bool // otherwise both are 0 at every base point
}

func lowestTerms(ctx context.Context, coords []ring.Poly) ([]quotient, error) {
	w, quotients := denominator(coords), make([]quotient, len(coords)-1)
	for i := range quotients {
		common, err := ring.GCD(ctx, coords[i], w)
		if err != nil {
			return nil, err
		}
		num, _ := coords[i].Quo(common)
		den, _ := w.Quo(common)
		quotients[i] = quotient{num, den, !common.IsConst()}
	}
	return quotients, nil
}

// escapes reports whether some coordinate has a pole and no zero at a base point. All
// limits there are then infinitely far away.
func escapes(quotients []quotient, vanishes func(ring.Poly) (bool, error)) (bool, error) {
	for _, q := range quotients {
		if !q.cancelled {
			continue
		}
		if pole, err := vanishes(q.den); err != nil {
			return false, err
		} else if !pole {
			continue
		}
		if zero, err := vanishes(q.num); err != nil || !zero {
			return err == nil, err
		}
	}
	return false, nil
}
