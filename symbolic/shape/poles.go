package shape

// A sphere in angles maps the line v = π/2 to one point. Those parameters are singular, so no
// piece has a foot there, although the surface is as smooth there as anywhere.

import (
	"context"
	"math/big"
	"slices"

	"github.com/eliminant/eliminant/elim/project"
	"github.com/eliminant/eliminant/geom"
	"github.com/eliminant/eliminant/groebner/solve"
	"github.com/eliminant/eliminant/internal/proof"
	"github.com/eliminant/eliminant/internal/space"
	"github.com/eliminant/eliminant/ring"
)

// poleFeet returns the feet at the poles of a surface: the lines along an angle that give one
// point, with one limit of the normal.
func (s *Shape) poleFeet(ctx context.Context, q question, pieces []*piece) (feet []project.Foot, shown proof.Proof, err error) {
	shown = proof.By("the common roots of the conditions for a pole")
	for along, a := range s.axes {
		if len(s.axes) < 2 || !a.isAngle() {
			continue
		}
		// One segment of the angle stands for all: the one on which it starts, or is 0.
		first := pieces[max(0, slices.IndexFunc(pieces, func(p *piece) bool { return p.segments[along].halfTurn == 0 }))]
		for _, p := range pieces {
			if p.segments[along].halfTurn != first.segments[along].halfTurn {
				continue
			}
			found, settled, err := p.poleFeet(ctx, q, along)
			if err != nil {
				return nil, settled, err
			}
			feet, shown = append(feet, found...), proof.All(shown, settled)
		}
	}
	return feet, shown, nil
}

func (p *piece) poleFeet(ctx context.Context, q question, along int) (feet []project.Foot, shown proof.Proof, err error) {
	shown = proof.By("the piece has no pole")
	conditions, normal, err := poleConditions(ctx, p.outer, q.point, along)
	if conditions == nil {
		return nil, shown, err
	}
	r, coords := p.outer.Ring(), p.outer.Coords()
	inner, _ := p.inner.Range(along)
	for try := range int64(p.outer.DegreeIn(along) + 2) { // w may vanish at some of these
		h := new(big.Rat).Mul(new(big.Rat).Sub(inner.High, inner.Low), big.NewRat(1, try+2))
		if h.Add(h, inner.Low); try == 0 && inner.Low.Sign() <= 0 && inner.High.Sign() >= 0 {
			h.SetInt64(0)
		}
		solved, err := solve.Solve(ctx, append(slices.Clip(conditions), r.Var(along).Sub(r.Const(h))),
			solve.Options{NoProof: q.opt.NoProof, IgnoreMultiplicity: true, Exclude: [][]ring.Poly{coords[3:], normal}})
		if err != nil {
			return nil, shown, err
		}
		shown = proof.All(shown, proof.Inherited(solved.Certified, solved.Reason))
		for _, at := range solved.Solutions {
			v, err := p.decide(ctx, at, r, 0)
			if err != nil {
				return nil, shown, err
			}
			if v == doubtful {
				shown = proof.Lacking(tooNearTheEnd)
			}
			if v == foreign {
				continue
			}
			foot, err := (&point{Solution: at, members: []member{{p, coords, 0}}, bits: q.bits()}).foot(ctx, q)
			if err != nil {
				return nil, shown, err
			}
			across := enclosure(foot.Params[1-along])
			if !slices.ContainsFunc(feet, func(f project.Foot) bool { return enclosure(f.Params[1-along]).Overlaps(across) }) {
				feet = append(feet, foot)
			}
		}
	}
	return feet, shown, nil
}

// poleConditions returns polynomials in the other parameter whose common roots are the poles
// along one parameter at which the point has a foot, or nil if they have no common root.
// It also returns the normal, with no common factor.
func poleConditions(ctx context.Context, surface *geom.Shape, point []*big.Rat, along int) (conditions, normal []ring.Poly, err error) {
	coords := surface.Coords()
	w := coords[3]
	tangent := member{coords: coords}.tangent
	common := w.Ring().Zero()
	require := func(vector []ring.Poly) (possible bool) {
		for _, c := range vector {
			if err == nil && !c.IsZero() {
				common, err = ring.GCD(ctx, append(c.CoeffsIn(along), common)...)
			}
		}
		return err == nil && !common.IsConst()
	}
	if !require(tangent(along)) {
		return nil, nil, err
	}
	normal = space.CrossOf(tangent(0), tangent(1))
	content, err := ring.GCD(ctx, normal...)
	if err != nil || content.IsZero() {
		return nil, nil, err
	}
	var turning, offset []ring.Poly
	for i := range normal {
		normal[i], _ = normal[i].Quo(content)
		turning, offset = append(turning, normal[i].Derivative(along)), append(offset, coords[i].Sub(w.Scale(point[i])))
	}
	if !require(space.CrossOf(normal, turning)) || !require(space.CrossOf(normal, offset)) {
		return nil, nil, err
	}
	return []ring.Poly{common}, normal, nil
}
