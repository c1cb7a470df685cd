package project

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/internal/horizon"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/internal/modular/zp"
	"github.com/eliminant/eliminant/internal/modular/zppoly"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// The points that a shape reaches only at an infinite parameter or at a base point lie on
// a few rational curves, the edges of the charts of its horizon. Along each, the normal
// has a limit, so the feet on it are the common roots of polynomials in one variable.

// limits holds what the feet or the preimages at infinity need, whatever the point.
type limits struct {
	edges  []*limitEdge
	strays []*stray
	proof  proof.Proof // that there are no others
}

// A limitEdge is a curve of limits, or a single one.
type limitEdge struct {
	curve      *geom.Shape
	single     bool
	conditions []plane
	reduced    [][][]uint64 // the conditions modulo a prime, all of one length
}

// newLimits prepares to find the preimages at infinity of a point, or for nil the feet
// at infinity of any point.
func newLimits(ctx context.Context, shape *geom.Shape, inverted []*big.Rat) (*limits, error) {
	feet := inverted == nil
	h, err := horizon.Through(ctx, shape, inverted)
	if errors.Is(err, ring.ErrLimit) {
		return &limits{proof: proof.Lacking("the base points of the surface are too many to find")}, nil
	} else if err != nil {
		return nil, err
	}
	l := &limits{proof: h.Proof}
	for _, chart := range h.Charts {
		e := &limitEdge{curve: chart.Edge, single: chart.Edge.Degree() == 0}
		if !feet {
			e.conditions = throughPoint(chart.Edge.Coords())
		} else if e.conditions, err = limitConditions(ctx, chart); err != nil {
			return nil, err
		}
		if e.conditions != nil {
			e.reduce()
			l.edges = append(l.edges, e)
		}
	}
	for _, at := range h.Strays {
		s, err := newStray(ctx, at, feet)
		if err != nil {
			return nil, err
		}
		l.strays = append(l.strays, s)
	}
	return l, nil
}

// throughPoint returns the moving planes across the axes, which meet in the curve's point.
func throughPoint(coords []ring.Poly) []plane {
	r, planes := coords[0].Ring(), make([]plane, len(coords)-1)
	for i := range planes {
		axis := slices.Repeat([]ring.Poly{r.Zero()}, len(planes))
		axis[i] = r.One()
		planes[i] = planeAcross(coords, axis)
	}
	return planes
}

// limitConditions returns the moving planes that hold the limit of the normal line along
// a chart's edge, or of the normal plane of a curve. It returns nil at the apex of a cone,
// where there is no such limit.
func limitConditions(ctx context.Context, chart horizon.Chart) ([]plane, error) {
	edge := chart.Edge.Coords()
	r := edge[0].Ring()
	coords := chart.Shape.Coords()
	normal, apex, err := limitNormal(ctx, coords, r)
	if err == nil && !apex && chart.Point && chart.Shape.NumParams() == 2 { // a corner is on two sides
		_, apex, err = limitNormal(ctx, horizon.Substitute(coords, [2]int{0, 1}, [2]int{1, 0}), r)
	}
	if err != nil || apex {
		return nil, err
	}
	if chart.Point {
		normal = mapPolys(normal, func(p ring.Poly) ring.Poly { return p.Substitute(0, r.Zero()) })
	}
	if allZero(normal) {
		return nil, nil
	}
	if chart.Shape.NumParams() == 1 {
		return []plane{planeAcross(edge, normal)}, nil
	}
	var planes []plane
	for i := range 3 {
		axis := []ring.Poly{r.Zero(), r.Zero(), r.Zero()}
		axis[i] = r.One()
		planes = append(planes, planeAcross(edge, space.CrossOf(normal, axis)))
	}
	return planes, nil
}

// limitNormal returns the limit of the normal on the side where the first parameter is 0,
// in the one variable of r. The side is an apex if the normal turns while the point stays.
func limitNormal(ctx context.Context, coords []ring.Poly, r *ring.Ring) (normal []ring.Poly, apex bool, err error) {
	normal, err = withoutCommonFactor(ctx, lowestTerms(normalOf(coords), r))
	if err != nil || degreeIn(normal, 0) == 0 {
		return normal, false, err
	}
	side, err := withoutCommonFactor(ctx, lowestTerms(coords, r))
	return normal, err == nil && degreeIn(side, 0) == 0, err
}

// lowestTerms returns the coefficients of the lowest power of the first variable that
// occurs in the list, as polynomials in the one variable of r.
func lowestTerms(polys []ring.Poly, r *ring.Ring) []ring.Poly {
	lowest := uint32(degreeIn(polys, 0))
	for _, p := range polys {
		for t := range p.Len() {
			lowest = min(lowest, p.Exps(t)[0])
		}
	}
	return mapPolys(polys, func(p ring.Poly) ring.Poly {
		sum := r.NewBuilder()
		for t := range p.Len() {
			if e := p.Exps(t); e[0] == lowest {
				sum.Add(p.Coeff(t), append(slices.Clone(e[1:]), 0)[:1])
			}
		}
		return sum.Poly()
	})
}

// reduce fills e.reduced. The conditions have integer coefficients.
func (e *limitEdge) reduce() {
	length := degreeIn(slices.Concat(e.conditions...), 0) + 1
	for _, condition := range e.conditions {
		e.reduced = append(e.reduced, mapPolys(condition, func(p ring.Poly) []uint64 {
			row := make([]uint64, length)
			copy(row, residues(zp.Prime(0), p.Uni(0)))
			return row
		}))
	}
}

// isClear reports whether a prime proves that the conditions have no common root at a
// point, which is given modulo that prime. A common factor over Z keeps its degree
// modulo the prime if one of the polynomials does.
func (e *limitEdge) isClear(ctx context.Context, point []uint64) (bool, error) {
	f, full := zp.Prime(0), false
	var common []uint64
	for _, parts := range e.reduced {
		sum := slices.Clone(parts[len(point)])
		for i, x := range point {
			f.Axpy(sum, parts[i], x)
		}
		full = full || sum[len(sum)-1] != 0
		var err error
		if common, err = zppoly.GCDInPlace(ctx, f, common, sum); err != nil || full && len(common) == 1 {
			return err == nil, err
		}
	}
	return false, nil
}

// addTo adds the real feet at infinity to a result, but for those at a point that it
// already lists.
func (l *limits) addTo(ctx context.Context, result *Result, point []*big.Rat, opts Options) error {
	result.proofs.infinity = l.proof
	if len(l.edges)+len(l.strays) == 0 {
		return nil
	}
	reduced, usable := make([]uint64, len(point)), true
	for i, x := range point {
		residue, ok := zp.Prime(0).FromRat(x)
		reduced[i], usable = residue, usable && ok
	}
	opts.Complex = false
	var feet []Foot
	for _, e := range l.edges {
		if none, err := e.isClear(ctx, reduced); err != nil {
			return err
		} else if none && usable {
			continue
		}
		found, err := e.solve(ctx, point, opts)
		if err != nil {
			return err
		}
		if !found.RealFinite {
			result.CurvesAtInfinity = append(result.CurvesAtInfinity, e.curve)
		}
		feet, result.proofs.infinity = append(feet, found.Feet...), proof.All(result.proofs.infinity, found.proofs.complete)
	}
	for _, s := range l.strays {
		found, settled, err := s.solve(ctx, point, opts)
		if err != nil {
			return err
		}
		feet, result.proofs.infinity = append(feet, found...), proof.All(result.proofs.infinity, settled)
	}
	for _, foot := range feet {
		same := func(other Foot) bool { return other.Real && sameNumbers(foot.Point, other.Point, 0) }
		if foot.Params, foot.solution = nil, nil; !slices.ContainsFunc(result.Feet, same) && !slices.ContainsFunc(result.AtInfinity, same) {
			result.AtInfinity = append(result.AtInfinity, foot)
		}
	}
	SortFeet(result.AtInfinity)
	return nil
}

func (e *limitEdge) solve(ctx context.Context, point []*big.Rat, opts Options) (Result, error) {
	coords, curve := e.curve.Coords(), e.curve
	var equations []ring.Poly
	for _, condition := range e.conditions {
		equations = append(equations, condition.at(point))
	}
	if e.single { // any one value of the parameter will do
		var err error
		if curve, err = geom.NewShape(coords...); err != nil {
			return Result{}, err
		}
		equations = append(equations, curve.Ring().Var(0))
	}
	problem := exactProblem{gauge: newGauge(coords, point, opts), shape: curve, excluded: [][]ring.Poly{coords[len(point):]}, opts: opts}
	return problem.solve(ctx, equations)
}

// proveNoLimit proves that no limit of normal lines passes through a point, if the point
// has as many complex feet as a general one: such a limit would give points nearby one
// more. The count is −1 if it is not known.
func (p *Projector) proveNoLimit(ctx context.Context, point []*big.Rat, count int) (proof.Proof, error) {
	if p.frame == nil {
		return proof.Proof{}, nil
	}
	c, err := p.frame.census.get(ctx, p.frame.takeCensus)
	if c == nil || count >= 0 && count != c.feet {
		return proof.Proof{}, err
	}
	full := proof.By("the point has all the feet of a general one")
	if count < 0 {
		if full, err = p.frame.newQuery(p, point, Options{}).proveAllFeet(ctx, c); !full.Holds() {
			return full, err
		}
	}
	bound, err := p.frame.bound(ctx, c)
	return proof.All(bound, full), err
}

// closeByCount makes up for limits that were not searched, where [Projector.proveNoLimit] can.
func (p *Projector) closeByCount(ctx context.Context, proofs *proofs, point []*big.Rat, count int) error {
	none, err := p.proveNoLimit(ctx, point, count)
	if none.Holds() {
		proofs.infinity = none
	}
	if errors.Is(err, ring.ErrLimit) {
		return nil
	}
	return err
}
