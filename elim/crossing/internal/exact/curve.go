// Package exact finds all pairs of parameters at which two rational curves have the same
// point, in exact arithmetic.
//
// With the curves a(s) and b(t) in homogeneous coordinates, the pairs are the zeros of
// Eₖ = aₖ·b_w − bₖ·a_w, away from poles. They are of three kinds:
//
//   - One parameter is an end of its range. The point is then rational, and the other
//     parameter is a root of a gcd.
//   - Both are inside, and the common factor G of the Eₖ is not 0. These are finitely many,
//     and package solve finds them.
//   - Both are inside, and G is 0. The curves then run along one curve, and by Lüroth's
//     theorem G = 0 reads φ(s) = ψ(t). Each range is cut where φ or ψ turns or has a pole.
//     Two of the parts overlap where their intervals of values do.
//
// docs/proofs/crossing.md has the arguments.
package exact

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// plane has the parameters of the two curves.
var plane = ring.New("s", "t")

var errInconsistent = errors.New("internal error: the overlap of two curves contradicts Lüroth's theorem")

// A Position says where in its range a parameter is.
type Position int8

// The positions, in order.
const (
	Start Position = iota
	Inside
	Finish
)

// A Param is a parameter of a curve.
type Param struct {
	Position Position
	// Value is not set for an isolated point that is inside both ranges and off G.
	Value Real
	// Hull encloses a finite parameter.
	Hull numeric.Interval
}

// An end is the point at an end of the range, which may be a limit at infinity.
type end struct {
	Param
	point     [3]*big.Rat
	direction space.Rats // of the tangent; 0 if the curve is constant
	// repeated reports that the parameter is infinite, and a finite one gives the point too.
	repeated bool
}

// A Curve is a rational curve in space over a closed range. It is immutable.
type Curve struct {
	coords   [3]fraction // over one denominator, and all four without a common factor
	velocity [3]ring.Uni // times the square of the denominator
	lo, hi   Real
	isPoint  bool
	ends     []end // without poles
}

// NewCurve returns the curve with the homogeneous coordinates x, y, z, w, from lo to hi ≥ lo.
func NewCurve(ctx context.Context, coords [4]ring.Uni, lo, hi Real) (*Curve, error) {
	common, err := gcd(ctx, coords[3], coords[0], coords[1], coords[2])
	if err != nil {
		return nil, err
	}
	if common.Degree() > 0 {
		for k := range coords {
			coords[k], _ = coords[k].Quo(common)
		}
	}
	c := &Curve{lo: lo, hi: hi, isPoint: true}
	for k := range c.coords {
		c.coords[k] = fraction{coords[k], coords[3]}
		c.velocity[k] = c.coords[k].slope()
		c.isPoint = c.isPoint && c.velocity[k].IsZero()
	}
	if c.isPoint && lo.Infinite != 0 {
		lo = Real{Rat: new(big.Rat)}
	}
	c.isPoint = c.isPoint || lo.Rat != nil && hi.Rat != nil && lo.Rat.Cmp(hi.Rat) == 0
	if c.addEnd(Start, lo); !c.isPoint {
		c.addEnd(Finish, hi)
	}
	for i, e := range c.ends {
		if e.Value.Infinite != 0 {
			others, err := c.preimages(ctx, e.point)
			if err != nil {
				return nil, err
			}
			c.ends[i].repeated = others != nil || slices.ContainsFunc(c.ends, func(f end) bool { return f.Value.Infinite == 0 && f.isAt(e) })
		}
	}
	return c, nil
}

func gcd(ctx context.Context, polys ...ring.Uni) (common ring.Uni, err error) {
	for _, p := range polys {
		switch {
		case common.IsZero():
			common = p
		case p.IsZero() || common.Degree() == 0:
		case min(p.Degree(), common.Degree()) <= 1:
			if p.Degree() < common.Degree() {
				p, common = common, p
			}
			if common.Degree() == 1 && p.SignAt(linearRoot(common)) != 0 {
				common = ring.UniOf(1)
			}
		default:
			if common, err = common.GCD(ctx, p); err != nil {
				return ring.Uni{}, err
			}
		}
	}
	return common, nil
}

// addEnd records an end of the range, unless it is a pole.
func (c *Curve) addEnd(position Position, t Real) {
	e, degree := end{Param: Param{Position: position, Value: t}}, 0
	for _, f := range c.coords {
		degree = max(degree, f.num.Degree(), f.den.Degree())
	}
	// With h = t − end, or h = 1/t, value takes p at h = 0, and next divides p by h if that is 0.
	value := func(p ring.Uni) *big.Rat { return p.Coeff(degree) }
	next := func(p ring.Uni) ring.Uni { return p.Mul(ring.UniOf(0, 1)) }
	if t.Infinite == 0 {
		e.Hull = numeric.Point(t.Rat)
		value = func(p ring.Uni) *big.Rat { return p.Eval(t.Rat) }
		next = func(p ring.Uni) ring.Uni {
			p, _ = p.Quo(ring.NewUni(new(big.Rat).Neg(t.Rat), big.NewRat(1, 1)))
			return p
		}
	}
	w := value(c.coords[0].den)
	if w.Sign() == 0 {
		return
	}
	for k, f := range c.coords {
		e.point[k], e.direction[k] = new(big.Rat).Quo(value(f.num), w), new(big.Rat)
		if t.Infinite == 0 {
			e.direction[k] = value(c.velocity[k])
		}
	}
	var offsets [3]ring.Uni
	if e.direction.IsZero() {
		offsets = c.offsets(e.point)
	}
	for order := 1; order <= degree && e.direction.IsZero(); order++ {
		for k := range offsets {
			offsets[k] = next(offsets[k])
			e.direction[k] = value(offsets[k])
		}
	}
	c.ends = append(c.ends, e)
}

func (e end) isAt(f end) bool {
	return slices.EqualFunc(e.point[:], f.point[:], func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// offsets returns the numerators of the vector from a point to the curve.
func (c *Curve) offsets(point [3]*big.Rat) (offsets [3]ring.Uni) {
	for k, f := range c.coords {
		offsets[k] = f.num.Sub(f.den.Scale(point[k]))
	}
	return offsets
}

// preimages returns the parameters strictly inside the range that give a point. None is a
// pole, where all four coordinates would vanish.
func (c *Curve) preimages(ctx context.Context, point [3]*big.Rat) ([]Real, error) {
	if c.isPoint {
		return nil, nil
	}
	offsets := c.offsets(point)
	common, err := gcd(ctx, offsets[:]...)
	if err != nil {
		return nil, err
	}
	return rootsBetween(ctx, common, c.lo, c.hi)
}

// LeadsTo reports whether next starts at the point where c finishes.
func (c *Curve) LeadsTo(next *Curve) bool {
	n := len(c.ends)
	return n > 0 && c.ends[n-1].Position == Finish && len(next.ends) > 0 && next.ends[0].Position == Start && c.ends[n-1].isAt(next.ends[0])
}

// isSegment reports whether the curve is linear in its parameter, over a finite range.
func (c *Curve) isSegment() bool {
	return c.lo.Infinite == 0 && c.hi.Infinite == 0 && c.coords[0].den.Degree() == 0 &&
		!slices.ContainsFunc(c.coords[:], func(f fraction) bool { return f.num.Degree() > 1 })
}

// Level returns the value of a coordinate that is constant on the curve, or nil.
func (c *Curve) Level(axis int) *big.Rat {
	if f := c.coords[axis]; c.velocity[axis].IsZero() {
		return new(big.Rat).Quo(f.num.Coeff(f.den.Degree()), f.den.Coeff(f.den.Degree()))
	}
	return nil
}

// Coords returns x, y, z and w, without a common factor.
func (c *Curve) Coords() [4]ring.Uni {
	return [4]ring.Uni{c.coords[0].num, c.coords[1].num, c.coords[2].num, c.coords[0].den}
}

// Range returns the ends of the range.
func (c *Curve) Range() (lo, hi Real) { return c.lo, c.hi }
