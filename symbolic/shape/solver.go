package shape

// This file lists feet, preimages and intersections on shapes with irrational constants.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/eliminant/eliminant/elim/crossing"
	"github.com/eliminant/eliminant/elim/intersect"
	"github.com/eliminant/eliminant/elim/project"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/polylist"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/numeric"
	"github.com/eliminant/eliminant/ring"
)

// A member is a piece of a shape, with its coordinates in the ring of a system.
type member struct {
	*piece
	coords []ring.Poly // x, y, [z] and w
	first  int         // the unknown of its first parameter
}

// tangent returns the derivative in parameter k, times w².
func (m member) tangent(k int) []ring.Poly { return space.Tangent(m.coords, m.first+k) }

// normal returns a multiple of the normal of a surface, or of the tangent of a curve.
func (m member) normal() []ring.Poly {
	if len(m.segments) == 1 {
		return m.tangent(0)
	}
	return space.CrossOf(m.tangent(0), m.tangent(1))
}

// A point is an exact solution that lies in the true ranges of some members.
type point struct {
	*solve.Solution
	members []member
	bits    int
	err     error // the first of its methods'
}

func (p *point) value(ctx context.Context, num, den ring.Poly) numeric.Interval {
	d, err := p.Enclose(ctx, num, den, p.bits)
	if p.err = errors.Join(p.err, err); err != nil {
		return numeric.Point(one)
	}
	return d.Re()
}

// param encloses parameter k of a member, as it was written.
func (p *point) param(ctx context.Context, m member, k int) numeric.Interval {
	r := m.coords[0].Ring()
	return m.param(k, p.value(ctx, r.Var(m.first+k), r.One()), p.bits)
}

// place encloses the coordinates.
func (p *point) place(ctx context.Context) (place []numeric.Interval) {
	coords := p.members[0].coords
	for _, c := range coords[:len(coords)-1] {
		place = append(place, p.value(ctx, c, coords[len(coords)-1]))
	}
	return place
}

func (p *point) allVanish(ctx context.Context, polys ...ring.Poly) bool {
	return !slices.ContainsFunc(polys, func(f ring.Poly) bool {
		zero, err := p.Vanishes(ctx, f)
		p.err = errors.Join(p.err, err)
		return !zero
	})
}

// A system gives the equations for one chart of each shape, and the sets to leave out besides the poles.
type system func(ctx context.Context, members []member) (equations []ring.Poly, exclude [][]ring.Poly, err error)

// solveOn returns the real solutions of a system that lie in the ranges of one or two shapes. Its proof has these duties:
//
//  1. the solver proves the solutions on each choice of charts, for all conjugates of each θ;
//  2. each is proved to have the true θ or not, and to lie inside the true ranges or outside;
//  3. no shape reaches a point only as a limit.
func solveOn(ctx context.Context, shapes []*Shape, noProof bool, bits int, pose system) (points []*point, shown proof.Proof, err error) {
	unknowns, choices, shown, err := allMembers(ctx, shapes)
	if err != nil {
		return nil, shown, err
	}
	solved := map[[2]int][]*solve.Solution{}
	for _, members := range choices {
		charts := [2]int{members[0].chart(), members[len(members)-1].chart()}
		if _, known := solved[charts]; !known {
			var all proof.Proof
			if solved[charts], all, err = solveCharts(ctx, shapes, members, noProof, pose); err != nil {
				return nil, shown, err
			}
			shown = proof.All(shown, all)
		}
		for _, at := range solved[charts] {
			v := belongs
			for _, m := range members {
				own, err := m.decide(ctx, at, unknowns, m.first)
				if err != nil {
					return nil, shown, err
				}
				v = worse(v, own)
			}
			if v == doubtful {
				shown = proof.Lacking(tooNearTheEnd)
			}
			if v != foreign {
				points = append(points, &point{Solution: at, members: members, bits: bits})
			}
		}
	}
	return points, shown, nil
}

// allMembers returns each choice of one piece of each shape. The unknowns are the parameters of
// the first shape and its θ, and then those of the second.
func allMembers(ctx context.Context, shapes []*Shape) (unknowns *ring.Ring, choices [][]member, noLimits proof.Proof, err error) {
	var names []string
	for i, s := range shapes {
		for k := range s.coords[0][0].Ring().NumVars() {
			names = append(names, fmt.Sprintf("x%d%d", i, k))
		}
	}
	unknowns, choices, noLimits = ring.New(names...), [][]member{nil}, proof.By("no pole, and no finite limit")
	first := 0
	for _, s := range shapes {
		pieces, err := s.roundedPieces(oddCuts[0], borderBits)
		if err != nil {
			return nil, nil, noLimits, err
		}
		count := s.coords[0][0].Ring().NumVars()
		var longer [][]member
		for _, p := range pieces {
			m := member{piece: p, first: first}
			for _, c := range s.coords[p.chart()] {
				m.coords = append(m.coords, c.Rename(unknowns, []int{first, first + 1, first + 2}[:count]...))
			}
			if len(shapes) > 1 && s.Dim() == 2 {
				m.coords = slices.Insert(m.coords, 2, unknowns.Zero())
			}
			if !s.hasNoLimits(ctx, p) {
				noLimits = proof.Lacking("with irrational constants, the points that a shape reaches only as a limit are not searched; give ranges without poles")
			}
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(choice), m))
			}
		}
		choices, first = longer, first+count
	}
	return unknowns, choices, noLimits, nil
}

var errInfinitelyMany = errors.New("the equations have infinitely many complex solutions, which cannot be described for a shape with irrational constants; write decimals for the constants")

// solveCharts returns the real solutions at which each θ has its true value.
func solveCharts(ctx context.Context, shapes []*Shape, members []member, noProof bool, pose system) ([]*solve.Solution, proof.Proof, error) {
	equations, exclude, err := pose(ctx, members)
	if err != nil {
		return nil, proof.Proof{}, err
	}
	r := members[0].coords[0].Ring()
	var margins []ring.Poly
	for i, m := range members {
		if exclude = append(exclude, m.coords[len(m.coords)-1:]); shapes[i].theta == nil {
			continue
		}
		theta, alone := m.first+len(m.segments), shapes[i].theta.Root.Interval()
		equations = append(equations, shapes[i].theta.Minimal.Poly(r, theta))
		margins = append(margins, r.Var(theta).Sub(r.Const(alone.Lo)), r.Const(alone.Hi).Sub(r.Var(theta)))
	}
	solved, err := solve.Solve(ctx, equations, solve.Options{NoProof: noProof, IgnoreMultiplicity: true, Exclude: exclude})
	if err == nil && solved.Dimension > 0 {
		err = errInfinitelyMany
	}
	kept := slices.DeleteFunc(solved.Solutions, func(at *solve.Solution) bool {
		return slices.ContainsFunc(margins, func(margin ring.Poly) bool {
			sign, failure := at.Sign(ctx, margin)
			err = errors.Join(err, failure)
			return sign < 0
		})
	})
	return kept, proof.Inherited(solved.Certified, solved.Reason), err
}

// offsets returns the vector from a point to the member's, times w.
func (m member) offsets(q question) (offsets []ring.Poly) {
	for i, x := range q.point {
		offsets = append(offsets, m.coords[i].Sub(m.coords[len(q.point)].Scale(x)))
	}
	return offsets
}

// feetSystem makes the offset 0, or orthogonal to each tangent at a regular parameter.
func (q question) feetSystem(ctx context.Context, members []member) (equations []ring.Poly, exclude [][]ring.Poly, _ error) {
	m := members[0]
	if q.invert {
		return m.offsets(q), nil, nil
	}
	for k := range m.segments {
		tangent := m.tangent(k)
		common, err := ring.GCD(ctx, tangent...)
		if err != nil {
			return nil, nil, err
		}
		equation := polylist.Dot(m.offsets(q), tangent)
		if !common.IsZero() {
			equation, _ = equation.Quo(common)
		}
		if equation, err = withoutFactorsOf(ctx, equation, m.coords[len(q.point)]); err != nil {
			return nil, nil, err
		}
		equations = append(equations, equation)
	}
	return equations, [][]ring.Poly{m.normal()}, nil
}

func withoutFactorsOf(ctx context.Context, f, w ring.Poly) (ring.Poly, error) {
	for !f.IsZero() {
		rest, _, err := cofactors(ctx, f, w)
		if err != nil || rest.Degree() == f.Degree() {
			return f, err
		}
		f = rest
	}
	return f, nil
}

// foot measures a solution as a foot.
func (p *point) foot(ctx context.Context, q question) (foot project.Foot, _ error) {
	m, digits := p.members[0], q.opt.Digits
	for k := range m.segments {
		foot.Params = append(foot.Params, number(p.param(ctx, m, k), digits))
	}
	for _, x := range p.place(ctx) {
		foot.Point = append(foot.Point, number(x, digits))
	}
	w, offsets := m.coords[len(q.point)], m.offsets(q)
	foot.Distance, foot.Real = number(p.value(ctx, polylist.Dot(offsets, offsets), w.Mul(w)).Sqrt(p.bits), digits), true
	return foot, p.err
}

// answerBySolver is [Shape.answer] for a shape with irrational constants.
func (s *Shape) answerBySolver(ctx context.Context, q question) (project.Result, error) {
	points, shown, err := solveOn(ctx, []*Shape{s}, q.opt.NoProof, q.bits(), q.feetSystem)
	if err != nil {
		return project.Result{}, err
	}
	r := project.Result{Finite: true, RealFinite: true, ComplexCount: -1, Method: project.Groebner, Certified: shown.Holds(), Reason: shown.Reason()}
	for _, p := range points {
		foot, err := p.foot(ctx, q)
		if err != nil {
			return project.Result{}, err
		}
		r.Feet = append(r.Feet, foot)
	}
	project.SortFeet(r.Feet)
	return r, nil
}

// needsSolver reports whether an operand has irrational constants. Then the operands must be two shapes.
func needsSolver(operands ...Operand) (bool, error) {
	for _, o := range operands {
		if o.Model == nil && len(o.Shape.form.Coefficients) > 0 {
			return false, o.Shape.form.overQ()
		}
	}
	if !slices.ContainsFunc(operands, func(o Operand) bool { return o.Model == nil && o.Shape.theta != nil }) {
		return false, nil
	}
	if len(operands) < 2 || operands[0].Model != nil || operands[1].Model != nil {
		return true, errors.New("a shape with irrational constants can meet only another shape that is given by formulas; write decimals for the constants")
	}
	return true, nil
}

// meetBySolver returns the points that a shape has in common with a curve, by the curve's parameter.
func meetBySolver(ctx context.Context, shape, curve *Shape, ray, noProof bool, bits int) ([]*point, proof.Proof, error) {
	points, shown, err := solveOn(ctx, []*Shape{shape, curve}, noProof, max(bits, 64)+16, func(ctx context.Context, m []member) (equations []ring.Poly, _ [][]ring.Poly, _ error) {
		for k := range 3 {
			gap, err := withoutFactorsOf(ctx, m[0].coords[k].Mul(m[1].coords[3]).Sub(m[1].coords[k].Mul(m[0].coords[3])), m[0].coords[3].Mul(m[1].coords[3]))
			if err != nil {
				return nil, nil, err
			}
			equations = append(equations, gap)
		}
		return equations, nil, nil
	})
	points = slices.DeleteFunc(points, func(p *point) bool { return ray && p.param(ctx, p.members[1], 0).Hi.Sign() < 0 })
	slices.SortStableFunc(points, func(a, b *point) int { return a.param(ctx, a.members[1], 0).Compare(b.param(ctx, b.members[1], 0)) })
	return points, shown, err
}

func intersectBySolver(ctx context.Context, surface, curve *Shape, opt intersect.Options) (found Intersection, _ error) {
	if len(surface.axes) != 2 || len(curve.axes) != 1 {
		return found, errors.New("a surface and a curve are needed, in that order")
	}
	points, shown, err := meetBySolver(ctx, surface, curve, opt.Ray, opt.NoProof, opt.Bits)
	for _, p := range points {
		on, along := p.members[0], p.members[1]
		found.Points = append(found.Points, intersect.Point{
			T: p.param(ctx, along, 0), Params: [2]numeric.Interval{p.param(ctx, on, 0), p.param(ctx, on, 1)},
			Point: [3]numeric.Interval(p.place(ctx)), Tangent: p.allVanish(ctx, polylist.Dot(on.normal(), along.tangent(0))),
		})
		err = errors.Join(err, p.err)
	}
	found.Finite, found.Certified, found.Reason = true, shown.Holds(), shown.Reason()
	return found, err
}

func crossingsBySolver(ctx context.Context, a, b *Shape, opt CrossingOptions) (found crossing.Result, _ error) {
	if len(a.axes) != 1 || len(b.axes) != 1 {
		return found, errors.New("a surface is given in place of a curve")
	}
	points, shown, err := meetBySolver(ctx, a, b, opt.Ray, opt.NoProof, opt.Bits)
	for _, p := range points {
		next := crossing.Point{Tangent: p.allVanish(ctx, space.CrossOf(p.members[0].tangent(0), p.members[1].tangent(0))...)}
		for i, m := range p.members {
			t := crossing.Enclosed(p.param(ctx, m, 0))
			next.On[i] = crossing.Place{T: t, Local: t}
		}
		for k, x := range p.place(ctx) {
			next.Point[k] = crossing.Enclosed(x)
		}
		found.Points, err = append(found.Points, next), errors.Join(err, p.err)
	}
	found.Finite, found.Certified, found.Reason = true, shown.Holds(), shown.Reason()
	return found, err
}
