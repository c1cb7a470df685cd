package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A Point is a pair of parameters at which the curves have the same point.
type Point struct {
	At     [2]Param
	Coords [3]numeric.Interval
	// Tangent reports that the tangents are parallel, or that one curve has none: it is
	// constant, or its velocity is 0 inside its range.
	Tangent bool
}

// An Arc is a monotone curve of such pairs. The first parameter rises along it.
type Arc struct {
	From, To [2]Param
	Opposite bool // the second parameter falls
}

// A Meeting holds all pairs. A point that lies on an arc is one of the arc's ends.
type Meeting struct {
	Points []Point
	Arcs   []Arc
	Proof  proof.Proof
}

// Options steer a meeting.
type Options struct {
	// Bits is the relative accuracy of the enclosures.
	Bits int
	// Self says that the curves are one, and keeps only the pairs s < t.
	Self    bool
	NoProof bool
}

// A pair is two curves, and what is known of their meeting.
type pair struct {
	Options
	Meeting
	curves [2]*Curve
}

// Meet returns the pairs of real parameters, in their ranges and off the poles, at which a
// and b have the same point. An infinite parameter counts if no finite one gives its point,
// or under [Options.Self].
func Meet(ctx context.Context, a, b *Curve, opt Options) (Meeting, error) {
	p := &pair{Options: opt, curves: [2]*Curve{a, b}}
	if err := p.addEnds(ctx); err != nil {
		return Meeting{}, err
	}
	if a.isPoint || b.isPoint {
		p.Proof = proof.By("a gcd gives the parameters of a point")
		return p.Meeting, nil
	}
	if p.addSegments() {
		return p.Meeting, nil
	}
	var system []ring.Poly
	aw, bw := a.coords[0].den.Poly(plane, 0), b.coords[0].den.Poly(plane, 1)
	for k := range a.coords {
		if e := a.coords[k].num.Poly(plane, 0).Mul(bw).Sub(b.coords[k].num.Poly(plane, 1).Mul(aw)); !e.IsZero() {
			system = append(system, e)
		}
	}
	common, err := ring.GCD(ctx, system...)
	if err != nil {
		return Meeting{}, err
	}
	if !common.IsConst() {
		if err := p.addOverlaps(ctx, common); err != nil {
			return Meeting{}, err
		}
		for k := range system {
			system[k], _ = system[k].Quo(common)
		}
	}
	p.Proof, err = p.addIsolated(ctx, system, aw, bw, common)
	return p.Meeting, err
}

// Ends returns those points of [Meet] at which a parameter is an end of its range.
func Ends(ctx context.Context, a, b *Curve, opt Options) ([]Point, error) {
	p := &pair{Options: opt, curves: [2]*Curve{a, b}}
	err := p.addEnds(ctx)
	return p.Points, err
}

// addSegments settles two straight segments, if an end of one lies on the other. They have
// just that point in common, or else the stretch between two such points.
func (p *pair) addSegments() bool {
	if !p.curves[0].isSegment() || !p.curves[1].isSegment() || len(p.Points) == 0 {
		return false
	}
	if len(p.Points) == 2 {
		from, to := p.Points[0].At, p.Points[1].At
		if from[0].Value.Rat.Cmp(to[0].Value.Rat) > 0 {
			from, to = to, from
		}
		p.Points, p.Arcs = nil, []Arc{{from, to, from[1].Value.Rat.Cmp(to[1].Value.Rat) > 0}}
	}
	p.Proof = proof.By("two segments meet in a convex set")
	return true
}

// addEnds adds the points at which a parameter is an end of its range.
func (p *pair) addEnds(ctx context.Context) error {
	for side, c := range p.curves {
		other := p.curves[1-side]
		for _, e := range c.ends {
			if e.repeated && !p.Self {
				continue
			}
			add := func(at Param, tangent bool) {
				point := Point{Tangent: tangent}
				point.At[side], point.At[1-side] = e.Param, at
				for k, x := range e.point {
					point.Coords[k] = numeric.Point(x)
				}
				if !p.Self || point.At[0].Position < point.At[1].Position {
					p.Points = append(p.Points, point)
				}
			}
			for _, f := range other.ends {
				if side == 0 && (!f.repeated || p.Self) && e.isAt(f) {
					add(f.Param, e.direction.Cross(f.direction).IsZero())
				}
			}
			if err := p.addInside(ctx, e, other, add); err != nil {
				return err
			}
		}
	}
	return nil
}

// addInside calls add for each parameter inside the range of c that gives the point e.
func (p *pair) addInside(ctx context.Context, e end, c *Curve, add func(at Param, tangent bool)) error {
	roots, err := c.preimages(ctx, e.point)
	for _, t := range roots {
		turn := space.Cross(c.velocity, [3]ring.Uni{ring.NewUni(e.direction[0]), ring.NewUni(e.direction[1]), ring.NewUni(e.direction[2])})
		tangent, err := t.vanishes(ctx, turn[:]...)
		if err != nil {
			return err
		}
		at, err := p.param(ctx, Inside, t)
		if err != nil {
			return err
		}
		add(at, tangent)
	}
	return err
}

func (p *pair) param(ctx context.Context, position Position, t Real) (at Param, err error) {
	if at = (Param{Position: position, Value: t}); t.Infinite == 0 {
		at.Hull, err = t.enclose(ctx, p.Bits)
	}
	return at, err
}

// addIsolated adds the zeros of a system without a common factor that are strictly inside
// both ranges, and at which none of the excluded polynomials is 0.
func (p *pair) addIsolated(ctx context.Context, system []ring.Poly, excluded ...ring.Poly) (proof.Proof, error) {
	if slices.ContainsFunc(system, ring.Poly.IsConst) {
		return proof.By("an equation is a constant times the common factor"), nil
	}
	// An upright or level line gives an equation in one parameter. Its multiple roots would
	// only slow the solver.
	for k, e := range system {
		if e.DegreeIn(0) == 0 || e.DegreeIn(1) == 0 {
			var err error
			if system[k], err = ring.SquareFreePart(ctx, e); err != nil {
				return proof.Proof{}, err
			}
		}
	}
	opt := solve.Options{IgnoreMultiplicity: true, NoProof: p.NoProof}
	for _, q := range excluded {
		if !q.IsConst() {
			opt.Exclude = append(opt.Exclude, []ring.Poly{q})
		}
	}
	found, err := solve.Solve(ctx, system, opt)
	if err != nil {
		return proof.Proof{}, err
	}
	if found.Dimension > 0 {
		return proof.Proof{}, errInconsistent
	}
	margins := p.margins()
	for _, s := range found.Solutions {
		inside, err := all(margins, func(q ring.Poly) (bool, error) {
			sign, err := s.Sign(ctx, q)
			return sign > 0, err
		})
		if inside {
			err = p.addSolution(ctx, s)
		}
		if err != nil {
			return proof.Proof{}, err
		}
	}
	return proof.Inherited(found.Certified, found.Reason), nil
}

func all(polys []ring.Poly, test func(ring.Poly) (bool, error)) (bool, error) {
	for _, q := range polys {
		if ok, err := test(q); !ok || err != nil {
			return false, err
		}
	}
	return true, nil
}

// margins returns the polynomials that are positive strictly inside the ranges.
func (p *pair) margins() (margins []ring.Poly) {
	for v, c := range p.curves {
		if c.lo.Infinite == 0 {
			margins = append(margins, plane.Var(v).Sub(plane.Const(c.lo.Rat)))
		}
		if c.hi.Infinite == 0 {
			margins = append(margins, plane.Const(c.hi.Rat).Sub(plane.Var(v)))
		}
	}
	if p.Self {
		margins = append(margins, plane.Var(1).Sub(plane.Var(0)))
	}
	return margins
}

func (p *pair) addSolution(ctx context.Context, s *solve.Solution) (err error) {
	var point Point
	for v := range point.At {
		t, err := s.Enclose(ctx, plane.Var(v), plane.One(), p.Bits)
		if err != nil {
			return err
		}
		point.At[v] = Param{Position: Inside, Hull: t.Re()}
	}
	a, b := p.curves[0], p.curves[1]
	var u, v [3]ring.Poly
	for k, f := range a.coords {
		point.Coords[k] = numeric.Point(new(big.Rat))
		if !f.num.IsZero() && !b.coords[k].num.IsZero() {
			x, err := s.Enclose(ctx, f.num.Poly(plane, 0), f.den.Poly(plane, 0), p.Bits)
			if err != nil {
				return err
			}
			point.Coords[k] = x.Re()
		}
		u[k], v[k] = a.velocity[k].Poly(plane, 0), b.velocity[k].Poly(plane, 1)
	}
	turn := space.Cross(u, v)
	point.Tangent, err = all(slices.DeleteFunc(turn[:], ring.Poly.IsZero), func(q ring.Poly) (bool, error) { return s.Vanishes(ctx, q) })
	p.Points = append(p.Points, point)
	return err
}
